"""Narrows all isolated roots of one polynomial."""

from collections.abc import Sequence

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.progress import progress


def isolated_roots(p: Polynomial, isolated: Sequence[Interval]) -> list[Algebraic]:
    """Any end of an interval that is itself a root must be among them, as a point."""
    hits = {interval.lower for interval in isolated if not interval.width}
    return [
        Algebraic.inside(p, interval)
        if hits and not hits.isdisjoint((interval.lower, interval.upper))
        else Algebraic(p, interval)
        for interval in isolated
    ]


def settled_roots(roots: Sequence[Algebraic], digits: int) -> list[Algebraic]:
    """A root of an even or odd polynomial takes the interval of its mirror image."""
    done: dict[Interval, Algebraic] = {}
    settled = []
    symmetric = len(roots) > 1 and roots[0].polynomial.is_symmetric
    with progress("roots.progress", len(roots)) as report:
        for root in roots:
            mirror = done.get(-root.interval) if symmetric else None
            if mirror is not None and mirror.polynomial is root.polynomial is roots[0].polynomial:
                settled.append(Algebraic(root.polynomial, -mirror.interval))
            else:
                settled.append(root.settled(digits))
                if symmetric:
                    done[root.interval] = settled[-1]
            report(len(settled))
    return settled

"""Gathers the roots of all factors into one ascending list."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.formula.tree import Term
from exactschool.log.roots import Collect, NonrealRoot, Restrict, Root
from exactschool.log.step import Recorder
from exactschool.log.values import Number, algebraic_number


@dataclass(frozen=True, slots=True)
class Found:
    """A real root of one factor."""

    root: Algebraic
    exact: Term | None  # None for a rational, too: its interval is the number itself
    multiplicity: int
    isolated_in: Interval

    def settled(self, digits: int) -> "Found":
        return Found(self.root.settled(digits), self.exact, self.multiplicity, self.isolated_in)

    def number(self, digits: int) -> Number:
        return algebraic_number(self.root, digits, self.exact)


def collect(
    found: list[Found],
    log: Recorder,
    digits: int,
    is_wanted: Callable[[Algebraic], bool] | None = None,
    nonreal: tuple[NonrealRoot, ...] | None = None,
) -> list[Found]:
    """Records the last steps, and returns the distinct real roots that are wanted."""
    roots = _apart(_merged([one.settled(digits) for one in found]))
    if is_wanted is not None:
        inside = [is_wanted(one.root) for one in roots]
        dropped = [one.number(digits) for one, keep in zip(roots, inside, strict=True) if not keep]
        if dropped:
            log.add(Restrict(tuple(dropped)))
        roots = [one for one, keep in zip(roots, inside, strict=True) if keep]
    listed = [Root(one.number(digits), one.multiplicity, one.isolated_in) for one in roots]
    log.add(Collect(tuple(listed), nonreal))
    return roots


def _merged(found: list[Found]) -> list[Found]:
    """A root of several factors is listed once, with the multiplicities added."""
    merged: list[Found] = []
    for one in sorted(found, key=lambda one: one.root):
        if merged and merged[-1].root == one.root:
            other = merged.pop()
            total = one.multiplicity + other.multiplicity
            one = replace(one if one.exact else other, multiplicity=total)
        merged.append(one)
    return merged


def _apart(roots: list[Found]) -> list[Found]:
    """Narrows until no two enclosures meet, and no isolating interval holds a second root."""
    for i in range(len(roots) - 1):
        while roots[i].root.interval.upper >= roots[i + 1].root.interval.lower:
            roots[i : i + 2] = [replace(one, root=one.root.narrower()) for one in roots[i : i + 2]]
    for i, one in enumerate(roots):
        crowded_below = i > 0 and roots[i - 1].root.compare(one.isolated_in.lower) > 0
        crowded_above = i + 1 < len(roots) and roots[i + 1].root.compare(one.isolated_in.upper) < 0
        if crowded_below or crowded_above:
            roots[i] = replace(one, isolated_in=one.root.interval)
    return roots

"""Checks bounds, the three ways to isolate roots, and the numbers that come of them."""

from collections.abc import Iterable
from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.checker.audit import checks, require
from exactschool.checker.roots.counting import (
    changes_of_sign,
    is_root_bound,
    mapped_to_positive_axis,
)
from exactschool.checker.roots.state import Accounting, Open
from exactschool.checker.values import check_number
from exactschool.limits import check_time
from exactschool.log.roots import (
    ISOLATING_METHODS,
    CauchyBound,
    DescartesSearch,
    IntervalSearch,
    Isolation,
    Recognise,
    Refine,
    SharpBound,
    SturmChain,
    SturmCount,
)


@checks(Accounting, CauchyBound)
def _cauchy_bound(step: CauchyBound, state: Accounting) -> None:
    factor = state.find(step)
    *others, leading = [abs(c) for c in step.polynomial.coefficients]
    require(step.bound == 1 + max(others) / leading, "bound")
    is_power_of_two = step.rounded == mpq(2) ** (step.rounded.numerator.bit_length() - 1)
    require(is_power_of_two and step.bound <= step.rounded < 2 * step.bound, "rounded")
    factor.bound = (step.id, step.rounded)
    state.cauchy_bounds.append(step.bound)


@checks(Accounting, SharpBound)
def _sharp_bound(step: SharpBound, state: Accounting) -> None:
    factor = state.find(step)
    require(is_root_bound(step.polynomial, step.bound), "bound")
    factor.bound = (step.id, step.bound)


@checks(Accounting, SturmChain)
def _sturm_chain(step: SturmChain, state: Accounting) -> None:
    factor, chain = state.find(step), step.chain
    p = step.polynomial
    require(step.negated == (state.chain == "negated"), "negated")
    require(chain[:2] == (p, p.derivative() * (-1 if step.negated else 1)), "chain")
    require(all(a.degree > b.degree for a, b in pairwise(chain)) and chain[-1].degree == 0, "chain")
    require(len(step.quotients) == len(chain) - 2, "quotients")
    for i, quotient in enumerate(step.quotients):
        check_time()
        require(quotient * chain[i + 1] - chain[i + 2] == chain[i], "chain")
    factor.chain = step
    state.sturm_chains.append(step)


def _searched_factor(step: Isolation, state: Accounting, method: str) -> Open:
    """Closes the factor, once the searched interval is known to hold all roots that matter."""
    require(state.method == method or state.method not in ISOLATING_METHODS, "rule")
    uses = step.uses if state.ends else step.uses[:-1]
    if isinstance(step, SturmCount):
        chained = [f for f in state.open if f.chain and (f.chain.id,) == uses]
        require(chained, "uses")
        uses = chained[0].origin
    factor = state.close(state.find(step, uses))
    p, lower, upper = step.polynomial, step.searched.lower, step.searched.upper
    require(p.gcd(p.derivative()).degree == 0 < p.degree, "polynomial")
    if state.ends is None:
        require(lower == -upper and factor.bound == (step.uses[-1], upper), "searched")
    else:
        from_start = compare_root(Algebraic.rational(lower), state.ends[0])
        from_end = compare_root(Algebraic.rational(upper), state.ends[1])
        require(lower < upper and from_start <= 0 <= from_end, "searched")
    return factor


def _keep(
    step: Isolation, factor: Open, state: Accounting, cuts: Iterable[mpq], held: list[Interval]
) -> None:
    """`held` are the open pieces with one root; any other root is at one of the cuts."""
    hits = [Interval(x) for x in set(cuts) if not step.polynomial.sign_at(x)]
    expected = sorted([*held, *hits], key=lambda piece: (piece.lower, piece.upper))
    require(list(step.isolated) == expected, "isolated")
    for hit in hits:
        root = Algebraic.rational(hit.lower)
        state.proved.append((root, factor.multiplicity(root)))
    state.isolated[step.id] = (factor, set(held))


@checks(Accounting, SturmCount)
def _sturm_count(step: SturmCount, state: Accounting) -> None:
    factor, rows = _searched_factor(step, state, "sturm"), step.rows
    require(factor.chain and factor.chain.id == step.uses[0], "uses")
    assert factor.chain is not None
    require(Interval(rows[0].x, rows[-1].x) == step.searched, "rows")
    for row in rows:
        check_time()
        signs = [member.sign_at(row.x) for member in factor.chain.chain]
        require(list(row.signs) == ["0+-"[sign] for sign in signs], "signs")
        require(row.changes == changes_of_sign(signs), "changes")
    held = []
    for left, right in pairwise(rows):
        count = abs(left.changes - right.changes)
        require(left.x < right.x and count < 2, "rows")
        if count and (left if factor.chain.negated else right).signs[0] != "0":
            held.append(Interval(left.x, right.x))
    _keep(step, factor, state, [row.x for row in rows], held)


@checks(Accounting, IntervalSearch)
def _interval_search(step: IntervalSearch, state: Accounting) -> None:
    factor, p = _searched_factor(step, state, "interval"), step.polynomial
    slope, waiting = p.derivative(), [step.searched]
    for test in step.tests:
        check_time()
        piece = waiting.pop()
        require(test.interval == piece, "interval")
        require(test.values == p(piece), "values")
        require(test.slopes == (slope(piece) if 0 in test.values else None), "slopes")
        require((test.verdict == "excluded") == (test.slopes is None), "verdict")
        require(
            (test.verdict == "halved") == (test.slopes is not None and 0 in test.slopes), "verdict"
        )
        if test.verdict == "halved":
            waiting += reversed(piece.halves())
        else:
            require((test.verdict == "root") == (p(piece.lower) * p(piece.upper) < 0), "verdict")
    require(not waiting, "tests")
    cuts = [step.searched.upper, *(test.interval.lower for test in step.tests)]
    _keep(step, factor, state, cuts, [t.interval for t in step.tests if t.verdict == "root"])


@checks(Accounting, DescartesSearch)
def _descartes(step: DescartesSearch, state: Accounting) -> None:
    factor, p = _searched_factor(step, state, "descartes"), step.polynomial
    require(step.in_place_of_sturm == (state.method != "descartes"), "in_place_of_sturm")
    pieces = [piece.interval for piece in step.pieces]
    cuts = [step.searched.lower, *(piece.upper for piece in pieces)]
    require([piece.lower for piece in pieces] == cuts[:-1], "pieces")
    require(cuts[-1] == step.searched.upper and all(piece.width for piece in pieces), "pieces")
    for piece in step.pieces:
        count = changes_of_sign(mapped_to_positive_axis(p, piece.interval))
        require(piece.changes == count < 2, "changes")
    held = [piece.interval for piece in step.pieces if piece.changes]
    if step.example is not None:
        mapped = Polynomial(mapped_to_positive_axis(p, held[0]))
        require(step.example.integers == mapped.integers, "example")
    _keep(step, factor, state, cuts, held)


def _claim(
    step: Recognise | Refine, interval: Interval, state: Accounting
) -> tuple[Open, Algebraic]:
    require(len(step.uses) == 1 and step.uses[0] in state.isolated, "uses")
    factor, waiting = state.isolated[step.uses[0]]
    require(step.polynomial == factor.polynomial, "polynomial")
    require(interval in waiting, "isolated_in")
    waiting.remove(interval)
    return factor, Algebraic.inside(step.polynomial, interval)


@checks(Accounting, Recognise)
def _recognise(step: Recognise, state: Accounting) -> None:
    require(step.roots, "roots")
    for known in step.roots:
        factor, root = _claim(step, known.isolated_in, state)
        divisor, around = known.factor, root.interval
        require(divisor.degree > 0 and divisor.divides(step.polynomial), "factor")
        require(divisor.sign_at(around.lower) * divisor.sign_at(around.upper) <= 0, "factor")
        root = Algebraic(divisor, around)
        require(compare_root(root, known.x) == 0, "x")
        state.proved.append((root, factor.multiplicity(root)))


@checks(Accounting, Refine)
def _refine(step: Refine, state: Accounting) -> None:
    require(step.roots, "roots")
    for refined in step.roots:
        check_time()
        factor, root = _claim(step, refined.isolated_in, state)
        interval = refined.isolated_in
        for halving in refined.halvings:
            require(halving.midpoint == interval.midpoint, "midpoint")
            require(0 != halving.sign == step.polynomial.sign_at(halving.midpoint), "sign")
            interval = interval.halves()[root.compare(halving.midpoint) > 0]
            require(halving.kept == interval, "kept")
        check_number(refined.x, root, state.digits)
        inside = root.interval.intersection(Interval(refined.x.lower, refined.x.upper))
        root = Algebraic(root.polynomial, inside or root.interval)
        state.proved.append((root, factor.multiplicity(root)))
    require(not state.isolated[step.uses[0]][1], "roots")

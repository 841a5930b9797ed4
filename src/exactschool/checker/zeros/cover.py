"""Checks that the pieces of a cover leave no room for a zero that was not found."""

from contextlib import suppress
from itertools import pairwise, takewhile

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.calculus.function import Function, depth
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.calculus.vanishing import keeps_off_zero, vanishes_around
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.analysis.values.folding import folded
from exactschool.arithmetic.reals.enclosure import Enclosure
from exactschool.checker.audit import checks, require
from exactschool.checker.zeros.state import ProvedZero, ZeroAccount
from exactschool.errors import UndefinedError
from exactschool.formula.build import rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Quotient,
    Sum,
    Term,
    subterms,
    variables,
)
from exactschool.limits import check_time
from exactschool.log.zeros import LONGEST_DERIVATIVE, CoverInterval, PieceTest, SignedPoint

_MOST_BITS = 1 << 16
_HIGHEST_ORDER = 30
_SAMPLES = (mpq(2, 11), mpq(9, 17), mpq(19, 23))  # shares of a piece
_SAMPLE_BITS = 256


def check_cuts(
    cuts: tuple[SignedPoint, ...], g: Function | None, whole: Segment
) -> list[ExactReal]:
    """The cuts ascend from end to end, and g has the signs that they state."""
    require(not any(variables(cut.x) for cut in cuts), "cuts")
    places = [ExactReal.written(cut.x) for cut in cuts]
    require([places[0], places[-1]] == whole.ends, "cuts")
    require(all(left.compare(right) < 0 for left, right in pairwise(places)), "cuts")
    for cut in cuts:
        check_time()
        if g is not None and cut.sign != "open":
            sign = g.sign_at_term(cut.x)
            require(cut.sign == ("undefined" if sign is None else sign), "sign")
    return places


@checks(ZeroAccount, CoverInterval)
def _cover(step: CoverInterval, state: ZeroAccount) -> None:
    f = state.function
    require(state.exercise.count is None and not state.crossings, "rule")
    require(step.factor in state.open_factors, "factor")
    require(2 <= step.bits <= _MOST_BITS, "bits")
    state.open_factors.remove(step.factor)
    g = Function(step.factor)
    require(step.has_gaps != g.is_continuous_on(state.whole.hull, step.bits), "has_gaps")
    places = check_cuts(step.cuts, g, state.whole)
    require(len(step.pieces) == len(step.cuts) - 1, "pieces")
    state.g, state.source = g, step.id
    open_parts, vanishing = [], []
    for piece, cuts, ends in zip(step.pieces, pairwise(step.cuts), pairwise(places), strict=True):
        check_time()
        stretch = Segment.closed(*ends)
        _check_piece(g, piece, stretch, cuts, step.bits)
        if piece.test == "open":
            open_parts.append(stretch)
        elif piece.test == "vanishing":
            vanishing.append(stretch)
        elif piece.test == "monotone" and {cut.sign for cut in cuts} == {-1, 1}:
            state.crossings.append(stretch)
    for cut, x in zip(step.cuts, places, strict=True):
        if cut.sign == 0:
            state.found.append(ProvedZero(g.term, x))
        # At the end of a vanishing piece, g is 0 by continuity if it is defined.
        elif cut.sign == "open" and not any(x in part for part in vanishing):
            open_parts.append(Segment.closed(x, x))
    state.undecided += [part for part in open_parts if not _has_no_zero(f, part)]
    state.vanishing += [part for part in vanishing if not _has_no_zero(f, part)]
    _check_derivatives(step, g)


def _has_no_zero(f: Function, part: Segment) -> bool:
    with suppress(UndefinedError):
        return f.values(part.hull).excludes_zero
    return True


def _check_derivatives(step: CoverInterval, g: Function) -> None:
    if step.derivatives is not None:
        highest = max((piece.order or piece.test == "monotone" for piece in step.pieces), default=0)
        used = (g.derivative(order).term for order in range(1, highest + 1))
        short = takewhile(lambda term: len(list(subterms(term))) <= LONGEST_DERIVATIVE, used)
        require(step.derivatives == tuple(short), "derivatives")


def _check_piece(
    g: Function,
    piece: PieceTest,
    stretch: Segment,
    cuts: tuple[SignedPoint, SignedPoint],
    bits: int,
) -> None:
    signs = {cut.sign for cut in cuts}
    match piece.test:
        case "open":
            require(piece == PieceTest("open"), "pieces")
        case "vanishing":
            require(piece == PieceTest("vanishing") and not signs & {-1, 1}, "pieces")
            require(all(keeps_off_zero(part, stretch) for part in _critical_parts(g.term)), "test")
            require(not _is_seen_to_differ_from_zero(g, stretch), "test")
            require(vanishes_around(g.term, stretch), "test")
        case "undefined":
            require(piece == PieceTest("undefined", side=piece.side), "pieces")
            require(_is_undefined(g, stretch, piece.side, bits), "test")
        case "values":
            require(piece == PieceTest("values", piece.sign, piece.bound), "pieces")
            _check_bound(piece, g.values(stretch.hull, bits))
        case "monotone":
            require(piece == PieceTest("monotone", piece.sign, piece.bound), "pieces")
            require(piece.sign and signs <= {-1, 0, 1}, "sign")
            _check_bound(piece, g.derivative_values(1, stretch.hull, bits))
        case "derivatives":
            require(piece.sign and piece.side and 2 <= piece.order <= _HIGHEST_ORDER, "order")
            require(not piece.power and not piece.logs, "power")
            _check_bound(piece, g.derivative_values(piece.order, stretch.hull, bits))
            zero = stretch.origin(piece.side).term
            lower = (g.derivative(order).term for order in range(piece.order))
            require(all(sign_at(term, zero) == 0 for term in lower), "order")
        case "dominant":
            require(piece.side and not piece.order, "side")
            found = germ(
                g.term, stretch.origin(piece.side).term, piece.side, stretch.hull.width, bits
            )
            require((found.power, found.logs) == (piece.power, piece.logs), "power")
            _check_bound(piece, found.factor)


def _critical_parts(term: Term) -> list[Term]:
    """On an interval where none of these is 0, the term is analytic or undefined throughout."""
    one, minus_one = rational_term(1), rational_term(-1)
    found: list[Term] = []
    for part in subterms(term):
        match part:
            case Quotient(_, u) | Call("sqrt" | "abs" | "ln", u):
                found.append(u)
            case Call("tan", u):
                found.append(Call("cos", u))
            case Call("asin" | "acos" | "atanh", u):
                found += [Sum((one, Negation(u))), Sum((one, u))]
            case Call("acosh", u):
                found.append(sum_term([u, minus_one]))
            case Logarithm(base, u):
                found += [u, base, sum_term([base, minus_one])]
            case Power(base, exponent):
                n = folded(exponent)
                if not (isinstance(n, Numeral) and n.value.denominator == 1 and n.value >= 0):
                    found.append(base)
    return [part for part in dict.fromkeys(found) if variables(part)]


def _is_seen_to_differ_from_zero(g: Function, stretch: Segment) -> bool:
    """No proof of an identity, but a test of one that shares nothing with its proof."""
    hull = stretch.hull
    bits = _SAMPLE_BITS + depth(hull)
    return any(g.quick_sign(hull.lower + share * hull.width, bits) for share in _SAMPLES)


def _is_undefined(g: Function, stretch: Segment, side: int, bits: int) -> bool:
    try:
        if side:
            germ(g.term, stretch.origin(side).term, side, stretch.hull.width, bits)
        else:
            g.values(stretch.hull, bits)
    except UndefinedError:
        return True
    return False


def _check_bound(piece: PieceTest, values: Enclosure | None) -> None:
    require(values is not None and values.excludes_zero, "test")
    assert values is not None
    require(piece.sign == (values.sign or 0), "sign")
    is_met = values.lower >= piece.bound or values.upper <= -piece.bound
    require(piece.bound == 0 or (piece.bound > 0 and is_met), "bound")

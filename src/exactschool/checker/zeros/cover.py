"""Checks that the pieces of a cover leave no room for a zero that was not found."""

from itertools import pairwise

from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.calculus.stretch import Place, Stretch
from exactschool.analysis.calculus.vanishing import is_analytic_or_undefined, vanishes_around
from exactschool.arithmetic.reals.enclosure import Enclosure
from exactschool.checker.audit import checks, require
from exactschool.checker.zeros.state import ExactZero, Search
from exactschool.errors import UndefinedError
from exactschool.formula.tree import variables
from exactschool.limits import check_time
from exactschool.log.zeros import Cover, Cut, Piece

_MOST_BITS = 1 << 16
_HIGHEST_ORDER = 30


def check_cuts(cuts: tuple[Cut, ...], g: Function | None, whole: Stretch) -> list[Place]:
    """The cuts ascend from end to end, and g has the signs that they state."""
    require(not any(variables(cut.x) for cut in cuts), "cuts")
    places = [Place.of(cut.x) for cut in cuts]
    require(places[0].compare(whole.lower) == 0 == places[-1].compare(whole.upper), "cuts")
    require(all(left.compare(right) < 0 for left, right in pairwise(places)), "cuts")
    for cut, place in zip(cuts, places, strict=True):
        check_time()
        if g is not None and cut.sign != "open":
            sign = g.sign_at_place(place)
            require(cut.sign == ("undefined" if sign is None else sign), "sign")
    return places


@checks(Search, Cover)
def _cover(step: Cover, state: Search) -> None:
    f = state.function
    require(state.exercise.count is None and not state.crossings, "rule")
    require(step.factor in state.open_factors, "factor")
    require(2 <= step.bits <= _MOST_BITS, "bits")
    state.open_factors.remove(step.factor)
    g = Function(step.factor)
    require(step.has_gaps != g.is_continuous_on(state.whole.hull, step.bits), "has_gaps")
    places = check_cuts(step.cuts, g, state.whole)
    for (left, piece, right), ends in zip(step.rows(), pairwise(places), strict=True):
        check_time()
        _check_piece(g, piece, Stretch(*ends), (left, right), step.bits)
    state.found += [ExactZero(Place.of(x)) for x in step.exact_zeros()]
    state.undecided += filter(f.may_vanish_on, step.stretches("open"))
    state.vanishing += filter(f.may_vanish_on, step.stretches("vanishing"))
    state.g, state.crossings, state.source = g, step.crossings(), step.id


def _check_piece(
    g: Function, piece: Piece, stretch: Stretch, cuts: tuple[Cut, Cut], bits: int
) -> None:
    signs = {cut.sign for cut in cuts}
    match piece.test:
        case "open":
            require(piece == Piece("open"), "pieces")
        case "vanishing":
            require(piece == Piece("vanishing") and not signs & {-1, 1}, "pieces")
            require(is_analytic_or_undefined(g.term, stretch), "test")
            require(vanishes_around(g.term, stretch), "test")
        case "undefined":
            require(piece == Piece("undefined", side=piece.side), "pieces")
            require(_is_undefined(g, stretch, piece.side, bits), "test")
        case "values":
            require(piece == Piece("values", piece.sign, piece.bound), "pieces")
            _check_bound(piece, g.values(stretch.hull, bits))
        case "monotone":
            require(piece == Piece("monotone", piece.sign, piece.bound), "pieces")
            require(piece.sign and signs <= {-1, 0, 1}, "sign")
            _check_bound(piece, g.derivative_values(1, stretch.hull, bits))
        case "derivatives":
            require(piece.sign and piece.side and 2 <= piece.order <= _HIGHEST_ORDER, "order")
            require(not piece.power and not piece.logs, "power")
            _check_bound(piece, g.derivative_values(piece.order, stretch.hull, bits))
            zero = stretch.end(piece.side).term
            lower = (g.derivative(order).term for order in range(piece.order))
            require(all(sign_at(term, zero) == 0 for term in lower), "order")
        case "dominant":
            require(piece.side and not piece.order, "side")
            found = germ(g.term, stretch.end(piece.side).term, piece.side, stretch.hull.width, bits)
            require((found.power, found.logs) == (piece.power, piece.logs), "power")
            _check_bound(piece, found.factor)


def _is_undefined(g: Function, stretch: Stretch, side: int, bits: int) -> bool:
    try:
        if side:
            germ(g.term, stretch.end(side).term, side, stretch.hull.width, bits)
        else:
            g.values(stretch.hull, bits)
    except UndefinedError:
        return True
    return False


def _check_bound(piece: Piece, values: Enclosure | None) -> None:
    require(values is not None and values.excludes_zero, "test")
    assert values is not None
    require(piece.sign == (values.sign or 0), "sign")
    is_met = values.lower >= piece.bound or values.upper <= -piece.bound
    require(piece.bound == 0 or (piece.bound > 0 and is_met), "bound")

"""Checks the steps that close in on a change of sign: Newton's method and trisection."""

from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import sign_at, value_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.analysis.values.constant import enclose
from exactschool.arithmetic.decimals import TEN
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bit_size, bits_for
from exactschool.checker.audit import checks, require
from exactschool.checker.constants import checked_form, lies_in
from exactschool.checker.zeros.cover import check_cuts
from exactschool.checker.zeros.state import (
    ProvedZero,
    ZeroAccount,
    changes_sign,
    holds_interval,
    rational_segment,
)
from exactschool.formula.build import rational_term
from exactschool.formula.tree import Quotient
from exactschool.limits import check_time
from exactschool.log.values import Number, enclosure
from exactschool.log.zeros import Locate, SignChanges, Trisect

_MOST_PLACES = 100
_SPARE_PLACES = 6
_CONTINUITY_BITS = (64, 1 << 13)


@checks(ZeroAccount, Locate)
def _locate(step: Locate, state: ZeroAccount) -> None:
    g = state.g
    require(g and step.factor == g.term and step.uses == (state.source,), "factor")
    require(state.exercise.count is None and len(step.zeros) == len(state.crossings), "zeros")
    require(0 <= step.places <= _MOST_PLACES, "places")
    assert g is not None
    for located, piece in zip(step.zeros, state.crossings, strict=True):
        check_time()
        _account_for(located.x, g, piece, state)
        _check_iterates(located.iterates, g, piece, step.places)
    state.crossings = []


def _check_iterates(iterates: tuple[mpq, ...], g: Function, piece: Segment, places: int) -> None:
    """They stay in their zero's piece, each is rounded from Newton's formula, and they rest."""
    require(not iterates or iterates[-1] == iterates[-2], "iterates")
    unit = TEN**-places
    require(all(x % unit == 0 and ExactReal.rational(x) in piece for x in iterates), "iterates")
    for x, following in pairwise(iterates):
        correction = value_at(Quotient(g.term, g.derivative(1).term), rational_term(x))
        image = x - enclose(correction, bits_for(places + _SPARE_PLACES))
        # The solver knew the image to these spare places only, when it rounded.
        require(
            (image - following).magnitude <= unit / 2 + 2 * unit / TEN**_SPARE_PLACES, "iterates"
        )


def _account_for(x: Number | None, g: Function, piece: Segment, state: ZeroAccount) -> None:
    """x is the one zero of the piece."""
    if x is None:
        state.undecided.append(piece)
        return
    if (form := checked_form(x, state.exercise.digits)) is not None:
        zero = ExactReal.written(form)
        require(zero in piece and sign_at(g.term, form) == 0, "exact")
    else:
        require(holds_interval(piece, enclosure(x)) and changes_sign(g, enclosure(x)), "lower")
        zero = ExactReal.zero(g, enclosure(x))
    state.found.append(ProvedZero(g.term, zero))


@checks(ZeroAccount, SignChanges)
def _sign_changes(step: SignChanges, state: ZeroAccount) -> None:
    require(state.exercise.count is not None and not state.source, "rule")
    places = check_cuts(step.cuts, state.f, state.whole)
    changes = {
        left.around.hull(right.around)
        for (left, right), (a, b) in zip(pairwise(places), pairwise(step.cuts), strict=True)
        if {a.sign, b.sign} == {-1, 1} and not (left.around.width or right.around.width)
    }
    require(changes.issuperset(step.changes), "changes")
    require(all(a.upper <= b.lower for a, b in pairwise(step.changes)), "changes")
    state.at_ends = [[places[i]] if step.cuts[i].sign == 0 else [] for i in (0, -1)]
    state.g, state.source = state.f, step.id
    state.crossings = [rational_segment(piece) for piece in step.changes]


@checks(ZeroAccount, Trisect)
def _trisect(step: Trisect, state: ZeroAccount) -> None:
    g, is_promised = state.g, state.exercise.count is not None
    require(step.uses == (state.source,) and step.function == (g and g.term), "function")
    piece = state.crossings.pop(0)
    require(holds_interval(piece, step.start), "start")
    _check_rounds(step, g)
    require(not step.continued or (is_promised and step.x in state.continued), "continued")
    if not is_promised:
        assert g is not None
        _account_for(step.x, g, piece, state)
    if step.x is not None:
        _check_end(step, step.x, g, state.exercise.digits)
    state.counted += 1
    if not step.continued:
        state.trisected.append(step.x)


def _check_rounds(step: Trisect, g: Function | None) -> None:
    """The first rounds are replayed; the last interval has to have the right place and width."""
    kept = step.start
    require(kept.width and (g is None or changes_sign(g, kept)), "start")
    for choice in step.choices:
        a, d = kept.lower, kept.upper
        kept = Interval(a, d - (d - a) / 3) if choice == 1 else Interval(a + (d - a) / 3, d)
        require(g is None or changes_sign(g, kept), "choices")
    require(step.end in kept and step.end.width, "end")
    require(
        len(step.choices) <= step.rounds <= bit_size(step.end.width / step.start.width), "rounds"
    )
    require(step.end.width == step.start.width * mpq(2, 3) ** step.rounds, "rounds")
    require(g is None or changes_sign(g, step.end), "end")


def _check_end(step: Trisect, x: Number, g: Function | None, digits: int) -> None:
    if (form := checked_form(x, digits)) is not None:
        require(lies_in(form, step.end), "exact")
        require(step.continued or g is None or sign_at(g.term, form) == 0, "exact")
    else:
        require(enclosure(x) == step.end, "lower")
        is_continuous = (g is None or g.is_continuous_on(step.end, b) for b in _CONTINUITY_BITS)
        require(any(is_continuous), "x")

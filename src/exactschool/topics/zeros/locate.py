"""Turns an interval with one zero into a correctly rounded number."""

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.narrowing import narrow
from exactschool.analysis.sets import Segment
from exactschool.arithmetic.decimals import decimal_hull, tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for, decimal_text
from exactschool.errors import UndecidedError
from exactschool.limits import check_time
from exactschool.log.constants import term_number
from exactschool.log.values import Number, rational_number
from exactschool.log.zeros import Locate, Located
from exactschool.progress import progress
from exactschool.topics.zeros.guess import GUESS_BITS, closed_form
from exactschool.topics.zeros.newton import bracket, iterates

_SPARE_PLACES = 2
_MOST_SHOWN_PLACES = 22
_STUDIED_ZEROS = 100  # for which a closed form is worth a long search
_SHOWN_ZEROS = 3  # with their iterates


def locate(g: Function, crossings: list[Segment], digits: int) -> Locate:
    """The one zero of each crossing."""
    places = min(digits + _SPARE_PLACES, _MOST_SHOWN_PLACES)
    shown = 0
    found: list[Located] = []
    with progress("zeros.progress.locate", len(crossings)) as report:
        for crossing in crossings:
            try:
                piece = bracket(g, crossing)
                near = narrow(g, piece, GUESS_BITS)
                if (exact := closed_form(g.term, near, len(found) >= _STUDIED_ZEROS)) is not None:
                    found.append(Located(term_number(exact, digits)))
                else:
                    x = _rounded_zero(g, piece, near, digits)
                    steps = iterates(g, near, piece, places) if shown < _SHOWN_ZEROS else ()
                    found.append(Located(x, steps))
                    shown += 1
            except UndecidedError:
                check_time()
                found.append(Located(None))
            report(len(found))
    return Locate(g.term, places, tuple(found))


def _rounded_zero(g: Function, piece: Interval, near: Interval, digits: int) -> Number:
    """The one zero in the piece, between decimals with some further places."""
    spare = _SPARE_PLACES
    while True:
        near = narrow(g, near, bits_for(digits + spare) + 8)
        if not near.width:
            return rational_number(near.lower, digits)
        around = decimal_hull(near, digits + spare)
        tie = tie_inside(around, digits)
        if tie is None and around in piece:
            return Number(decimal_text(around.lower, digits), around.lower, around.upper, None)
        if tie is not None and tie in near and g.sign_at(tie) == 0:
            return rational_number(tie, digits)
        spare *= 2

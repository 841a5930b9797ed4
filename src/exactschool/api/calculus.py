"""The public functions on derivatives and limits."""

import math
import re
from typing import Literal, Unpack

from exactschool import limits
from exactschool.api.options import Options, Settings, one_of, places, term_text, whole_number
from exactschool.api.solution import Solution, solved
from exactschool.errors import InputError
from exactschool.formula.reading.reader import Reading, read_constant, read_graph
from exactschool.formula.reading.symbols import SYMBOLS
from exactschool.formula.reading.tokens import normalised
from exactschool.formula.reading.vocabulary import spells
from exactschool.formula.tree import size
from exactschool.log.derivative import DerivativeExercise, DerivativeResult
from exactschool.log.lim import Infinity, LimExercise, LimResult, Side
from exactschool.topics.derivative.exercise import differentiate
from exactschool.topics.lim import find_limit

_SIDE_MARK = re.compile(r"(?<=.)(?:\^?([-+−⁺⁻])|\^[({]([-+−])[)}])\s*$")


def derivative(
    function: object,
    *,
    order: int = 1,
    at: object = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[DerivativeResult]:
    """The derivative of this order, rule by rule. With `at`, its value and the tangent there.

    >>> print(derivative("x e^(-x)").render("text").splitlines()[-1].strip())
    f′(x) = (1 − x)·e^(−x)
    >>> str(derivative("ln(x)", order=2, at=2).result.value)
    '-1/4'
    """
    settings = Settings.of(options)
    order = whole_number("--order", order, 1)
    limits.require_within(order, limits.DERIVATIVE_ORDER, "limits.derivative_order")
    exercise = DerivativeExercise(
        function=_read_term(function, settings),
        order=order,
        at=None if at is None else read_constant(term_text(at), settings.dialect),
        digits=places(digits),
    )
    return solved(exercise, differentiate, settings)


def lim(
    term: object,
    *,
    at: object,
    side: Literal["left", "right"] | None = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[LimResult]:
    """The limit at a number, "inf" or "-inf", with its reason. "0+" is 0 from the right.

    >>> str(lim("(1 + 1/x)^x", at="inf").result.value)
    'e'
    >>> result = lim("1/x", at=0).result
    >>> result.left, result.right, result.value
    ('-inf', 'inf', None)
    """
    settings = Settings.of(options)
    reading = _read_term(term, settings)
    asked: Side = "both" if side is None else one_of("--side", side, ("left", "right"))
    place: Reading | Infinity | None = _infinity(at)
    if place is None:
        text, marked = _without_side_mark(term_text(at))
        if marked != "both" and asked not in ("both", marked):
            raise InputError("lim.two_sides")
        place = read_constant(text, settings.dialect)
        asked = asked if marked == "both" else marked
    elif asked == ("right" if place == "inf" else "left"):
        raise InputError("lim.side_of_infinity")
    else:
        asked = "both"
    exercise = LimExercise(term=reading, at=place, side=asked, digits=places(digits))
    return solved(exercise, find_limit, settings)


def _read_term(term: object, settings: Settings) -> Reading:
    reading = read_graph(term_text(term), settings.dialect)
    if reading.relation is not None:
        raise InputError("derivative.not_a_term")
    limits.require_within(size(reading.left), limits.CALCULUS_PARTS, "limits.calculus_parts")
    return reading


def _infinity(at: object) -> Infinity | None:
    """For a word or a sign, a float, or SymPy's oo."""
    if isinstance(at, float) and math.isinf(at):
        return "inf" if at > 0 else "-inf"
    is_text = isinstance(at, str) or type(at).__name__ in ("Infinity", "NegativeInfinity")
    spelled = normalised(str(at)).replace(" ", "").strip("$") if is_text else ""
    size = spelled[1:] if spelled.startswith(("+", "-")) else spelled
    if SYMBOLS.get(size) != ("mark", "∞") and not spells(size, "check.signs.infinity"):
        return None
    return "-inf" if spelled.startswith("-") else "inf"


def _without_side_mark(text: str) -> tuple[str, Side]:
    mark = _SIDE_MARK.search(text)
    if mark is None:
        return text, "both"
    return text[: mark.start()], "right" if (mark[1] or mark[2]) in "+⁺" else "left"

"""A number that a student gave, the number that is sought, and whether they agree."""

from __future__ import annotations

from enum import IntEnum

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.simplify import simplified
from exactschool.analysis.values.constant import enclose, settled
from exactschool.analysis.written_sets import exact_value
from exactschool.arithmetic.rational import bits_for, decimal_text, to_rational
from exactschool.errors import OutOfTimeError, UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.reading.sets import read_written_number
from exactschool.formula.tree import Call, Quotient, Term, subterms
from exactschool.formula.written_set import WrittenNumber
from exactschool.present.page import Page

_SPARE_BITS = 64


class Match(IntEnum):
    """From worst to best. INEXACT is a rounded decimal for a rational number."""

    NONE = 0
    MISROUNDED = 1
    INEXACT = 2
    ROUNDED = 3
    EXACT = 4


def read_value(text: str) -> WrittenNumber:
    """A number of an answer. One that has no value, such as 1/0, is refused."""
    return defined(read_written_number(text))


def defined(given: WrittenNumber) -> WrittenNumber:
    """The number itself, if each of its forms has a value."""
    for form in (given, *given.also):
        settled(form.term)
    return given


def has_degrees(term: Term) -> bool:
    """Whether a degree sign is written in it."""
    return any(isinstance(part, Call) and part.function == "degrees" for part in subterms(term))


def degrees_in(angle: Term) -> Term:
    """The number of degrees of a constant angle."""
    return simplified(Quotient(angle, Call("degrees", rational_term(1))))


def as_written(given: WrittenNumber, page: Page) -> Box:
    """A decimal keeps any zeros at its end."""
    if not given.places:
        return page.box(given.term)
    return page.notation.decimal(decimal_text(_decimal(given), given.places))


def _decimal(given: WrittenNumber) -> mpq:
    return enclose(given.term, 0).lower


def match(given: WrittenNumber, target: ExactReal) -> Match:
    """How well the student's number agrees with the one sought."""
    try:
        return _match(given, target)
    except OutOfTimeError:
        raise
    except UndecidedError:
        raise UndecidedError("check.too_close") from None


def _match(given: WrittenNumber, target: ExactReal) -> Match:
    if exact_value(given) == target:
        return Match.EXACT
    if not given.places:
        return Match.NONE
    decimal, is_rational = _decimal(given), target.known_value is not None
    around = target.enclosure(bits_for(given.places) + _SPARE_BITS)
    if (miss := abs(decimal - around.midpoint) * 10**given.places) > 1:
        return Match.NONE
    if decimal == to_rational(decimal_text(target.settled(given.places).lower, given.places)):
        return Match.INEXACT if is_rational else Match.ROUNDED
    return Match.MISROUNDED if miss < 1 and not is_rational else Match.NONE


def slips(given: WrittenNumber) -> list[WrittenNumber]:
    """The further forms of a value that are neither equal to it nor its rounding."""
    return [form for form in given.also if match(form, exact_value(given)) < Match.INEXACT]

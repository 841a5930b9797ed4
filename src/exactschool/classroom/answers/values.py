"""A number that a student gave, the number that is sought, and whether they agree."""

from __future__ import annotations

from enum import IntEnum

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.analysis.simplify import simplified
from exactschool.analysis.values.constant import enclose, settled
from exactschool.analysis.written_sets import exact_value
from exactschool.arithmetic.decimals import tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bits_for, decimal_text, to_rational
from exactschool.errors import InputError, OutOfTimeError, UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.printing.boxes import DOT, Box, Level, Row, Sign, level
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import constant_of
from exactschool.formula.reading.numerals import recurring_value
from exactschool.formula.tree import Call, Power, Product, Quotient, Term, subterms
from exactschool.formula.written_set import WrittenNumber
from exactschool.present.page import Page

_SPARE_BITS = 64
_LONGEST_PERIOD = 200


class Match(IntEnum):
    """From worst to best. INEXACT is a rounded decimal for a rational number."""

    NONE = 0
    MISROUNDED = 1
    INEXACT = 2
    ROUNDED = 3
    EXACT = 4


def read_value(answer: TypedAnswer) -> WrittenNumber:
    """An answer that is one number. One that has no value, such as 1/0, is refused."""
    forms = constant_of(answer.entries[0]) if len(answer.entries) == 1 else None
    if forms is None or len(forms.numbers) > 1 or answer.entries[0].is_restricted:
        raise InputError("check.not_a_number", text=answer.shown)
    return defined(forms.numbers[0])


def defined(given: WrittenNumber) -> WrittenNumber:
    """The number itself, if it has a value."""
    settled(given.term)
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
    digits = page.notation.decimal(decimal_text(_decimal(given), given.places))
    match given.unit:
        case None:
            return Row((digits, Sign("…", "tight")), level(digits)) if given.dots else digits
        case Power():
            return Row((digits, DOT, page.box(given.unit)), min(level(digits), Level.PRODUCT))
        case Call():
            return Row((digits, Sign("°", "tight")), level(digits))
    return page.box(given.term)


def _decimal(given: WrittenNumber) -> mpq:
    return enclose(given.term, 0).lower if given.mantissa is None else given.mantissa


def places_shown(given: WrittenNumber) -> int:
    """4.54·10⁻⁵ shows seven places."""
    size = None if given.unit is None else rational_value(given.unit)
    if size is None or size >= 1:
        return given.places
    return given.places + len(str(size.denominator)) - 1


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
    if given.dots and target.known_value in _continuations(given):
        return Match.EXACT
    decimal, is_rational = _decimal(given), target.known_value is not None
    around = _in_units(target, given)
    if (miss := abs(decimal - around.midpoint) * 10**given.places) > 1:
        return Match.NONE
    if given.dots and miss == 0:
        return Match.NONE  # the dots say that more digits follow
    if given.unit is None:
        around = target.settled(given.places)
    elif (tie := tie_inside(around, given.places)) is not None:
        if target != ExactReal.of(Product((rational_term(tie), given.unit))):
            raise UndecidedError("check.too_close")
        around = Interval(tie, tie)
    is_cut_off = given.dots and abs(decimal) < abs(around.midpoint) and miss < 1
    if is_cut_off or decimal == to_rational(decimal_text(around.lower, given.places)):
        return Match.INEXACT if is_rational and not has_degrees(given.term) else Match.ROUNDED
    return Match.MISROUNDED if miss < 1 and not is_rational else Match.NONE


def _in_units(target: ExactReal, given: WrittenNumber) -> Interval:
    """Bounds on the number, counted in the unit of the student's decimal."""
    bits = bits_for(places_shown(given)) + _SPARE_BITS
    if given.unit is None:
        return target.enclosure(bits)
    size = rational_value(given.unit)
    return target.enclosure(bits) / (enclose(given.unit, bits) if size is None else size)


def _continuations(given: WrittenNumber) -> list[mpq]:
    """0.16… may go on as 0.1666… or as 0.1616…"""
    decimal = _decimal(given)
    whole, _, places = decimal_text(abs(decimal), given.places).partition(".")
    starts = range(max(0, given.places - _LONGEST_PERIOD), given.places)
    sizes = [recurring_value(whole, places[:start], places[start:]) for start in starts]
    return [-size for size in sizes] if decimal < 0 else sizes

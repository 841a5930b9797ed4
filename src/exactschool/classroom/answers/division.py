"""The answer to a division: "x + 1 remainder 2", "q = x + 1; r = 2" or x + 1 + 2/(x − 1)."""

import re

from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.errors import InputError, printable
from exactschool.formula.build import negated
from exactschool.formula.reading.reader import Reading, read_function
from exactschool.formula.reading.spelling import split, unlabelled
from exactschool.formula.reading.vocabulary import pattern
from exactschool.formula.tree import Negation, Quotient, Sum, Term, variables
from exactschool.log.divide import Division


def read_term_in(text: str, variable: str) -> Reading:
    reading = read_function(unlabelled(text.strip(" ;,∧")), "point", e_may_vary=variable == "e")
    if reading.relation is not None or {*reading.variables} - {variable}:
        raise InputError("check.not_a_term", text=printable(text, 30), variable=variable)
    return reading


def mark_polynomial(text: str, marks: Marks, sought: Polynomial, variable: str) -> None:
    reading = read_term_in(text, variable)
    marks.read.append(lambda page: page.box(reading))
    if (given := _polynomial(reading.left)) != sought:
        marks.notes.append(_difference(given, sought))


def mark_division(text: str, marks: Marks, division: Division, variable: str) -> None:
    quotient_text, remainder_text = _halves(text, variable)
    written = read_term_in(quotient_text, variable)
    marks.read.append(lambda page: page.box(written))
    if remainder_text is None:
        quotient, remainder = _whole_and_rest(written.left, division.divisor)
    else:
        rest = read_term_in(remainder_text, variable)
        marks.read.append(lambda page: page.math("r = {rest}", rest=rest))
        quotient, remainder = _polynomial(written.left), _polynomial(rest.left)
    if quotient is None or remainder is None:
        marks.notes.append(Note("form", "division_form"))
    elif remainder.degree >= division.divisor.degree:
        marks.notes.append(Note("form", "remainder_degree"))
    elif quotient != division.quotient:
        product = quotient * division.divisor + remainder
        marks.notes.append(Note("wrong", "multiplied_back", product=lambda page: page.box(product)))
    elif remainder != division.remainder:
        stated = bool(remainder) or remainder_text is not None
        marks.notes.append(
            Note("wrong", "remainder") if stated else Note("missing", "no_remainder")
        )


def _halves(text: str, variable: str) -> tuple[str, str | None]:
    """The quotient, and the remainder if it stands apart."""
    named = r"(?:\([a-z]\))? ?[=:]?"
    short = "" if variable in "rR" else r"|(?<![A-Za-z\\])[rR](?![a-z])"
    remainder = rf"(?:{pattern('check.words.remainder')}{short}){named}"
    quotient = rf"(?:{pattern('check.words.quotient')}|(?<![A-Za-z])[qQ](?![a-z])){named}"
    if variable in "qQ":
        quotient = pattern("check.words.quotient") + named
    if reversed_order := re.fullmatch(rf"{remainder}(.+?){quotient}(.+)", text):
        return reversed_order[2], reversed_order[1]
    halves = re.split(remainder, re.sub(f"^{quotient}", "", text), maxsplit=1)
    if len(halves) == 1 and len(listed := split(halves[0], ";,")) == 2:
        halves = listed
    return halves[0], halves[1] if len(halves) > 1 else None


def _polynomial(term: Term) -> Polynomial | None:
    try:
        return polynomial_of(term)
    except NotPolynomialError:
        return None


def _whole_and_rest(term: Term, divisor: Polynomial) -> tuple[Polynomial | None, Polynomial | None]:
    """The q and r of q + r/divisor, where the fraction may be cancelled."""
    whole, rest = Polynomial(), Polynomial()
    for part in term.terms if isinstance(term, Sum) else (term,):
        sign, size = (-1, negated(part)) if isinstance(part, Negation) else (1, part)
        if isinstance(size, Quotient) and variables(size.bottom):
            top, bottom = _polynomial(size.top), _polynomial(size.bottom)
            if top is None or not bottom or not bottom.divides(top * divisor):
                return None, None
            rest += sign * top * divisor // bottom
        elif (addend := _polynomial(part)) is not None:
            whole += addend
        else:
            return None, None
    return whole, rest


def _difference(given: Polynomial | None, sought: Polynomial) -> Note:
    if given is None:
        return Note("form", "not_a_polynomial")
    if given.degree != sought.degree and given and sought:
        return Note("wrong", "degree")
    return Note("wrong", "coefficient")

"""The answer to a division: "x + 1 remainder 2", "q = x + 1; r = 2" or x + 1 + 2/(x − 1)."""

from collections.abc import Collection
from functools import partial

from exactschool.analysis.expand import NotPolynomialError, polynomial_of
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.errors import InputError
from exactschool.formula.build import negated, rational_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import AnswerEntry, Label, terms_of
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Negation, Power, Product, Quotient, Sum, Term, variables
from exactschool.log.divide import Division
from exactschool.present.page import Page


def read_term_in(answer: TypedAnswer, variable: str, others: Collection[str] = ()) -> Reading:
    """An answer that is one term. Of "p(x) = A = B", it is the last side."""
    return read_terms_in(answer, variable, others)[-1]


def read_terms_in(
    answer: TypedAnswer, variable: str, others: Collection[str] = ()
) -> list[Reading]:
    """Each side of "f′(x) = A = B" but the name. `others` are letters that may also occur."""
    entries = [entry for entry in answer.entries if not entry.relations or entry.is_equation]
    if len(entries) != 1:  # a condition such as "x ≠ 0" may stand beside it
        raise InputError("check.not_a_term", text=answer.shown, variable=variable)
    sides = _sides(entries[0], variable, others)
    return [Reading(answer.text, tuple(variables(side)), side) for side in sides]


def _sides(entry: AnswerEntry, variable: str, others: Collection[str] = ()) -> list[Term]:
    operands = list(entry.operands)
    while len(operands) > 1 and isinstance(operands[0], Label):
        operands.pop(0)
    forms = [terms_of(operand) for operand in operands]
    terms = [numbers[0].term for numbers in forms if len(numbers) == 1]
    letters = {letter for term in terms for letter in variables(term)}
    if (
        not entry.is_equation
        or len(terms) < len(forms)
        or letters - {variable, *others}
        or entry.is_restricted
    ):
        raise InputError("check.not_a_term", text=entry.text, variable=variable)
    return terms


def mark_polynomial(answer: TypedAnswer, marks: Marks, sought: Polynomial, variable: str) -> None:
    """For an answer that is one polynomial, in any form."""
    reading = read_term_in(answer, variable)
    marks.read.append(lambda page: page.box(reading))
    if (given := _polynomial(reading.left)) != sought:
        marks.notes.append(_difference(given, sought))


def mark_division(answer: TypedAnswer, marks: Marks, division: Division, variable: str) -> None:
    """The result may be said more than once, as a sentence and as an equation."""
    for written, rest in _results(answer, variable):
        marks.read.append(partial(_term_box, written))
        if rest is None:
            quotient, remainder = _whole_and_rest(written, division)
        else:
            marks.read.append(partial(_remainder_box, rest))
            quotient, remainder = _polynomial(written), _polynomial(rest)
        if note := _division_mistake(quotient, remainder, division, rest is not None):
            marks.notes.append(note)


def _term_box(term: Term, page: Page) -> Box:
    return page.box(term)


def _remainder_box(rest: Term, page: Page) -> Box:
    return page.math("r = {rest}", rest=rest)


def _division_mistake(
    quotient: Polynomial | None, remainder: Polynomial | None, division: Division, is_stated: bool
) -> Note | None:
    if quotient is None or remainder is None:
        return Note("form", "division_form")
    if remainder.degree >= division.divisor.degree:
        return Note("form", "remainder_degree")
    if quotient != division.quotient:
        product = quotient * division.divisor + remainder
        return Note("wrong", "multiplied_back", product=lambda page: page.box(product))
    if remainder == division.remainder:
        return None
    return Note("wrong", "remainder") if remainder or is_stated else Note("missing", "no_remainder")


def _results(answer: TypedAnswer, variable: str) -> list[tuple[Term, Term | None]]:
    """Each quotient, with its remainder if that stands apart."""
    results: list[tuple[Term, Term | None]] = []
    early: Term | None = None  # a remainder that came before its quotient
    for entry in answer.entries:
        is_remainder = "words.remainder" in entry.words
        has_none = (
            is_remainder and not entry.operands and (entry.says_none or entry.joint == "except")
        )
        term = rational_term(0) if has_none else _sides(entry, variable)[-1]
        is_open = bool(results) and results[-1][1] is None
        is_second = (
            entry.joint != "line" and not entry.relations and "words.quotient" not in entry.words
        )
        if is_open and (is_remainder or is_second):
            results[-1] = (results[-1][0], term)
        elif is_remainder and early is None:
            early = term
        else:
            results.append((term, early))
            early = None
    if not results or early is not None:
        raise InputError("check.not_a_term", text=answer.shown, variable=variable)
    return results


def _polynomial(term: Term) -> Polynomial | None:
    try:
        return polynomial_of(term)
    except NotPolynomialError:
        return None


def _whole_and_rest(term: Term, division: Division) -> tuple[Polynomial | None, Polynomial | None]:
    """The q and r of q + r/divisor, where the fraction may be cancelled, or of q·divisor + r."""
    divisor, total = division.divisor, _polynomial(term)
    if total is not None and total.degree > division.quotient.degree:
        for part in term.terms if isinstance(term, Sum) else (term,):
            product = negated(part) if isinstance(part, Negation) else part
            factors = product.factors if isinstance(product, Product) else ()
            bases = [
                factor.base if isinstance(factor, Power) else factor
                for factor in factors or (product,)
            ]
            multiple = _polynomial(part)
            if (
                multiple is not None
                and divisor in map(_polynomial, bases)
                and divisor.divides(multiple)
            ):
                return multiple // divisor, total - multiple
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

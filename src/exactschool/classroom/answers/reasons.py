"""Why a number that a student gave does not belong: what comes out when it is put in."""

from functools import partial

from exactschool.analysis.calculus.domain import sign_at, value_at
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.analysis.values.constant import compare, enclose
from exactschool.analysis.written_sets import exact_value, real_set
from exactschool.arithmetic.rational import decimal_text, nearest_scaled
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.answers.values import as_written
from exactschool.errors import UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.reading.reader import Reading
from exactschool.formula.statement import Comparison, Statement, all_sides
from exactschool.formula.tree import Negation, Sum, Term
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.solve import SolveExercise
from exactschool.present.page import Page
from exactschool.present.wording.working.notation import statement_box

_BITS, _SHORT_BITS, _PLACES = 160, 24, (3, 6, 12)


def outside_domain(reading: Reading, given: WrittenNumber) -> Note | None:
    if sign_at(reading.difference, given.term) is None:
        return Note("domain", "undefined", value=given)
    return None


def outside_own_domain(statement: Statement, given: WrittenNumber) -> Note:
    """For a number that a student counts to the domain of an equation."""
    if any(sign_at(side, given.term) is None for side in all_sides(statement)):
        return Note("domain", "undefined", value=given)
    return Note("wrong", "not_in_set", value=given)


def not_a_zero(reading: Reading, given: WrittenNumber, noun: str) -> Note:
    """`noun` is "root", "zero" or "solution". The number is none, or lies outside the interval."""
    if (undefined := outside_domain(reading, given)) is not None:
        return undefined
    if reading.relation in (None, "=") and sign_at(reading.difference, given.term) == 0:
        return Note("domain", "outside_interval", value=given)
    sides = [_Outcome(value_at(side, given.term)) for side in (reading.left, reading.right) if side]
    if not all(side.is_shown for side in sides) or (len(sides) == 2 and sides[0].hides(sides[1])):
        return Note("wrong", f"no_{noun}.plain", value=given)
    if len(sides) == 2:
        return Note("wrong", "sides", value=given, left=sides[0], right=sides[1])
    name = reading.name or ("p" if noun == "root" else "f")

    def equation(page: Page) -> Box:
        left = page.math("{f}({at})", f=name, at=as_written(given, page))
        return Row((left, Sign("≈" if sides[0].exact is None else "="), sides[0].number(page)))

    return Note("wrong", f"no_{noun}.as", value=given, equation=equation)


def not_a_solution(exercise: SolveExercise, given: WrittenNumber) -> Note:
    """For a number that is not in the solution set."""
    if exercise.on is not None and exact_value(given) not in real_set(exercise.on):
        return Note("domain", "outside_set", value=given)
    statement = exercise.statement.compound
    if statement is None:
        return not_a_zero(exercise.statement, given, "solution")
    links = _required(statement)
    signs = [sign_at(Sum((link.left, Negation(link.right))), given.term) for link in links]
    if None in signs:
        return Note("domain", "undefined", value=given)
    for link, sign in zip(links, signs, strict=True):
        if sign not in SIGNS_WANTED[link.relation]:
            return Note("wrong", "fails", value=given, relation=partial(statement_box, link))
    return Note("wrong", "no_solution.plain", value=given)


def _required(statement: Statement) -> list[Comparison]:
    """The simple comparisons that every solution satisfies."""
    if isinstance(statement, Comparison):
        return statement.links()
    if statement.word == "or":
        return []
    return [link for part in statement.parts for link in _required(part)]


class _Outcome:
    """The value of a constant term: a short fraction, or a decimal that is not all zeros."""

    def __init__(self, term: Term) -> None:
        self.exact: Term | None = None
        self.decimal: str | None = None
        try:
            bounds = enclose(term, _BITS)
            guess = simplest_fraction(bounds, _SHORT_BITS)
            if guess is not None and compare(term, rational_term(guess)) == 0:
                self.exact = rational_term(guess)
                return
        except UndecidedError:
            return
        for places in _PLACES:
            lower, upper = (nearest_scaled(end, places) for end in (bounds.lower, bounds.upper))
            if lower == upper != 0 and abs(lower) < 10**20:
                self.decimal = decimal_text(bounds.lower, places)
                return

    @property
    def is_shown(self) -> bool:
        return self.exact is not None or self.decimal is not None

    def hides(self, other: "_Outcome") -> bool:
        """Whether rounding makes the two look alike."""
        return self.decimal is not None and self.decimal == other.decimal

    def number(self, page: Page) -> Box:
        return page.notation.decimal(self.decimal) if self.decimal else page.box(self.exact)

    def __call__(self, page: Page) -> Box:
        return Row((Sign("≈", "tight"), self.number(page))) if self.decimal else self.number(page)

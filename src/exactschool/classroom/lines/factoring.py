"""Marks a working that factors a polynomial: each term of its chain must equal that polynomial."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice, pairwise

from exactschool import limits
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.values.constant import sign
from exactschool.classroom.answers.complex_numbers import (
    ZERO,
    natural_exponent,
    parts_of,
    units_beside,
)
from exactschool.classroom.answers.factors import degree_in
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.lines.branches import factors_of
from exactschool.classroom.lines.chains import Chain
from exactschool.classroom.lines.marks import AnswerMarker, Grade, LineNote, MarkedWorking
from exactschool.classroom.lines.miscalculations import miscalculations, with_child
from exactschool.classroom.lines.reading import slip_in
from exactschool.classroom.lines.solver import bounded_effort
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import negated, rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.answers.tree import Label, Operand, terms_of
from exactschool.formula.tree import (
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    map_children,
    substitute,
    variables,
)
from exactschool.log.factor import FactorExercise

_MOST_SIGNS = 40  # that are tried with the other sign


class FactorJudge:
    """A chain that starts with another term is a side calculation, which need only be true."""

    def __init__(self, exercise: FactorExercise, marked: MarkedWorking) -> None:
        self._marked, self._variable = marked, exercise.polynomial.variable
        self._polynomial = exercise.polynomial.difference
        self._units = units_beside(self._variable) if exercise.over == "C" else {}
        self._substituted: dict[str, Term] = {}
        self._last = self._polynomial  # the last term of the main chain
        self._finest = self._polynomial  # a check may multiply it out again
        self._aside: Term | None = None  # the last term of a side calculation
        self._is_dividing = False

    def mark(self, chains: Iterable[Chain], mark_answer: AnswerMarker) -> None:
        """The term with the most factors is then marked as an answer is."""
        for chain in chains:
            aside = self._aside
            try:
                with bounded_effort():
                    self._take(chain)
            except UndecidedError:
                limits.check_time()
                self._marked.give(chain.fragment.line, Grade.UNDECIDED)
            if chain.is_beside:
                self._aside = aside
        if self._marked.first_wrong_line is None:
            mistakes = mark_answer(plain_text(self._finest)).mistakes
            self._marked.unfinished = mistakes[0] if mistakes else None

    def _term(self, operand: Operand) -> Term | None:
        match operand:
            case Label("f" | "p" | "P", (), argument, 0) if argument is not None:
                return substitute(self._polynomial, {self._variable: argument})
        forms = terms_of(operand)
        if len(forms) != 1:
            return None
        term = substitute(forms[0].term, self._substituted)
        return term if set(variables(term)) <= {self._variable, *self._units} else None

    def _take(self, chain: Chain) -> None:
        entry, fragment = chain.entry, chain.fragment
        if not entry.is_equation or self._take_substitution(chain) or fragment.is_remark:
            return
        sides = [term for term in map(self._term, entry.operands) if term is not None]
        if not sides:
            return
        if chain.goes_on and self._aside is not None:
            self._take_aside(chain, [self._aside, *sides])
        elif chain.goes_on or self._is_main(sides, len(entry.operands) == 1):
            self._aside = None
            for term in sides:
                if variables(term) or not entry.relations:  # the 0 of "… = 0" is no form of it
                    self._take_term(chain, term)
        else:
            self._take_aside(chain, sides)

    def _take_substitution(self, chain: Chain) -> bool:
        operands = chain.entry.operands
        for named, other in (operands, operands[::-1]) if len(operands) == 2 else ():
            if isinstance(named, Label) and named.letter in "uvwztyms" and named.argument is None:
                term = self._term(other)
                if (
                    named.letter != self._variable
                    and term is not None
                    and variables(term)
                    and self._difference(term, self._polynomial) is not None
                ):
                    self._substituted[named.letter] = term
                    return True
        return False

    def _is_main(self, sides: list[Term], is_alone: bool) -> bool:
        """A term alone is, unless it is of a lower degree, as the rows of a long division are."""
        first = sides[0]
        if any(self._difference(first, one) is None for one in (self._polynomial, self._last)):
            return True
        degree = degree_in(first, self._variable)
        is_lower = degree is not None and degree < (
            degree_in(self._polynomial, self._variable) or 0
        )
        if is_alone and not self._is_dividing:
            return not is_lower or len(factors_of(first)) > 1
        return (
            is_alone
            and not is_lower
            and len(factors_of(first)) > 1
            and not isinstance(first, Negation)
        )

    def _take_term(self, chain: Chain, term: Term) -> None:
        line, before = chain.fragment.line, self._last
        if self._difference(term, self._polynomial) is None:
            self._marked.give(line, Grade.RIGHT)
            if _fineness(term) >= _fineness(self._finest):
                self._finest = term
        elif (at := self._difference(term, before)) is None:
            self._marked.give(line, Grade.FOLLOWS)
        elif chain.fragment.is_soft:
            return
        else:
            self._marked.give(line, Grade.WRONG, self._explained(before, term, at))
        self._last = term

    def _take_aside(self, chain: Chain, sides: list[Term]) -> None:
        """An equation such as x² − 5x + 6 = 0 or x = 2 is passed over."""
        line, first = chain.fragment.line, sides[0]
        self._aside = sides[-1]
        self._is_dividing = self._is_dividing or isinstance(first, Quotient)
        varying = [bool(variables(side)) for side in sides]
        if len(sides) < 2 or len(set(varying)) > 1 or isinstance(first, Variable):
            self._aside = None if len(sides) > 1 or chain.goes_on else first
            return
        for before, term in pairwise(sides):
            at = self._difference(term, before)
            if at is None:
                self._marked.give(line, Grade.RIGHT)
            elif (
                not chain.fragment.is_soft
                and "fails" not in chain.fragment.cues
                and self._marked.first_wrong_line is None
                and "≈" not in chain.entry.relations
            ):
                note = slip_in([chain.entry]) or self._explained(before, term, at)
                self._marked.give(line, Grade.WRONG, note)

    def _difference(self, first: Term, second: Term) -> int | None:
        """A whole number at which they differ. Of degree n, they are equal if n + 1 agree."""
        if first == second:
            return None
        top, bottom = _as_fraction(first)
        other_top, other_bottom = _as_fraction(second)
        difference = Sum((Product((top, other_bottom)), Negation(Product((other_top, bottom)))))
        degree = degree_in(difference, self._variable)
        if degree is None or degree > 2 * limits.FACTORING_DEGREE:
            raise UndecidedError("lines.undecided_part")
        for x in (*range(1, degree + 1), 0):
            limits.check_time()
            values = {**self._units, self._variable: (rational_term(x), ZERO)}
            if any(map(sign, parts_of(difference, values))):
                return x
        return None

    def _explained(self, before: Term, term: Term, at: int) -> Note:
        def is_equal(first: Term, second: Term) -> bool:
            with suppress(UndecidedError):
                return self._difference(first, second) is None
            return False

        # Factoring runs the mistakes of multiplying out backwards.
        for source, outcome in ((before, term), (term, before)):
            for name, changed in miscalculations(source):
                if is_equal(changed, outcome):
                    backwards = "factoring." if source is term else ""
                    return LineNote("wrong", f"mistake.{backwards}{name}")
        if any(is_equal(other, before) for other in _with_other_signs(term)):
            return LineNote("wrong", "mistake.factoring.sign")
        if self._is_multiple(before, term):
            return LineNote("wrong", "mistake.factoring.constant")
        return LineNote("wrong", "other_value", at=rational_term(at))

    def _is_multiple(self, first: Term, second: Term) -> bool:
        with suppress(InputError):
            p, q = polynomial_of(first), polynomial_of(second)
            return bool(p) and bool(q) and p * q.leading == q * p.leading
        return False


def _fineness(term: Term) -> int:
    """The number of its factors that vary, each as often as its power says."""
    match term:
        case Negation(inner) | Quotient(inner, _):
            return _fineness(inner)
        case Product(factors):
            return sum(map(_fineness, factors))
        case Power(base, exponent):
            return (natural_exponent(exponent) or 1) * _fineness(base)
    return 1 if variables(term) else 0


def _as_fraction(term: Term) -> tuple[Term, Term]:
    is_fraction = isinstance(term, Quotient) and variables(term.bottom)
    return (
        (term.top, term.bottom)
        if isinstance(term, Quotient) and is_fraction
        else (term, rational_term(1))
    )


def _with_other_signs(term: Term) -> list[Term]:
    """With one sign changed, with all those between the terms of its brackets, and in front."""
    return [*islice(_with_one_other_sign(term), _MOST_SIGNS), _all_changed(term), negated(term)]


def _with_one_other_sign(term: Term) -> Iterator[Term]:
    for index, child in enumerate(children(term)):
        if isinstance(term, Sum):
            yield with_child(term, index, negated(child))
        for changed in _with_one_other_sign(child):
            yield with_child(term, index, changed)


def _all_changed(term: Term) -> Term:
    if isinstance(term, Sum):
        return Sum((term.terms[0], *map(negated, term.terms[1:])))
    return map_children(term, _all_changed)

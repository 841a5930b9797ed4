"""Marks a working on a derivative: each term must be the derivative that it is called."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal
from exactschool.classroom.answers.calculus import smooth_set
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.answers.same_function import Difference, compare_on
from exactschool.classroom.answers.values import Match, match
from exactschool.classroom.lines.chains import PENDING, UNKNOWN, Chain
from exactschool.classroom.lines.marks import Grade, LineNote, MarkedWorking
from exactschool.classroom.lines.miscalculations import miscalculations
from exactschool.classroom.lines.solver import bounded_effort
from exactschool.classroom.lines.wrong_rules import wrong_derivatives
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.formula.build import negated, rational_term
from exactschool.formula.reading.answers.tree import Label, Operand, terms_of
from exactschool.formula.tree import Product, Sum, Term, Variable, substitute, variables
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.derivative import DerivativeExercise
from exactschool.log.step import Log

_ZERO = rational_term(0)
_TANGENTS = ("y", "t", "T")


@dataclass(frozen=True)
class _Subject:
    """What a chain is about: a derivative of f or of a named part, perhaps at a place."""

    name: str
    order: int
    at: Term | None = None


class DerivativeJudge:
    """Keeps, for each subject, the true term and the one that the student wrote last."""

    def __init__(self, log: Log, marked: MarkedWorking) -> None:
        exercise = log.input
        assert isinstance(exercise, DerivativeExercise)
        self._marked, self._order, self._smooth = marked, exercise.order, smooth_set(log)
        self._f, self._variable = exercise.function.left, exercise.function.variable
        self._at = None if exercise.at is None else exercise.at.left
        self._own_names = {"f", "y", (exercise.function.name or "f")[0]} - {self._variable}
        self._true: dict[_Subject, Term] = {_Subject("f", 0): self._f}
        self._true[_Subject("f", self._order)] = log.result.derivative
        self._written: dict[_Subject, Term] = {}
        self._subject: _Subject | None = None
        self._compared: dict[tuple[Term, Term], Difference | bool] = {}
        self._is_finished = False
        self._has_parts = False

    def mark(self, chains: Iterable[Chain]) -> None:
        chains = list(chains)
        # Whoever calls the factors f and g does not mean the whole function by f.
        self._has_parts = any(_name_of(chain) == ("g", 0) for chain in chains)
        for chain in chains:
            subject = self._subject
            try:
                with bounded_effort():
                    self._take(chain)
            except UndecidedError:
                limits.check_time()
                if not chain.fragment.is_soft:
                    self._marked.give(chain.fragment.line, Grade.UNDECIDED)
            if chain.is_beside:
                self._subject = subject
        if not self._is_finished:
            self._marked.unfinished = LineNote("form", "no_derivative")

    def _true_term(self, subject: _Subject) -> Term:
        if subject.at is not None:
            whole = self._true_term(_Subject(subject.name, subject.order))
            return substitute(whole, {self._variable: subject.at})
        if subject not in self._true:
            limits.require_within(subject.order, limits.DERIVATIVE_ORDER, "lines.too_many_parts")
            self._true[subject] = derivative(
                self._true_term(_Subject(subject.name, subject.order - 1))
            )
        return self._true[subject]

    def _term(self, operand: Operand) -> WrittenNumber | None:
        """None for a side with other letters, such as u′v + uv′."""
        forms = terms_of(operand)
        if len(forms) == 1 and set(variables(forms[0].term)) <= {self._variable, PENDING}:
            return forms[0]
        return None

    def _take(self, chain: Chain) -> None:
        entry = chain.entry
        if not entry.is_equation or chain.fragment.is_remark:
            return
        operands = list(entry.operands)
        if not chain.goes_on:
            first = operands[0]
            if isinstance(first, Label) and self._term(first) is None:
                self._subject = self._named(first, operands[1:])
                operands.pop(0)
            else:
                self._subject = self._unnamed(first, is_alone=len(operands) == 1)
        elif self._subject is None and not self._written:
            self._subject = _Subject("f", self._order)
        for side in filter(None, map(self._term, operands)):
            sought = _Subject("f", self._order)
            if self._subject is None and self._is_equal(_plain(side.term), self._true[sought]):
                self._subject = sought  # under a name such as (uv)′
            if self._subject is not None:
                self._take_side(chain, self._subject, side)

    def _named(self, label: Label, sides: list[Operand]) -> _Subject | None:
        letter, order = label.letter, label.primes
        at = None if label.argument is None or variables(label.argument) else label.argument
        if (
            letter == UNKNOWN
            or label.indices
            or (label.argument not in (None, at, Variable(self._variable)))
        ):
            return None
        terms = [_plain(side.term) for side in filter(None, map(self._term, sides))]
        if order == 0 and at is None and terms:
            if letter in self._own_names and self._is_equal(terms[0], self._f):
                return _Subject("f", 0)
            if self._at is not None and letter in _TANGENTS and self._order_is_reached():
                return self._tangent()
            if self._at is not None and letter in "mk" and not variables(terms[0]):
                return _Subject("f", 1, self._at)
            if letter not in self._own_names or (self._has_parts and letter == "f"):
                return self._define(f"{letter} ", terms[0])
        part = _Subject(f"{letter} ", order, at)
        if letter not in self._own_names:
            return part if _Subject(part.name, 0) in self._true else None
        if (
            _Subject(part.name, 0) in self._true
            and terms
            and not self._is_equal(terms[0], self._true_term(_Subject("f", order, at)))
            and not any(one.name == part.name and one.order for one in self._written)
        ):
            return part
        return _Subject("f", order, at)

    def _order_is_reached(self) -> bool:
        return any(subject.name == "f" and subject.order for subject in self._written)

    def _tangent(self) -> _Subject:
        assert self._at is not None
        height, slope = (self._true_term(_Subject("f", order, self._at)) for order in (0, 1))
        run = Sum((Variable(self._variable), negated(self._at)))
        return self._define("tangent", Sum((Product((slope, run)), height)))

    def _define(self, name: str, term: Term) -> _Subject:
        for known in (self._true, self._written):
            for subject in [subject for subject in known if subject.name == name]:
                del known[subject]
        self._true[_Subject(name, 0)] = term
        return _Subject(name, 0)

    def _unnamed(self, first: Operand, is_alone: bool) -> _Subject | None:
        """A term with no name is whichever derivative it equals, or else the one that is due."""
        side = self._term(first)
        if side is None:
            return None
        term = _plain(side.term)
        if self._at is not None and not variables(term) and self._order_is_reached():
            return _Subject("f", self._order, self._at) if is_alone else self._define("aside", term)
        for order in range(self._order, -1, -1):
            if self._is_equal(term, self._true_term(_Subject("f", order))):
                return _Subject("f", order)
        if not is_alone:
            return self._define("aside", term)
        orders = [one.order for one in self._written if one.name == "f" and one.at is None]
        last = _Subject("f", max(orders, default=0))
        if last in self._written and self._is_equal(term, self._written[last]):
            return last
        return _Subject("f", min(last.order + 1, self._order))

    def _take_side(self, chain: Chain, subject: _Subject, side: WrittenNumber) -> None:
        line, term, true = chain.fragment.line, _plain(side.term), self._true_term(subject)
        outcome = self._agreement(replace(side, term=term), true, subject)
        if outcome is False:
            raise UndecidedError("lines.undecided_part")
        if outcome is True:
            self._marked.give(line, Grade.RIGHT)
            is_sought = subject.name == "f" and subject.order == self._order
            if is_sought and PENDING not in variables(side.term):
                self._is_finished = self._is_finished or subject.at in (None, self._at)
        elif chain.fragment.is_soft:
            return
        elif self._marked.first_wrong_line is None:
            self._marked.give(line, Grade.WRONG, self._explained(subject, term, outcome))
        else:
            self._after_a_mistake(line, subject, replace(side, term=term))
        self._written[subject] = term

    def _after_a_mistake(self, line: int, subject: _Subject, side: WrittenNumber) -> None:
        """A wrong part, such as u′, may have gone into any later line."""
        self._marked.give(line, Grade.UNJUDGED)
        expected = self._written.get(subject)
        if expected is None:
            plain, lower = (
                _Subject(subject.name, subject.order),
                _Subject(subject.name, subject.order - 1),
            )
            if subject.at is not None and plain in self._written:
                expected = substitute(self._written[plain], {self._variable: subject.at})
            elif subject.at is None and lower in self._written:
                expected = derivative(self._written[lower])
        if expected is None:
            return
        outcome = self._agreement(side, expected, subject)
        if outcome is True:
            self._marked.give(line, Grade.FOLLOWS)
        elif outcome is not False and subject in self._written:
            self._marked.give(line, Grade.WRONG, self._explained(subject, side.term, outcome))

    def _agreement(self, side: WrittenNumber, true: Term, subject: _Subject) -> Difference | bool:
        if subject.at is None and (variables(side.term) or variables(true)):
            return self._compare(side.term, true)
        if variables(side.term):
            return self._compare(side.term, true) if subject.at is None else False
        fit = match(side, ExactReal.of(true))
        self._marked.approximate |= fit is Match.ROUNDED and not self._is_finished
        return fit >= Match.INEXACT or Difference(mpq(0), is_defined=True)

    def _compare(self, given: Term, true: Term) -> Difference | bool:
        if (given, true) not in self._compared:
            found = given == true or compare_on(given, true, self._f, self._smooth, self._variable)
            self._compared[given, true] = found
        return self._compared[given, true]

    def _is_equal(self, first: Term, second: Term) -> bool:
        with suppress(UndefinedError, ZeroDivisionError):
            return self._compare(first, second) is True
        return False

    def _explained(self, subject: _Subject, term: Term, difference: Difference) -> Note:
        if subject.at is not None or subject.name == "tangent":
            return LineNote("wrong", "tangent" if subject.at is None else "value")
        attempts = []
        if subject in self._written:
            attempts += miscalculations(self._written[subject])
        lower = _Subject(subject.name, subject.order - 1)
        if subject.order:
            attempts += wrong_derivatives(self._written.get(lower) or self._true_term(lower))
        for name, wrong in attempts:
            with suppress(UndecidedError):
                if self._is_equal(term, wrong):
                    return LineNote("wrong", f"mistake.{name}")
            limits.check_time()
        if not difference.is_defined:
            return LineNote("domain", "undefined", at=rational_term(difference.x))
        is_restated = subject in self._written or not subject.order
        key = "other_value" if is_restated else "other_slope"
        return LineNote("wrong", key, at=rational_term(difference.x))


def _plain(term: Term) -> Term:
    return substitute(term, {PENDING: _ZERO})


def _name_of(chain: Chain) -> tuple[str, int] | None:
    first = chain.entry.operands[0] if chain.entry.operands else None
    return (first.letter, first.primes) if isinstance(first, Label) else None

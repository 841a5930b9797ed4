"""Checks the rules of the first release: a domain, the zeros within it, and a sign table."""

import operator
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.factored import Factored
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import Audit, State, checks, require
from exactschool.checker.rational_terms import Divisors, gaps_of, multiplied_out, read_fraction
from exactschool.checker.roots import check_roots
from exactschool.checker.values import check_digits, check_function
from exactschool.formula.reading.reader import Relation
from exactschool.log.curve.steps import Zero
from exactschool.log.solve import FirstSolveResult, SolveExercise
from exactschool.log.solve.retired import (
    Candidates,
    Domain,
    NumeratorZeros,
    OneFraction,
    Signs,
    SignTable,
    SingleStep,
)
from exactschool.log.step import Step
from exactschool.log.values import Number, Span, closed_form, exact_value, with_value

_COMPARISONS = {
    "=": operator.eq,
    "≠": operator.ne,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}

Proved = tuple[Algebraic, Zero]


@dataclass(kw_only=True)
class Examined(State):
    """`waiting` are the rules still to come, in order, each with whether it may be left out."""

    fraction: RationalFunction  # the term, with nothing cancelled
    divisors: Divisors
    digits: int
    waiting: list[tuple[type[SingleStep], bool]]
    done: list[Step] = field(default_factory=list)
    gaps: list[Proved] = field(default_factory=list)
    zeros: list[Proved] = field(default_factory=list)
    signs: Signs | None = None

    @cached_property
    def f(self) -> RationalFunction:
        """The term, with everything cancelled."""
        return self.fraction.reduced()

    @cached_property
    def at_gaps(self) -> Polynomial:
        """It is 0 exactly where the term is undefined."""
        return gaps_of(self.divisors)

    def begin(self, step: SingleStep) -> None:
        """Requires that it is this step's turn."""
        while self.waiting and self.waiting[0][1] and self.waiting[0][0] is not type(step):
            self.waiting.pop(0)
        require(self.waiting and self.waiting.pop(0)[0] is type(step), "rule")
        require(step.uses == tuple(used.id for used in step.premises(self.done)), "uses")
        self.done.append(step)

    def finish(self) -> None:
        require(all(optional for _, optional in self.waiting), "steps")


@dataclass(kw_only=True)
class _Solving(Examined):
    relation: Relation

    def proved_result(self) -> FirstSolveResult:
        assert self.signs is not None
        holds = _COMPARISONS[self.relation]
        # The line falls into cells: the pieces are the even ones, and the cuts the odd ones.
        taken = [holds(self.signs.tests[0].y, 0)]
        for cut, test in zip(self.signs.cuts, self.signs.tests[1:], strict=True):
            taken += [cut.kind == "zero" and holds(0, 0), holds(test.y, 0)]
        return FirstSolveResult(spans_of_cells(self.signs, taken))


def spans_of_cells(signs: Signs, taken: list[bool]) -> tuple[Span, ...]:
    """The maximal intervals made of the cells taken: piece, cut, piece, …, piece."""
    chosen = RealSet.of_cells([exact_value(cut.x) for cut in signs.cuts], taken)
    numbers = {id(exact_value(cut.x)): cut.x for cut in signs.cuts}
    spans = []
    for part in chosen.segments:
        start, end = numbers.get(id(part.start)), numbers.get(id(part.end))
        spans.append(Span(start or "-inf", end or "inf", part.start_closed, part.end_closed))
    return tuple(spans)


def open_first_solving(exercise: SolveExercise, audit: Audit) -> State:
    """Reads the input again, and returns the first state."""
    require(exercise.on is None, "on")
    reading = exercise.statement
    check_function(reading, "statement", e_may_vary=True)
    require(reading.relation or reading.name is None, "statement")
    check_digits(exercise.digits)
    fraction, divisors = read_fraction(reading.difference)
    return _Solving(
        relation=reading.relation or "=",
        audit=audit,
        fraction=fraction,
        divisors=divisors,
        digits=exercise.digits,
        waiting=[
            (Domain, not divisors),
            (OneFraction, True),
            (NumeratorZeros, False),
            (SignTable, False),
        ],
    )


def check_factored(factored: Factored, p: Polynomial, key: str) -> None:
    """The factors multiply to p."""
    require(multiplied_out(factored, key) == RationalFunction(p), key)


def check_same(numbers: Sequence[Number], proved: Sequence[Number], key: str) -> None:
    """These numbers repeat some that have been checked."""
    require(list(numbers) == list(proved), key)


def numbers_of(proved: Sequence[Proved]) -> list[Number]:
    """They know their exact values."""
    return [zero.x for _, zero in proved]


def _all_roots(step: Step, p: Polynomial, state: Examined) -> list[Proved]:
    roots = check_roots(step.substeps, p, state.digits, state.audit) if p.degree > 0 else []
    proved = []
    for root, listed in roots:
        x = with_value(listed.x, ExactReal.root(root, closed_form(listed.x)))
        proved.append((root, Zero(x, listed.multiplicity)))
    return proved


def check_candidates(step: Candidates, numerator: Polynomial, state: Examined) -> list[Proved]:
    """Returns all zeros of the numerator that lie in the domain."""
    require(step.numerator == numerator, "numerator")
    check_factored(step.factored, numerator, "factored")
    inside: list[Proved] = []
    outside: list[Proved] = []
    for proved in _all_roots(step, numerator, state):
        if any(proved[0] == gap for gap, _ in state.gaps):
            outside.append(proved)
        else:
            inside.append(proved)
    check_same(step.dropped, numbers_of(outside), "dropped")
    return inside


def check_zeros(zeros: Sequence[Zero], proved: Sequence[Proved]) -> None:
    """The step lists just the zeros that are proved."""
    require(list(zeros) == [zero for _, zero in proved], "zeros")


def check_signs(
    signs: Signs, function: RationalFunction, zeros: list[Proved], state: Examined
) -> Signs:
    """The cuts are all zeros and gaps, so that one test point gives the sign of its whole piece.

    Returns the same signs, with cuts that know their exact values.
    """
    cuts = [(root, zero.x, "zero") for root, zero in zeros]
    for root, gap in state.gaps:
        cuts.append((root, gap.x, "pole" if root.is_root_of(state.f.bottom) else "hole"))
    cuts.sort(key=lambda cut: cut[0])
    check_same([cut.x for cut in signs.cuts], [number for _, number, _ in cuts], "cuts")
    require([cut.kind for cut in signs.cuts] == [kind for *_, kind in cuts], "kind")
    require(all(a != b for a, b in pairwise(numbers_of(zeros))), "cuts")  # or [a, b] reads as {a}
    require(len(signs.tests) == len(cuts) + 1, "tests")
    for (root, *_), (before, after) in zip(cuts, pairwise(signs.tests), strict=True):
        require(root.compare(before.x) > 0 > root.compare(after.x), "tests")
    for test in signs.tests:
        limits.check_time()
        require(test.y == function(test.x), "tests")
    known = [replace(cut, x=x) for cut, (_, x, _) in zip(signs.cuts, cuts, strict=True)]
    return Signs(tuple(known), signs.tests)


@checks(Examined, Domain)
def _domain(step: Domain, state: Examined) -> None:
    state.begin(step)
    require(step.product == step.product.primitive(), "product")
    require(step.product.square_free_part().primitive() == state.at_gaps, "product")
    state.gaps = _all_roots(step, step.product, state)
    check_same(step.gaps, numbers_of(state.gaps), "gaps")
    values = [state.divisors.get(listed.term) for listed in step.divisors]
    require(Counter(values) == Counter(set(state.divisors.values())), "divisors")
    for listed in step.divisors:
        value = state.divisors[listed.term]
        require(multiplied_out(listed.value, "value") == value, "value")
        zeros = [i for i, (root, _) in enumerate(state.gaps) if root.is_root_of(value.top)]
        require(list(listed.excludes) == zeros, "excludes")


@checks(Examined, OneFraction)
def _one_fraction(step: OneFraction, state: Examined) -> None:
    state.begin(step)
    require(step.fraction == state.fraction, "fraction")
    check_factored(step.bottom, state.fraction.bottom, "bottom")
    total = Polynomial()
    for addend in step.addends:
        extension = multiplied_out(addend.extension, "extension")
        require(extension.is_polynomial, "extension")
        total += addend.top * extension.top
    require(not step.addends or total == state.fraction.top, "addends")


@checks(Examined, NumeratorZeros)
def _numerator_zeros(step: NumeratorZeros, state: Examined) -> None:
    state.begin(step)
    state.zeros = check_candidates(step, state.fraction.top, state)
    check_zeros(step.zeros, state.zeros)


@checks(Examined, SignTable)
def _sign_table(step: SignTable, state: Examined) -> None:
    state.begin(step)
    state.signs = check_signs(step.signs, state.f, state.zeros, state)
    require(multiplied_out(step.function, "function") == state.f, "function")
    require(len(step.rows) == len(step.function.factors), "rows")
    for (p, _), row in zip(step.function.factors, step.rows, strict=True):
        require(p.gcd(p.derivative()).degree == 0, "function")
        require(list(row) == ["0+-"[p.sign_at(test.x)] for test in step.signs.tests], "rows")

"""What the checks of a working have proved so far, and how they check its parts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.region import Region
from exactschool.analysis.sets import NoPeriodError, RealSet, Segment
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.checker.audit import Audit, State, checks, require
from exactschool.checker.values import check_rounding
from exactschool.checker.working.conditions import conditions, is_defined
from exactschool.checker.working.identity import Identities
from exactschool.errors import UndefinedError
from exactschool.formula.build import rational_term
from exactschool.formula.reading.reader import Reading
from exactschool.formula.statement import Comparison, Statement, all_sides, letters
from exactschool.formula.tree import Call, Negation, Sum, Term, Variable, substitute, variables
from exactschool.log.step import Step
from exactschool.log.values import Number, Span, closed_form
from exactschool.log.working import Ending, Move, Part, SavedSet

ZERO = rational_term(0)
_SAMPLES = [mpq(n, 7) for n in (3, 9, -4, 17, -13, 31, 80, -45)]
_SAMPLE_BITS = 256


@dataclass(kw_only=True)
class Working(State):
    """`statement` has the solutions of `first` in the region, or more if it `has_gained`.

    Once it `is_ended`, `solution` holds these; None if they stay open. `domain` is the part of the
    region in which `first` is defined.
    """

    first: Statement
    statement: Statement
    region: Region
    domain: Region
    x: Variable
    digits: int
    constants: Field = field(default_factory=Field)
    is_begun: bool = False
    has_gained: bool = False
    is_ended: bool = False
    solution: RealSet | None = None

    @staticmethod
    def of(reading: Reading, region: Region, digits: int, audit: Audit) -> Working:
        """For another topic, whose exercise is this statement."""
        return Working(
            audit=audit,
            first=reading.statement,
            statement=reading.statement,
            region=region,
            domain=region,
            x=Variable(reading.variable),
            digits=digits,
        )

    def finish(self) -> None:
        require(self.is_ended and not (self.has_gained and self.solution), "steps")

    def of_part(self, statement: Statement, region: Region, x: Variable | None = None) -> Working:
        """The state in which the working of another statement starts."""
        return Working(
            audit=self.audit,
            first=statement,
            statement=statement,
            region=region,
            domain=region,
            x=x or self.x,
            digits=self.digits,
            constants=self.constants,
        )

    def begin(self, statement: Statement, may_hold_k: bool = False) -> None:
        """Requires that a step starts from the last line, which is defined in all of the region."""
        require(not self.is_ended and statement == self.statement, "rule")
        require(len(letters(statement) - {self.x.name}) <= may_hold_k, "rule")
        if not self.is_begun and isinstance(statement, Comparison):
            self.require_defined(statement.sides, "rule")
        self.is_begun = True

    def begin_line(self, step: Move, may_hold_k: bool = False) -> Comparison:
        """Moves on to the next line, and returns the one before."""
        self.begin(step.before, may_hold_k)
        require(isinstance(step.before, Comparison), "before")
        assert isinstance(step.before, Comparison)
        self.require_defined(all_sides(step.after), "after")
        self.statement = step.after
        return step.before

    def begin_ending(self, step: Ending) -> Comparison:
        """For an ending of one equation or inequality, which it returns."""
        self.begin(step.statement)
        return simple(step.statement, "statement")

    def require_defined(self, terms: Sequence[Term], key: str) -> None:
        """The k of a general solution may stand only where every value will do."""
        for term in terms:
            for part, _ in conditions(term):
                require(set(variables(part)) <= {self.x.name}, key)
            require(is_defined(term, self.region), key)

    @property
    def identities(self) -> Identities:
        return Identities(self.region, self.constants)

    def require_equal(self, first: Term, second: Term, key: str) -> None:
        """In the region. What is neither proved nor refuted by a sample is left unproved."""
        require(not self._differ_somewhere(first, second), key)
        has_k = {*variables(first), *variables(second)} - {self.x.name}
        # The signs between bars are known for the variable alone.
        identities = Identities(Region() if has_k else self.region, self.constants)
        if not identities.are_equal(first, second):
            require(variables(first) or variables(second), key)
            self.audit.leave_unproved("working.verify.identity")

    def parts(self, steps: Sequence[Step], begin: Callable[[Part], Working]) -> list[Working]:
        """Checks substeps that are parts. `begin` gives the first state of each."""
        host = _Host(audit=self.audit, begin=begin)
        self.audit.run(steps, host)
        return host.worked

    def one_part(self, steps: Sequence[Step], region: Region, x: Variable | None = None) -> Working:
        """Checks substeps that are just one part, for any statement."""
        require(len(steps) == 1 and not getattr(steps[0], "narrowed", True), "substeps")
        return self.parts(steps, lambda part: self.of_part(part.statement, region, x))[0]

    def conclude(self, step: Ending, found: RealSet | None) -> None:
        """The step has found these solutions. It may always leave them open."""
        self.is_ended, self.solution = True, None
        if step.solution is not None:
            require(found is not None, "solution")
            assert found is not None
            with suppress(NoPeriodError):
                self.solution = self.region.within(found)
            require(self.solution is not None, "solution")
            assert self.solution is not None
            self.check_saved(step.solution, self.solution, "solution")
        require(
            step.restricted == (self.solution is not None and self.solution != found), "restricted"
        )

    def check_saved(self, saved: SavedSet, proved: RealSet, key: str) -> None:
        """The printed set is the proved one."""
        require((saved.period is None) == (proved.period is None), key)
        if saved.period is not None and proved.period is not None:
            require(closed_form(saved.period), key)
            self.check_number(saved.period, proved.period, key, saved.in_degrees)
        if saved.lacks_only_points:
            require(proved.period is not None and proved.complement().is_discrete, key)
        self.check_spans(saved.spans, proved.one_period(), key, saved.in_degrees)

    def check_spans(
        self, spans: Sequence[Span], proved: Sequence[Segment], key: str, degrees: bool = False
    ) -> None:
        require(len(spans) == len(proved), key)
        for span, segment in zip(spans, proved, strict=True):
            require(
                (span.from_closed, span.to_closed) == (segment.start_closed, segment.end_closed),
                key,
            )
            require((span.from_ == span.to) == segment.is_point, key)
            for number, end in ((span.from_, segment.start), (span.to, segment.end)):
                require(isinstance(number, Number) == (end is not None), key)
                if isinstance(number, Number) and end is not None:
                    self.check_number(number, end, key, degrees)

    def check_numbers(
        self,
        numbers: Sequence[Number],
        proved: Sequence[ExactReal],
        key: str,
        degrees: bool = False,
    ) -> None:
        require(len(numbers) == len(proved), key)
        for number, value in zip(numbers, proved, strict=True):
            self.check_number(number, value, key, degrees)

    def check_number(
        self, number: Number, value: ExactReal, key: str, degrees: bool = False
    ) -> None:
        """With `degrees`, the number counts those of the angle."""
        check_rounding(number, self.digits)
        form = closed_form(number)
        if form is not None:
            require(not variables(form), key)
            require(ExactReal.of(Call("degrees", form) if degrees else form) == value, key)
            value = ExactReal.of(form)
        require(form is not None or not degrees, key)
        require(value.compare(number.lower) >= 0 >= value.compare(number.upper), key)

    def _differ_somewhere(self, first: Term, second: Term) -> bool:
        """A test by enclosures, which shares nothing with the algebra that proves an identity."""
        if first == second:
            return False
        difference = Sum((first, Negation(second)))
        others = {name: rational_term(3) for name in variables(difference) if name != self.x.name}
        points = [
            *_SAMPLES,
            *(s.inner_point() for s in self.region.sets[0].segments[:2] if not s.is_point),
        ]
        inside = (
            x for x in points if all(ExactReal.rational(x) in one for one in self.region.sets)
        )
        outward = Outward(_SAMPLE_BITS)
        with suppress(UndefinedError):
            evaluate = Evaluator(substitute(difference, others))
            for x, _ in zip(inside, range(2), strict=False):
                value = evaluate(outward, outward.number(x))
                if value.total and value.excludes_zero:
                    return True
        return False


@dataclass(kw_only=True)
class _Host(State):
    begin: Callable[[Part], Working]
    worked: list[Working] = field(default_factory=list)


@checks(_Host, Part)
def _part(step: Part, host: _Host) -> None:
    working = host.begin(step)
    host.audit.run(step.substeps, working)
    host.worked.append(working)


def simple(statement: Statement, key: str) -> Comparison:
    """Requires one relation between two sides."""
    require(isinstance(statement, Comparison) and not statement.is_chain, key)
    assert isinstance(statement, Comparison)
    return statement


def one_side(comparison: Comparison) -> Term:
    """left − right."""
    if comparison.right == ZERO:
        return comparison.left
    return Sum((comparison.left, Negation(comparison.right)))

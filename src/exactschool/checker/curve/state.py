"""What the checks of a discussion have proved so far."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import MISSING, dataclass, field, fields, replace
from typing import Any, Literal, TypeAlias

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import REALS, RealSet, Segment
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.audit import Audit, State, checks, require
from exactschool.checker.curve.heights import checked_value
from exactschool.checker.derivative.rules import algebra_in
from exactschool.checker.rational_terms import is_fraction, read_fraction
from exactschool.checker.working.state import Working
from exactschool.formula.build import polynomial_term
from exactschool.formula.tree import Quotient, Term, Variable
from exactschool.log.curve import CurveResult
from exactschool.log.curve.parts import Section, sections_for
from exactschool.log.curve.steps import KeyPoint, LimitValue, Undecided
from exactschool.log.step import Step
from exactschool.log.values import Number, Point, Span, closed_form, exact_value, with_value

ORIGIN = ExactReal.rational(0)
Limit: TypeAlias = ExactReal | Literal["inf", "-inf", "none"]
Sides: TypeAlias = tuple[Limit | None, Limit | None]  # from the left, and from the right


@dataclass(kw_only=True)
class Discussion(State):
    """`terms` are f and its derivatives, and `fractions` the same for a rational function.

    `region` is the domain, or one period of it. `found` has the proved fields of the result.
    """

    algebra: Working
    parts: Sequence[str]
    terms: list[Term]
    fractions: list[RationalFunction]
    region: Region
    domain: RealSet | None = None
    period: ExactReal | None = None
    is_least_period: bool = True
    has_long_derivative: bool = False
    smooth: Region | None = None  # the region without its rough points
    rough: list[ExactReal] = field(default_factory=list)
    slopes: list[tuple[ExactReal, Sides]] = field(default_factory=list)
    zeros: dict[int, RealSet] = field(default_factory=dict)  # by the order of the derivative
    edges: list[tuple[Number, Sides, int | None]] = field(default_factory=list)
    open_ends: list[ExactReal] | None = None  # those that are still to come
    lacks_an_edge: bool = False
    holes: list[Point] = field(default_factory=list)
    far: dict[tuple[str, str], Limit] = field(default_factory=dict)  # by side and role
    pieces: list[tuple[Segment, int]] = field(default_factory=list)  # with the sign of f′
    key_points: list[KeyPoint] = field(default_factory=list)
    found: dict[str, Any] = field(default_factory=dict)
    seen: list[object] = field(default_factory=list)  # the steps that may occur only once
    done: set[Section] = field(default_factory=set)
    undecided: list[Section] = field(default_factory=list)

    @staticmethod
    def of(
        term: Term, x: Variable, digits: int, on: RealSet, parts: Sequence[str], audit: Audit
    ) -> Discussion:
        region = Region((on,))
        return Discussion(
            audit=audit,
            algebra=algebra_in(Region(), x, audit, digits),
            parts=parts,
            terms=[term],
            fractions=[read_fraction(term)[0].reduced()] if is_fraction(term) else [],
            region=region,
        )

    @property
    def f(self) -> Term:
        return self.terms[0]

    @property
    def is_rational(self) -> bool:
        return bool(self.fractions)

    @property
    def whole_domain(self) -> RealSet:
        require(self.domain is not None, "rule")
        return self.domain or REALS

    @property
    def scope(self) -> RealSet:
        """The set of the region. A step that needs it is false if it has infinitely many parts."""
        require(self.domain is not None and self.region.as_set.period is None, "rule")
        return self.region.as_set

    @property
    def wanted(self) -> set[Section]:
        if self.domain is None:
            return {"domain"}
        is_closed = all(part.start_closed and part.end_closed for part in self.domain.segments)
        return sections_for(self.parts, is_closed and self.domain.is_bounded)

    def begin(self, step: Step, section: Section, *key: object) -> None:
        """Requires that the section was asked for, and that this step has not been made before."""
        name = (step.rule, *key)
        require(name not in self.seen and section in self.wanted, "rule")
        self.seen.append(name)

    def reaches(self, x: ExactReal) -> tuple[bool, bool]:
        """Whether the domain comes up to a number from the left, and from the right."""
        intervals = [part for part in self.scope.segments if not part.is_point]
        behind = self.period if self.period is not None and x == 0 else x
        return (
            any(behind in Segment(part.start, part.end, False, True) for part in intervals),
            any(x in Segment(part.start, part.end, True, False) for part in intervals),
        )

    def number(self, number: Number, value: ExactReal, key: str) -> Number:
        """Requires that the number is this value. Returns it knowing that, and its closed form."""
        self.algebra.check_number(number, value, key)
        form = closed_form(number)
        if form is not None and isinstance(value.algebraic, Algebraic):
            value = ExactReal.root(value.algebraic, form)
        elif form is not None and value.algebraic is None:
            value = ExactReal.of(form)
        return with_value(number, value)

    def value(self, number: Number, of: Term | RationalFunction, x: Number, key: str) -> Number:
        """Requires that the number is the value of a function at the checked x."""
        place = exact_value(x)
        if isinstance(of, RationalFunction):
            if isinstance(place.algebraic, Algebraic):
                return checked_value(number, of, place.algebraic, x, self.algebra.digits)
            of = Quotient(polynomial_term(of.top), polynomial_term(of.bottom))
        if place.form is None:
            return self.number(number, place.value_of(of), key)
        return self.number(number, ExactReal.of(value_at(of, place.form)), key)

    def function(self, order: int = 0) -> Term | RationalFunction:
        """f or a derivative, in the form in which its values are found most surely."""
        return self.fractions[order] if self.is_rational else self.terms[order]

    def limit(self, saved: LimitValue | None, proved: Limit | None, key: str) -> None:
        if isinstance(saved, Number) and isinstance(proved, ExactReal):
            self.number(saved, proved, key)
        else:
            require(not isinstance(proved, ExactReal) and saved == proved, key)

    def spans(self, spans: Sequence[Span], proved: Sequence[Segment], key: str) -> tuple[Span, ...]:
        """Requires that they are these intervals. Returns them with ends that know their values."""
        require(len(spans) == len(proved), key)
        checked = []
        for span, part in zip(spans, proved, strict=True):
            require((span.from_closed, span.to_closed) == (part.start_closed, part.end_closed), key)
            require((span.from_ == span.to) == part.is_point, key)
            require((span.from_ == "-inf", span.to == "inf") == (not part.start, not part.end), key)
            if isinstance(span.from_, Number) and part.start is not None:
                span = replace(span, from_=self.number(span.from_, part.start, key))
            if isinstance(span.to, Number) and part.end is not None:
                span = replace(span, to=self.number(span.to, part.end, key))
            checked.append(span)
        return tuple(checked)

    def finish(self) -> None:
        self.done |= _needing_no_step(self)
        require(self.wanted <= self.done | set(self.undecided), "steps")
        if {"edges", "infinity"} <= self.wanted - set(self.undecided):
            require("asymptotes" in self.found, "steps")

    def proved_result(self) -> CurveResult:
        required = [one.name for one in fields(CurveResult) if one.default is MISSING]
        values: dict[str, Any] = dict.fromkeys(required) | self.found
        return CurveResult(**values, undecided=tuple(self.undecided))

    def is_open(self) -> bool:
        return bool(self.undecided)


def _needing_no_step(state: Discussion) -> set[Section]:
    if state.domain is None or state.region.as_set.period is not None:
        return set()
    is_bounded = state.period is not None or state.domain.is_bounded
    return {"infinity"} if is_bounded and not state.is_rational else set()


@checks(Discussion, Undecided)
def _undecided(step: Undecided, state: Discussion) -> None:
    """It claims nothing."""
    state.begin(step, step.section, step.section)
    require(step.section not in state.done, "section")
    state.undecided.append(step.section)

"""What the sections of a discussion have found so far."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, TypeAlias

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.one_fraction import as_written, is_rational_function
from exactschool.analysis.region import Region
from exactschool.analysis.sets import REALS, NoPeriodError, RealSet, Segment
from exactschool.arithmetic.polynomial import X
from exactschool.errors import UndecidedError
from exactschool.formula.statement import compared
from exactschool.formula.tree import Term, Variable, size, subterms
from exactschool.log.curve.parts import Section
from exactschool.log.curve.steps import LimitValue, Undecided
from exactschool.log.saved_sets import saved_spans
from exactschool.log.step import AnyStep, Recorder, of_kind
from exactschool.log.values import Number, Span, number_of
from exactschool.topics.curve.closed_forms import rational_image
from exactschool.topics.working import setting_for
from exactschool.topics.working.angles import is_trigonometric
from exactschool.topics.working.expansion import ZERO

ORIGIN = ExactReal.rational(0)
# Of numerator and denominator together, and of a term's parts. Beyond, nobody follows a working.
_HIGHEST_WORKED_DEGREE, _MOST_WORKED_PARTS = 12, 100
Limit: TypeAlias = ExactReal | Literal["inf", "-inf", "none"]


class NotFoundError(UndecidedError):
    """A section lacks something that it needs."""

    def __init__(self) -> None:
        super().__init__("curve.undecided.error")


class CurveStudy:
    """`terms` are f and its derivatives so far, and `fractions` the same for a rational function.

    `domain` is the whole one. `region` is the part that is discussed: one period, or all of it.
    """

    def __init__(self, term: Term, x: Variable, digits: int, log: Recorder) -> None:
        self.x, self.digits, self._log = x, digits, log
        self.terms = [term]
        self.written = as_written(term) if is_rational_function(term) else None
        self.fractions = [] if self.written is None else [self.written.fraction.reduced()]
        self.hints = [X] if self.written is None else [X, *self.written.factors]  # seen factors
        setting = setting_for(compared(term, "=", ZERO), x.name, digits)
        self.setting = replace(setting, answers_in_degrees=False)
        self.domain, self.region = REALS, Region()
        self.period: ExactReal | None = None
        self.smooth = Region()  # the region without its rough points
        self.rough: list[ExactReal] = []
        self.undecided: set[Section] = set()
        self.features: list[ExactReal] = []  # the places that a table of values should span

    @property
    def f(self) -> Term:
        return self.terms[0]

    @property
    def is_rational(self) -> bool:
        return self.written is not None

    @property
    def is_long(self) -> bool:
        """Whether it is a rational function that is better worked on as one fraction."""
        if not self.is_rational:
            return False
        degree = self.fractions[0].top.degree + self.fractions[0].bottom.degree
        return degree > _HIGHEST_WORKED_DEGREE or size(self.f) > _MOST_WORKED_PARTS

    @property
    def has_angles(self) -> bool:
        return any(map(is_trigonometric, subterms(self.f)))

    @property
    def scope(self) -> RealSet:
        """The set of the region. Raises `NoPeriodError` if it has infinitely many parts."""
        found = self.region.as_set
        if found.period is not None:
            raise NoPeriodError
        return found

    @property
    def is_compact(self) -> bool:
        parts = self.domain.segments
        return self.domain.is_bounded and all(s.start_closed and s.end_closed for s in parts)

    def add(self, step: AnyStep) -> AnyStep:
        return self._log.add(step)

    def recorded(self, kind: type[AnyStep]) -> list[AnyStep]:
        return list(of_kind(self._log.steps, kind))

    def leave_open(self, section: Section) -> None:
        if section not in self.undecided:
            self.undecided.add(section)
            is_bounded = any(one.is_bounded for one in self.region.sets)
            self.add(Undecided(section, needs_bounds=self.has_angles and not is_bounded))

    def need(self, *sections: Section) -> None:
        """Gives up the section at hand if one that it rests on is open."""
        if self.undecided.intersection(sections):
            raise NotFoundError

    def reaches(self, x: ExactReal) -> tuple[bool, bool]:
        """Whether the domain comes up to a number from the left, and from the right."""
        behind = self.period if self.period is not None and x == ORIGIN else x
        left = right = False
        for part in self.scope.segments:
            if not part.is_point:
                left = left or behind in replace(part, start_closed=False, end_closed=True)
                right = right or x in replace(part, start_closed=True, end_closed=False)
        return left, right

    def value(self, x: ExactReal, order: int = 0) -> ExactReal:
        """That of f, or of a derivative."""
        if self.is_rational:
            return rational_image(self.fractions[order], x, thorough=order == 0)
        return x.value_of(self.terms[order])

    def number(self, value: ExactReal) -> Number:
        return number_of(value, self.digits)

    def saved_limit(self, limit: Limit) -> LimitValue:
        return self.number(limit) if isinstance(limit, ExactReal) else limit

    def spans(self, segments: Iterable[Segment]) -> tuple[Span, ...]:
        return saved_spans(list(segments), self.digits)

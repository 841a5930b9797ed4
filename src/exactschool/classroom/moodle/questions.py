"""What a cloze question asks for each topic, as lines of text with gaps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from html import escape
from itertools import islice
from typing import Any, get_args

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.radicals.polar import is_polar
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.classroom.answers.calculus import smooth_set
from exactschool.classroom.answers.lists import solved_line
from exactschool.classroom.answers.same_function import smooth_points
from exactschool.classroom.moodle.gaps import MOST_PLACES, Gap, NoGapError, choice, numerical
from exactschool.formula.build import rational_term
from exactschool.formula.printing.to_latex import to_latex
from exactschool.log.conic import ConicResult, ConicType
from exactschool.log.conic.steps import DrawTangents
from exactschool.log.curve import CurveResult
from exactschool.log.curve.steps import DomainEdge, FarOut
from exactschool.log.derivative import DerivativeExercise
from exactschool.log.divide import Division, LongDivision
from exactschool.log.factor import FactorResult
from exactschool.log.roots import RootsResult
from exactschool.log.saved_sets import in_degrees
from exactschool.log.step import Log, last_of_kind, of_kind
from exactschool.log.values import (
    Number,
    Point,
    Span,
    exact_value,
    is_point,
    number_of,
    rational_number,
)
from exactschool.present.blocks import Text
from exactschool.present.page import Page
from exactschool.present.wording.derivative.rules import derivative_name, letter_of
from exactschool.present.wording.solve import solution_set


@dataclass(frozen=True)
class Questions:
    page: Page
    places: int

    def lines(self, log: Log) -> list[Text]:
        """Empty for an answer that does not fit into gaps."""
        try:
            return self._lines(log)
        except NoGapError:
            return []

    def _lines(self, log: Log) -> list[Text]:
        result: Any = log.result
        match log.input.topic:
            case "roots" if result.nonreal:
                return list(self._complex_roots(result))
            case "factor":
                return list(self._linear_factors(result))
            case "roots":
                return list(self._numbers("roots", [root.x for root in result.roots]))
            case "zeros" if not result.vanishing:
                return list(self._numbers("zeros", [zero.x for zero in result.zeros]))
            case "divide":
                return list(self._division(last_of_kind(log.steps, LongDivision).division))
            case "solve":
                return list(self._solve(log))
            case "curve":
                return list(self._curve(log))
            case "conic":
                return list(self._conic(log))
            case "derivative":
                return list(self._derivative(log))
            case "lim":
                return [self._limit(result.value)]
            case "digits":
                return [(*self._say("value"), " ", self._gap(result.value))]
        return []

    def _say(self, key: str, **values: object) -> Text:
        return self.page.say(f"moodle.{key}", **values)

    def _gap(self, value: Number | mpq) -> Gap:
        return numerical(value, self.places)

    def _pick(self, table: str, names: Sequence[str], right: str) -> Gap:
        options = [escape(self.page.plain(f"{table}.{name}").split("|")[0]) for name in names]
        return choice(options, names.index(right))

    def _named(self, template: str, value: Number | mpq, **values: object) -> Text:
        return (self.page.math(template, **values), " = ", self._gap(value), "\u2003")

    def _numbers(self, key: str, numbers: Sequence[Number]) -> Iterator[Text]:
        if not numbers:
            yield (*self._say(f"count.{key}"), " ", self._gap(mpq(0)))
            return
        yield self._say(f"ascending.{key}")
        yield sum((self._named("{x}_{i}", x, i=i) for i, x in enumerate(numbers, 1)), ())

    def _complex_roots(self, result: RootsResult) -> Iterator[Text]:
        yield from self._numbers("real_roots", [root.x for root in result.roots])
        yield self._say("ascending.nonreal")
        for root in result.nonreal or ():
            if root.im.upper > 0:
                yield (*self._named("a", root.re), *self._named("b", root.im))

    def _linear_factors(self, result: FactorResult) -> Iterator[Text]:
        """Only a product of linear factors fits into gaps that do not give its form away."""
        if not result.factors or any(factor.polynomial.degree > 1 for factor in result.factors):
            return
        leading, roots = result.constant, []
        for factor in result.factors:
            b, a = factor.polynomial.coefficients
            leading *= a**factor.power
            roots.append((-b / a, mpq(factor.power)))
        yield self._say("linear_factors")
        yield self._named("a", leading)
        for i, (root, power) in enumerate(sorted(roots), 1):
            yield (*self._named("r_{i}", root, i=i), *self._named("n_{i}", power, i=i))

    def _point(self, point: Point) -> Text:
        return (*self._named("{x}", point.x), *self._named("y", point.y))

    def _polynomial(self, p: Polynomial, degree: int) -> Text:
        text: list[Any] = []
        for power in range(max(degree, 0), -1, -1):
            monomial = self.page.box(Polynomial.monomial(1, power))
            text += [self._gap(p.coefficient(power)), *([" ", monomial, " + "] if power else [])]
        return tuple(text)

    def _division(self, division: Division) -> Iterator[Text]:
        quotient, remainder = division.quotient, division.remainder
        yield (*self._say("quotient"), " ", *self._polynomial(quotient, quotient.degree))
        degree = division.divisor.degree - 1  # whatever the remainder's own degree is
        yield (*self._say("remainder"), " ", *self._polynomial(remainder, degree))

    def _solve(self, log: Log) -> Iterator[Text]:
        """In degrees if the printout is. Of a repeating set, the period and what lies in one."""
        spans, period, printed = log.result.solution, log.result.period, solution_set(log)
        if printed is not None and printed.in_degrees:
            yield self._say("in_degrees")
            spans = [replace(s, from_=_degrees(s.from_), to=_degrees(s.to)) for s in spans]
            period = None if period is None else _degrees(period)
        if period is not None:
            yield (*self._say("period"), " ", self._gap(period))
            yield self._say("one_period")
        yield from self._solution(spans, period)

    def _solution(self, spans: Sequence[Span], period: Number | None) -> Iterator[Text]:
        """The ends of the solution set, and then whether each end and each stretch belongs."""
        ends = _boundary(spans, period)
        if not ends:
            options = [rf"\({to_latex(self.page.box(name))}\)" for name in "∅ℝ"]
            yield (*self._say("solution_set"), " ", choice(options, len(spans), with_formulas=True))
            return
        if all(span.from_ == span.to for span in spans):
            yield from self._numbers("solutions", ends)
            return
        yield from self._numbers("ends", ends)
        yield self._say("belongs")
        closed = [
            e for s in spans for e, has in ((s.from_, s.from_closed), (s.to, s.to_closed)) if has
        ]
        starts = [span.from_ for span in spans if span.from_ != span.to]
        if period is None:
            yield self._belongs("{x} < {x}_1", 0, "-inf" in starts)
        last = "{x} > {x}_{i}" if period is None else "{x}_{i} < {x} < {x}_1 + p"
        for i, end in enumerate(ends, 1):
            yield self._belongs("{x} = {x}_{i}", i, end in closed)
            stretch = "{x}_{i} < {x} < {x}_{next}" if i < len(ends) else last
            yield self._belongs(stretch, i, end in starts)

    def _belongs(self, template: str, index: int, belongs: bool) -> Text:
        gap = self._pick("moodle.choices", ("yes", "no"), "yes" if belongs else "no")
        return (self.page.math(template, i=index, next=index + 1), "\u2003", gap)

    def _curve(self, log: Log) -> Iterator[Text]:
        """A section that was not asked for has no gaps."""
        result: CurveResult = log.result
        if result.period is not None:
            yield (*self._say("function_period"), " ", self._gap(result.period))
            yield self._say("one_period")
        if result.zeros is not None and not (result.zero_everywhere or result.zero_intervals):
            yield from self._numbers("zeros", [zero.x for zero in result.zeros])
        if result.poles is not None:
            yield from self._numbers("poles", [pole.x for pole in result.poles])
        elif result.holes is not None:
            edges = of_kind(log.steps, DomainEdge)
            yield from self._numbers("vertical", [e.x for e in edges if e.kind == "asymptote"])
        for key in ("holes", "extrema", "inflections"):
            points = getattr(result, key)
            if points is None or (key == "holes" and not points and result.poles is None):
                continue
            yield from [self._say(f"ascending.{key}")] if points else self._numbers(key, ())
            for point in points:
                kinds = ("maximum", "minimum")
                kind = [self._pick("moodle.choices", kinds, point.kind)] if key == "extrema" else []
                yield (*self._point(point), *kind)
        yield from self._far_asymptotes(log)
        if getattr(log.input, "on", None) is not None:
            heights = {point.kind: point.y for point in result.global_extrema or ()}
            for kind_name, y in sorted(heights.items()):
                yield (*self._say(f"global_{kind_name}"), " ", self._gap(y))

    def _far_asymptotes(self, log: Log) -> Iterator[Text]:
        result: CurveResult = log.result
        part = result.polynomial_part
        if part is not None and any(exact_value(b) != 0 for _, b, _ in result.asymptotes or ()):
            yield (*self._say("asymptote"), " ", *self._polynomial(part, 1))
        slope: Number | mpq = mpq(0)
        for step in of_kind(log.steps, FarOut):
            if isinstance(step.value, Number) and step.role == "slope":
                slope = step.value
            elif isinstance(step.value, Number):
                m = self._named("m", slope if step.role == "offset" else mpq(0))
                yield (*self._say(f"far.{step.at}"), " ", *m, *self._named("b", step.value))

    def _derivative(self, log: Log) -> Iterator[Text]:
        """A term fits into no gap, so without a point its values at two points are asked for."""
        exercise, result = log.input, log.result
        assert isinstance(exercise, DerivativeExercise)
        name = partial(derivative_name, letter_of(exercise), exercise.order, self.page)
        if exercise.at is None:
            yield self._say("test_values")
            for x in islice(smooth_points(exercise.function.left, smooth_set(log)), 2):
                value = ExactReal.of(value_at(result.derivative, rational_term(x)))
                yield self._named("{f}", number_of(value, MOST_PLACES + 3), f=name(x))
            return
        if result.value is None or result.tangent is None:
            raise NoGapError
        yield self._named("{f}", result.value, f=name(exercise.at))
        line = solved_line(*(exact_value(number).term for number in result.tangent))
        slope, offset = (self._gap(number_of(ExactReal.of(t), MOST_PLACES + 3)) for t in line)
        yield (*self._say("tangent"), " ", slope, " ", self.page.math("{x}"), " + ", offset)

    def _limit(self, value: Number | str | None) -> Text:
        if isinstance(value, Number):
            return (*self._say("limit"), " ", self._gap(value))
        right = {"inf": "inf", "-inf": "minus_inf", None: "none"}[value]
        gap = self._pick("moodle.choices", ("finite", "inf", "minus_inf", "none"), right)
        return (*self._say("limit"), " ", gap)

    def _conic(self, log: Log) -> Iterator[Text]:
        """It asks only for what the exercise does not give."""
        exercise: Any = log.input
        result: ConicResult = log.result
        roles = {given.role for given in exercise.given}
        if "type" not in roles:
            gap = self._pick("check.types", get_args(ConicType), str(result.type))
            yield (*self._say("type"), " ", gap)
        if roles or is_polar(exercise.equation):
            yield self._say("equation")
            pairs = zip("ABCDEF", result.equation, strict=True)
            yield sum((self._named(letter, number) for letter, number in pairs), ())
        if not roles:
            yield from self._conic_elements(result)
        yield from self._conic_lines(log)

    def _conic_lines(self, log: Log) -> Iterator[Text]:
        result: ConicResult = log.result
        if result.intersections == ():
            yield from self._numbers("intersections", ())
        elif result.intersections:
            yield self._say("ascending.intersections")
            yield from map(self._point, result.intersections)
        if result.chord is not None:
            yield (*self._say("chord"), " ", self._gap(result.chord))
        for drawn in of_kind(log.steps, DrawTangents):
            lines = [tangent.solved for tangent in drawn.tangents]
            yield from [self._say("ascending.tangents")] if lines else self._numbers("tangents", ())
            sloped = [(line.slope, line.intercept) for line in lines if line.slope is not None]
            for slope, intercept in sorted(sloped, key=lambda pair: pair[0].lower):
                yield (*self._named("m", slope), *self._named("n", intercept))
            yield from (self._named("{x}", line.intercept) for line in lines if line.slope is None)

    def _conic_elements(self, result: ConicResult) -> Iterator[Text]:
        if (point := result.center or next(iter(result.vertices), None)) is not None:
            yield (*self._say("center"), " ", *self._point(point))
        if result.semi_axes is not None:
            a, b = result.semi_axes
            yield (*self._say("semi_axes"), " ", *self._named("a", a), *self._named("b", b))
        if result.foci:
            yield (*self._say("focus"), " ", *self._point(result.foci[-1]))


def _boundary(spans: Sequence[Span], period: Number | None) -> list[Number]:
    """With a period, those in [0, period). An interval that runs on through 0 has no end there."""
    every_end = (end for span in spans for end in (span.from_, span.to))
    ends = list(dict.fromkeys(end for end in every_end if isinstance(end, Number)))
    if period is None or exact_value(ends[-1]) != exact_value(period):
        return ends
    if exact_value(ends[0]) != 0:
        return [rational_number(mpq(0), 0), *ends[:-1]]
    runs_on = spans[0].from_closed and not is_point(spans[0])
    return ends[1:-1] if runs_on else ends[:-1]


def _degrees(angle: Any) -> Any:
    """An infinite end stays as it is."""
    if not isinstance(angle, Number):
        return angle
    converted = in_degrees([exact_value(angle)])
    if converted is None:
        raise NoGapError
    return number_of(converted[0], MOST_PLACES + 3)

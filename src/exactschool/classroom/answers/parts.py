"""For each topic, the parts that an answer can be about, and how each is marked."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from exactschool.analysis.calculus.domain import value_at
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.analysis.written_sets import real_set
from exactschool.classroom.answers.calculus import derivative_marker, limit_marker
from exactschool.classroom.answers.complex_numbers import Enclosed, read_complex_numbers
from exactschool.classroom.answers.conic_forms import closed_term
from exactschool.classroom.answers.conics import CONIC_PARTS, conic_marker
from exactschool.classroom.answers.curves import (
    CURVE_PARTS,
    SET_PARTS,
    mark_curve_set,
    mark_one_period,
    single_value,
    whole_domain,
)
from exactschool.classroom.answers.division import mark_division, mark_polynomial
from exactschool.classroom.answers.factors import mark_factors
from exactschool.classroom.answers.families import family_marker, family_parts
from exactschool.classroom.answers.lists import (
    Sought,
    read_lines,
    read_numbers,
    solved_line,
    sought_line,
)
from exactschool.classroom.answers.markers import Marker, list_marker, points_marker
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.points import read_points
from exactschool.classroom.answers.reasons import (
    not_a_solution,
    not_a_zero,
    outside_own_domain,
)
from exactschool.classroom.answers.sets import SoughtSet, mark_set
from exactschool.classroom.answers.symmetry import mark_symmetry
from exactschool.classroom.answers.values import Match, match, read_value
from exactschool.classroom.statements import numbers_in
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import rational_term
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import constant_of
from exactschool.formula.reading.reader import Reading
from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.log.curve.steps import DomainEdge, Slopes
from exactschool.log.divide import LongDivision
from exactschool.log.exact import exact_set
from exactschool.log.factor import SplitByRoots
from exactschool.log.families import FamilyExercise
from exactschool.log.roots import RootsResult
from exactschool.log.solve import SolveExercise
from exactschool.log.step import Log, last_of_kind, of_kind
from exactschool.log.values import Number, enclosure, exact_value, known_value
from exactschool.log.working import FindDomain
from exactschool.log.zeros import Locate, Trisect

# The first part of each topic is marked where none is named. A discussion has no such part.
PARTS = {
    "roots": ("roots",),
    "factor": ("factors",),
    "divide": ("division", "quotient", "remainder"),
    "solve": ("solution", "domain"),
    "curve": tuple(CURVE_PARTS),
    "conic": CONIC_PARTS,
    "zeros": ("zeros",),
    "digits": ("value",),
    "derivative": ("derivative", "value", "tangent"),
    "lim": ("limit", "left", "right"),
}

# The letters that name a part: "D" as in "D = ℝ", and "H(" as in "H(1 | 2)".
LETTERS = {
    "solve": {"D": "domain", "L": "solution"},
    "curve": {
        "D": "domain", "W": "range", "N(": "zeros", "H(": "maxima", "T(": "minima",
        "W(": "inflections",
    },
    "conic": {
        "M": "center", "M(": "center", "C(": "center", "r": "semi_axes", "a": "semi_axes",
        "b": "semi_axes", "F": "foci", "F(": "foci", "V": "vertices", "V(": "vertices",
        "S(": "vertices", "P": "center", "P(": "center", "e": "eccentricity", "ε": "eccentricity",
    },
}  # fmt: skip


def parts_of(log: Log) -> tuple[str, ...]:
    """Those of its topic; or with a parameter, the outcomes."""
    if isinstance(log.input, FamilyExercise):
        return family_parts(log.input)
    return PARTS[log.input.topic]


def marker(log: Log, part: str) -> Marker:
    exercise: Any = log.input
    result = log.result
    match exercise.topic:
        case "family":
            return family_marker(log, part)
        case "roots" if exercise.complex:
            return _complex_roots(exercise.polynomial, result)
        case "factor":
            splits = [step.collected for step in of_kind(log.steps, SplitByRoots)]
            is_exact = all(number.exact is not None for number in numbers_in(tuple(splits)))
            return partial(mark_factors, exercise=exercise, result=result, is_exact=is_exact)
        case "roots":
            sought = [Sought((exact_value(root.x),), root.multiplicity) for root in result.roots]
            return _zeros(exercise.polynomial, sought, "root")
        case "zeros":
            if result.vanishing:
                raise UndecidedError("check.vanishing")
            sought = [Sought((_exact_zero(zero.x, log),)) for zero in result.zeros]
            return _zeros(exercise.function, sought, "zero")
        case "solve" if part == "domain":
            return _domain_of_statement(exercise, log)
        case "solve":
            period = None if result.period is None else exact_value(result.period)
            right = RealSet(exact_set(result.solution).segments, period)
            why_not = partial(not_a_solution, exercise)
            missing = Note("missing", "missing.solution")
            return partial(mark_set, sought=SoughtSet(right, why_not, missing))
        case "divide":
            variable = [*exercise.dividend.variables, exercise.divisor.variable][0]
            if part != "division":
                return partial(mark_polynomial, sought=getattr(result, part), variable=variable)
            division = last_of_kind(log.steps, LongDivision).division
            return partial(mark_division, division=division, variable=variable)
        case "derivative":
            return derivative_marker(log, part)
        case "lim":
            return limit_marker(log, part)
        case "digits":
            return partial(_mark_digits, ExactReal.of(exercise.term.left))
        case "curve":
            return _curve(log, part)
    return conic_marker(log, part)


def _domain_of_statement(exercise: SolveExercise, log: Log) -> Marker:
    """The log has the domain within the given set, so only that much is judged."""
    region = None if exercise.on is None else real_set(exercise.on)
    right = RealSet(()).complement() if region is None else region
    step = next(of_kind(log.steps, FindDomain), None)
    if step is not None:
        if step.domain is None or step.domain.in_degrees:
            raise UndecidedError("check.unknown_domain")
        period = None if step.domain.period is None else exact_value(step.domain.period)
        right = RealSet(exact_set(step.domain.spans).segments, period)
    why_not = partial(outside_own_domain, exercise.statement.statement)
    sought = SoughtSet(right, why_not, Note("missing", "missing.set"), within=region)

    def mark(answer: TypedAnswer, marks: Marks) -> None:
        if len(answer.entries) == 1 and constant_of(answer.entries[0]):  # D is a discriminant
            raise InputError("check.not_a_set", text=answer.shown)
        mark_set(answer, marks, sought)

    return mark


def _zeros(reading: Reading, sought: Sequence[Sought], noun: str) -> Marker:
    noun = noun if reading.relation is None else "solution"
    return list_marker(
        read_numbers, sought, lambda item: not_a_zero(reading, item.values[0], noun), noun
    )


def _complex_roots(reading: Reading, result: RootsResult) -> Marker:
    zero = ExactReal.rational(0)
    sought = [Sought((exact_value(root.x), zero), root.multiplicity) for root in result.roots]
    for root in result.nonreal or ():
        sought.append(Sought((_part(root.re), _part(root.im)), root.multiplicity))
    noun = "root" if reading.relation is None else "solution"
    return list_marker(
        partial(read_complex_numbers, variable=reading.variable),
        sought,
        lambda item: Note("wrong", f"no_{noun}.plain", value=item.show),
        noun,
    )


def _part(number: Number) -> ExactReal:
    """Of a non-real root. Without a closed form, only its enclosure is known."""
    return known_value(number) or Enclosed(enclosure(number))


def _exact_zero(x: Number, log: Log) -> ExactReal:
    """Without a closed form, it is the zero of the factor that changes its sign there."""
    factors = [step.function for step in of_kind(log.steps, Trisect)]
    factors += [step.factor for step in of_kind(log.steps, Locate)]
    if x.exact is None:
        for g in (Function(factor) for factor in dict.fromkeys(factors) if factor is not None):
            if {g.sign_at(x.lower), g.sign_at(x.upper)} == {-1, 1}:
                return ExactReal.zero(g, enclosure(x))
    return exact_value(x)


def _mark_digits(target: ExactReal, answer: TypedAnswer, marks: Marks) -> None:
    """Here a decimal is what is asked for, whether the value is rational or not."""
    given = read_value(answer)
    marks.read.append(given)
    found = match(given, target)
    if found is Match.NONE:
        marks.notes.append(Note("wrong", "not_the_value", value=given))
    elif found is Match.EXACT and not given.places and target.known_value is None:
        marks.notes.append(Note("form", "decimal_wanted"))
    else:
        marks.weigh(given, Match.ROUNDED if found is Match.INEXACT else found)


def _curve(log: Log, part: str) -> Marker:
    assert isinstance(log.input, CurveExercise)
    function, result = log.input.function, log.result
    if part in ("greatest_value", "least_value"):
        return partial(_mark_extreme_value, result, part)
    if part == "period":
        return list_marker(read_numbers, [Sought((x,)) for x in single_value(result, part)])
    if part == "polynomial_part":
        if result.polynomial_part is None:
            raise InputError("check.not_rational")
        return partial(mark_polynomial, sought=result.polynomial_part, variable=function.variable)
    if part == "symmetry":
        return partial(mark_symmetry, function=function, domain=whole_domain(result))
    if part == "y_intercept":
        return partial(_mark_intercept, function, whole_domain(result))
    is_listed = not (result.zero_everywhere or result.zero_intervals or result.period)
    if part == "zeros" and is_listed:
        sought = [Sought((exact_value(zero.x),), zero.multiplicity) for zero in result.zeros]
        return _zeros(function, sought, "zero")
    if part in SET_PARTS:
        return partial(mark_curve_set, function=function, result=result, part=part)
    mark = _curve_list(log, part)
    return mark if result.period is None else partial(mark_one_period, mark=mark)


def _curve_list(log: Log, part: str) -> Marker:
    result: CurveResult = log.result
    upright = [edge for edge in of_kind(log.steps, DomainEdge) if edge.kind == "asymptote"]
    if part == "poles":
        return list_marker(read_numbers, [Sought((exact_value(e.x),), e.order) for e in upright])
    if part == "asymptotes":
        return _asymptotes(result, upright)
    if part in ("corners", "cusps", "jumps"):
        places = [step.x for step in of_kind(log.steps, Slopes) if f"{step.shape}s" == part]
        places += [edge.x for edge in of_kind(log.steps, DomainEdge) if f"{edge.kind}s" == part]
        return list_marker(read_numbers, [Sought((exact_value(x),)) for x in places])
    if part == "holes":
        return points_marker(result.holes or (), by_x=True)
    if part == "inflections":
        points = result.inflections or ()
        return points_marker(points, ["saddle" if p.saddle else None for p in points], by_x=True)
    extrema = (result.global_extrema if part == "global_extrema" else result.extrema) or ()
    wanted = [one for one in extrema if part.endswith("extrema") or one.kind[:3] == part[:3]]
    return points_marker(wanted, [extremum.kind for extremum in wanted], by_x=True)


def _mark_extreme_value(result: CurveResult, part: str, answer: TypedAnswer, marks: Marks) -> None:
    """The places may be given too, as in "2, at x = 1"."""
    entries = [
        one
        for entry in answer.entries
        for one in (replace(entry, conditions=()), *entry.conditions)
    ]
    places = [one for one in entries if [label.letter for label in one.labels] == [answer.variable]]
    values = [one for one in entries if one not in places]
    sought = [Sought((x,)) for x in single_value(result, part)]
    if values or not places:
        list_marker(read_numbers, sought)(replace(answer, narrowed=tuple(values)), marks)
    else:
        marks.notes.append(Note("missing", "missing.other"))
    if places:
        kind = "maximum" if part == "greatest_value" else "minimum"
        reached = [
            Sought((exact_value(p.x),)) for p in result.global_extrema or () if p.kind == kind
        ]
        list_marker(read_numbers, reached)(replace(answer, narrowed=tuple(places)), marks)


def _mark_intercept(function: Reading, domain: RealSet, answer: TypedAnswer, marks: Marks) -> None:
    """As a point, or as its height."""
    zero = rational_term(0)
    heights = [value_at(function.left, zero)] if ExactReal.rational(0) in domain else []
    items = [replace(item, fault=None) for item in read_points(answer)]
    on_axis = (ExactReal.rational(0),) if any(len(item.values) == 2 for item in items) else ()
    sought = [Sought((*on_axis, ExactReal.of(height))) for height in heights]
    list_marker(lambda _: items, sought)(answer, marks)


def _asymptotes(result: CurveResult, upright: list[DomainEdge]) -> Marker:
    """The straight ones. A rational function whose graph is itself a line has none."""
    sought = [Sought((exact_value(edge.x),), "vertical") for edge in upright]
    for line in result.asymptotes or ():
        if exact_value(line[1]) != 0:
            sought.append(sought_line(solved_line(*map(closed_term, line))))

    def mark(answer: TypedAnswer, marks: Marks) -> None:
        """Unless all were asked for, "horizontal: y = 2" says nothing of vertical ones."""
        named = [{w.removeprefix("words.") for w in entry.words} for entry in answer.entries]
        directions = set().union(*named) & {"vertical", "horizontal", "oblique"}
        items = read_lines(answer)
        is_partial = directions and not marks.is_asked and all(item.tag for item in items)
        wanted = [one for one in sought if one.tag in directions or not is_partial]
        list_marker(lambda _: items, wanted)(answer, marks)

    return mark

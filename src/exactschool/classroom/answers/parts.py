"""For each topic, the parts that an answer can be about, and how each is marked."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, get_args

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.catalogue import Phrase
from exactschool.classroom.answers.calculus import derivative_marker, limit_marker
from exactschool.classroom.answers.complex_numbers import Enclosed, read_complex_numbers
from exactschool.classroom.answers.division import mark_division, mark_polynomial
from exactschool.classroom.answers.factors import mark_factors
from exactschool.classroom.answers.lists import (
    Item,
    Sought,
    mark_list,
    read_lines,
    read_numbers,
    read_points,
    solved_line,
)
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.reasons import not_a_solution, not_a_zero, outside_domain
from exactschool.classroom.answers.sets import SoughtSet, mark_set
from exactschool.classroom.answers.values import Match, match, read_value
from exactschool.classroom.statements import numbers_in
from exactschool.errors import InputError, UndecidedError, printable
from exactschool.formula.build import rational_term
from exactschool.formula.reading.reader import Reading
from exactschool.formula.reading.vocabulary import meaning, pattern
from exactschool.formula.tree import Term
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.conic import LINE_FIELDS, ConicResult, ConicType
from exactschool.log.curve import CurveResult
from exactschool.log.divide import LongDivision
from exactschool.log.exact import exact_set
from exactschool.log.factor import SplitByRoots
from exactschool.log.roots import RootsResult
from exactschool.log.step import Log, last_of_kind, of_kind
from exactschool.log.values import Number, Point, closed_form, enclosure, exact_value, known_value
from exactschool.log.zeros import Locate, Trisect

Marker = Callable[[str, Marks], None]

_SHAPES = ("increasing", "decreasing", "convex", "concave")
_CONIC_POINTS = ("center", "vertices", "co_vertices", "foci")

# The first part of each topic is marked where none is named. A discussion has no such part.
PARTS = {
    "roots": ("roots",),
    "factor": ("factors",),
    "divide": ("division", "quotient", "remainder"),
    "solve": ("solution",),
    "curve": (
        *("domain", "zeros", "poles", "holes", "asymptotes", "polynomial_part"),
        *("extrema", "maxima", "minima", "inflections", *_SHAPES, "range"),
    ),
    "conic": ("type", *_CONIC_POINTS, "semi_axes", "eccentricity", *LINE_FIELDS),
    "zeros": ("zeros",),
    "digits": ("value",),
    "derivative": ("derivative", "value", "tangent"),
    "lim": ("limit", "left", "right"),
}


def marker(log: Log, part: str) -> Marker:
    exercise: Any = log.input
    result = log.result
    match exercise.topic:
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
            return _curve(exercise.function, result, part)
    return _conic(result, part)


def _list(
    read: Callable[[str], list[Item]],
    sought: Sequence[Sought],
    why_not: Callable[[Item], Note] = lambda item: Note("wrong", "not_one", value=item.show),
    missing: str = "other",
) -> Marker:
    note = Note("missing", f"missing.{missing}")
    return lambda text, marks: mark_list(read(text), sought, marks, why_not, note)


def _zeros(reading: Reading, sought: Sequence[Sought], noun: str) -> Marker:
    noun = noun if reading.relation is None else "solution"
    return _list(read_numbers, sought, lambda item: not_a_zero(reading, item.values[0], noun), noun)


def _complex_roots(reading: Reading, result: RootsResult) -> Marker:
    zero = ExactReal.rational(0)
    sought = [Sought((exact_value(root.x), zero), root.multiplicity) for root in result.roots]
    for root in result.nonreal or ():
        sought.append(Sought((_part(root.re), _part(root.im)), root.multiplicity))
    noun = "root" if reading.relation is None else "solution"
    return _list(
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


def _mark_digits(target: ExactReal, text: str, marks: Marks) -> None:
    """Here a decimal is what is asked for, whether the value is rational or not."""
    given = read_value(text)
    marks.read.append(given)
    found = match(given, target)
    if found is Match.NONE:
        marks.notes.append(Note("wrong", "not_the_value", value=given))
    elif found is Match.EXACT and not given.places and target.known_value is None:
        marks.notes.append(Note("form", "decimal_wanted"))
    else:
        marks.weigh(given, Match.ROUNDED if found is Match.INEXACT else found)


def _points(points: Sequence[Point], tags: Sequence[object] = (), by_x: bool = False) -> Marker:
    """With `by_x`, an answer may give the x-coordinates alone."""
    sought = [
        Sought((exact_value(point.x), exact_value(point.y)), tag)
        for point, tag in zip(points, tags or [None] * len(points), strict=True)
    ]

    def why_not(item: Item) -> Note:
        right_x = any(match(item.values[0], one.values[0]) >= Match.ROUNDED for one in sought)
        return Note(
            "wrong", "second_coordinate" if right_x and by_x else "not_one", value=item.show
        )

    def mark(text: str, marks: Marks) -> None:
        items, wanted = read_points(text), sought
        if bare := [item for item in items if len(item.values) == 1]:
            if not by_x or len(bare) < len(items):
                raise InputError("check.not_a_point", text=printable(text, 30))
            wanted = [Sought(one.values[:1]) for one in sought]
            marks.notes.append(Note(None, "only_x"))
        mark_list(items, wanted, marks, why_not, Note("missing", "missing.other"))

    return mark


def _curve(function: Reading, result: CurveResult, part: str) -> Marker:
    if part == "zeros" and not result.zero_everywhere:
        sought = [Sought((exact_value(zero.x),), zero.multiplicity) for zero in result.zeros]
        return _zeros(function, sought, "zero")
    if part == "poles":
        return _list(read_numbers, [Sought((exact_value(p.x),), p.order) for p in result.poles])
    if part == "holes":
        return _points(result.holes, by_x=True)
    if part in ("extrema", "maxima", "minima"):
        extrema = [e for e in result.extrema if part == "extrema" or e.kind[:3] == part[:3]]
        return _points(extrema, [extremum.kind for extremum in extrema], by_x=True)
    if part == "inflections":
        tags = ["saddle" if point.saddle else None for point in result.inflections]
        return _points(result.inflections, tags, by_x=True)
    if part == "polynomial_part":
        return partial(mark_polynomial, sought=result.polynomial_part, variable=function.variable)
    if part == "asymptotes":
        return _asymptotes(result, function.variable)

    def why_not(given: WrittenNumber) -> Note:
        undefined = None if part == "range" else outside_domain(function, given)
        return undefined or Note("wrong", "not_in_set", value=given)

    missing = Note("missing", "missing.set")
    gaps = [exact_value(pole.x) for pole in result.poles]
    gaps += [exact_value(hole.x) for hole in result.holes]
    if part in ("domain", "zeros"):
        sought_set = SoughtSet(RealSet.points(gaps).complement(), why_not, missing)
    elif part in _SHAPES:
        right = exact_set(getattr(result, part))
        sought_set = SoughtSet(right, why_not, missing, gaps, free_ends=True)
    else:
        sought_set = SoughtSet(exact_set(result.range), why_not, missing)
    return partial(mark_set, sought=sought_set)


def _asymptotes(result: CurveResult, variable: str) -> Marker:
    """The straight ones. A graph that is itself a line has none."""
    sought = [Sought((exact_value(pole.x),)) for pole in result.poles]
    bends = result.convex or result.concave
    if result.polynomial_part.degree <= 1 and bends:
        line = [rational_term(result.polynomial_part.coefficient(power)) for power in (1, 0)]
        sought.append(Sought(tuple(map(ExactReal.of, line))))
    letter = re.compile(rf"(?<![A-Za-z]){re.escape(variable)}(?![A-Za-z])")
    return _list(lambda text: read_lines(letter.sub("x", text)), sought)


def _conic(result: ConicResult, part: str) -> Marker:
    value = getattr(result, part)
    if part == "type":
        return partial(_mark_type, value)
    values = value if isinstance(value, tuple) else () if value is None else (value,)
    if part in _CONIC_POINTS:
        return _points(values)
    if part in LINE_FIELDS:
        lines = [solved_line(*map(_closed, line)) for line in values]
        return _list(read_lines, [Sought(tuple(map(ExactReal.of, line))) for line in lines])
    return _list(read_numbers, [Sought((exact_value(number),)) for number in dict.fromkeys(values)])


def _closed(number: Number) -> Term:
    if (term := closed_form(number)) is None:
        raise UndecidedError("check.too_close")
    return term


def _mark_type(sought: ConicType, text: str, marks: Marks) -> None:
    words = re.sub(pattern("check.words.filler"), " ", text.replace("_", " "))
    given = meaning(words.replace("∅", "empty"), "check.types", get_args(ConicType))
    if given is None:
        raise InputError("check.not_a_type", text=printable(text, 30))
    marks.read.append(lambda page: Phrase(f"check.types.{given}").text(page.lang).split("|")[0])
    if given != sought:
        key = "more_exactly" if (given, sought) == ("ellipse", "circle") else "type"
        marks.notes.append(Note("wrong", key))

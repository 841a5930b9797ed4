"""The figure of a family: a member from each case, the common points, and the curve of extrema."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import REALS, Segment
from exactschool.analysis.written_sets import real_set
from exactschool.errors import InputError
from exactschool.formula.build import rational_term
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.reading.reader import read_stored
from exactschool.formula.tree import Term, substitute
from exactschool.log.families import CaseRow, CaseTable, FamilyExercise, Locus, ParameterCase
from exactschool.log.step import Log, of_kind
from exactschool.log.values import Number, Span, closed_form
from exactschool.present.function_graph import FunctionGraph
from exactschool.present.page import Page
from exactschool.present.plot import Curve, Layer, Mark, Picture, Plot, Position, Stroke
from exactschool.present.sampling import middle, to_float, window_around
from exactschool.present.wording.families.curves import locus_box
from exactschool.present.wording.families.members import value_of
from exactschool.present.wording.families.notation import ask_of, exercise_of, in_parameter

_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dashdot", "dotted")
_LEAST_MEMBERS, _MOST_MEMBERS = 3, 8
_ROUND_VALUES = [mpq(n, 2) for n in (2, 4, 1, 6, -2, -4, 8, -6)]


def family_picture(log: Log, page: Page) -> Picture:
    """For an equation or inequality, the members are the graphs of left − right."""
    exercise = exercise_of(page)
    if exercise.command == "conic" or exercise.reading.compound is not None:
        raise InputError("figure.none")
    values = _members(log, page)
    f = exercise.reading.difference
    members = [substitute(f, {exercise.parameter: k}) for k in values]
    rows = [row for step in of_kind(log.steps, CaseTable) for row in step.rows]
    special = [point for k in values for point in _special_points(rows, k, exercise)]
    common = [(middle(p.x), middle(p.y)) for p in log.result.common_points or ()]
    on = REALS if exercise.on is None else real_set(exercise.on)
    ends = [_roughly(end) for end in on.ends]
    places = [0.0, *ends, *(x for x, _, _ in special), *(x for x, _ in common)]
    x_range = window_around(places, 0.1 if on.is_bounded else 0.35, 6)
    if x_range[1] - x_range[0] < 3 and not on.is_bounded:
        x_range = (x_range[0] - 1, x_range[1] + 1.5)
    heights = [0.0, *(y for _, y, _ in special), *(y for _, y in common)]
    stretches = [_visible(part, x_range) for part in on.segments if not part.is_point]
    graphs = [[FunctionGraph(member, *part) for part in stretches] for member in members]
    y_range = _heights(heights, [graph.heights for own in graphs for graph in own])

    layers: list[Layer] = []
    for i, (k, own) in enumerate(zip(values, graphs, strict=True)):
        branches = [branch for graph in own for branch in graph.branches(y_range, ())]
        legend = to_text(in_parameter(page).math("{x} = {k}", k=k))
        layers.append(Curve(branches, _STROKES[i % len(_STROKES)], legend, i))
        layers += [mark for graph in own for mark in graph.break_marks(y_range)]
    loci = {one.curve: one for one in of_kind(log.steps, Locus) if one.question == "extrema"}
    for curve, locus in loci.items():
        if curve is not None:
            branches = FunctionGraph(curve, *x_range).branches(y_range, ())
            layers.append(Curve(branches, "thin", to_text(locus_box(locus, page))))
    layers += [Mark((x, y)) for x, y, is_extremum in special if is_extremum]
    for point, position in zip(log.result.common_points or (), common, strict=True):
        layers.append(Mark(position, to_text(page.box(point)), "cross"))
    plot = Plot(x_range, y_range, layers, page.variable, "" if page.variable == "y" else "y")
    alt = page.plain("families.alt", term=f, k=exercise.parameter, values=page.listed(values))
    return Picture([plot], alt)


def _members(log: Log, page: Page) -> list[Term]:
    """One for each row of the main table, and some more if these are few."""
    question = exercise_of(page).main_question
    cases = [c for c in of_kind(log.steps, ParameterCase) if ask_of(c, page).question == question]
    cases = [case for case in cases if case.verdict.kind != "undefined"]
    by_answer: dict[object, Term] = {}
    for case in sorted(cases, key=lambda case: case.sample is None):
        if (k := value_of(case) or _rounded(case.where[0].to)) is not None:
            by_answer.setdefault((case.verdict, case.stretches), k)
    values = list(by_answer.values())[:_MOST_MEMBERS]
    if not values:
        raise InputError("figure.none")
    others = [k for case in cases if (k := value_of(case)) is not None]
    spans = [span for case in cases for span in case.where]
    others += [rational_term(k) for k in _ROUND_VALUES if _lies_in(float(k), spans)]
    for k in others:
        if len(values) < _LEAST_MEMBERS and k not in values:
            values.append(k)
    return sorted(values, key=lambda k: _roughly(ExactReal.of(k)))


def _rounded(end: Number | str) -> Term | None:
    """A critical value with no closed form, as closely as a drawing can show."""
    if not isinstance(end, Number):
        return None
    return closed_form(end) or read_stored(end.decimal)


def _lies_in(k: float, spans: Sequence[Span]) -> bool:
    for span in spans:
        start, end = (
            middle(x) if isinstance(x, Number) else float(x) for x in (span.from_, span.to)
        )
        if start < k < end or (k == start and span.from_closed) or (k == end and span.to_closed):
            return True
    return False


def _special_points(
    rows: Sequence[CaseRow], k: Term, exercise: FamilyExercise
) -> Iterator[tuple[float, float, bool]]:
    """The places that the tables give for this member, and whether each is an extremum."""
    for row in rows:
        for stretch in (
            row.stretches or () if _lies_in(_roughly(ExactReal.of(k)), row.where) else ()
        ):
            for x in filter(None, (stretch.start, stretch.end)):
                y = substitute(exercise.reading.difference, {exercise.variable: x})
                with suppress(InputError):
                    terms = (substitute(term, {exercise.parameter: k}) for term in (x, y))
                    across, up = (_roughly(ExactReal.of(term)) for term in terms)
                    yield across, up, stretch.kind in ("minimum", "maximum")


def _roughly(number: ExactReal) -> float:
    return to_float(number.around.midpoint)


def _visible(part: Segment, x_range: Position) -> Position:
    start = x_range[0] if part.start is None else _roughly(part.start)
    return start, x_range[1] if part.end is None else _roughly(part.end)


def _heights(special: list[float], natural: list[Position]) -> Position:
    """Holds the special points with room to spare; steep members may leave the window."""
    low, high = min(special), max(special)
    modest = min((top - bottom for bottom, top in natural), default=2.0)
    room = max(0.6 * (high - low), min(modest / 2, 3.0)) if high > low else modest / 2
    lowest = min((bottom for bottom, _ in natural), default=low)
    highest = max((top for _, top in natural), default=high)
    return (
        min(max(low - room, lowest), low - room / 4),
        max(min(high + room, highest), high + room / 4),
    )

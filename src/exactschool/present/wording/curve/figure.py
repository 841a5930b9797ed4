"""The graph of a function, with all that its discussion has found."""

import math
from dataclasses import replace

from exactschool.analysis.calculus.function import Function
from exactschool.analysis.one_fraction import as_written, is_rational_function
from exactschool.arithmetic.rational import to_rational
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import InputError, LimitError, UndefinedError
from exactschool.formula.printing.to_text import to_text
from exactschool.formula.tree import Call, Term, subterms, variables
from exactschool.log.curve import CurveResult, FirstCurveResult, only_step
from exactschool.log.curve.steps import DomainEdge, Slopes, ValueAtZero, Variation, WholeDomain
from exactschool.log.step import of_kind
from exactschool.log.values import Number, Span
from exactschool.present.page import Page, plain
from exactschool.present.plot import Mark, Picture
from exactschool.present.sampling import in_floats, middle
from exactschool.present.wording.curve.limits import far_asymptotes
from exactschool.present.wording.curve.notation import (
    exercise_of,
    function_term,
    letter,
    named_points,
    names_extrema,
    ordinate,
    say,
)
from exactschool.present.wording.curve.windows import GraphScene, Guide, InFloats, plots_of
from exactschool.present.wording.notation import brief

_BITS = 200
_LARGEST = 1e100
_LONGEST_LABEL = 24
_SIDES = {"-inf": -1, "both": 0, "inf": 1}
_COPIES = range(-4, 5)  # of a repeating domain


def curve_picture(result: CurveResult, page: Page) -> Picture:
    """Raises `InputError` if the domain is not known."""
    whole = only_step(page.steps, WholeDomain)
    if whole is None or whole.domain is None:
        raise InputError("figure.none")
    term, edges = function_term(page), list(of_kind(page.steps, DomainEdge))
    repeats = None if whole.domain.period is None else middle(whole.domain.period)
    parts = _in_floats(whole.domain.spans, repeats)
    f = _restricted(_function(term), parts)
    at_zero = only_step(page.steps, ValueAtZero)
    height = None if at_zero is None or at_zero.y is None else middle(at_zero.y)
    marks, intercept = named_marks(result, height, page)
    marks += _plain_marks(edges, marks, _function(term), whole.domain.spans, page)
    labels = {middle(e.x): _pole_label(e.x, page) for e in edges if e.kind == "asymptote"}
    scene = GraphScene(
        f,
        marks,
        list(labels),
        guides=[_guide(*asymptote, page) for asymptote in far_asymptotes(page)],
        intercept=intercept,
        is_straight=not (result.convex or result.concave),
        breaks=_breaks(parts, result),
        bounds=(_finite(parts[0][0]), _finite(parts[-1][1])),
        pole_labels=labels,
        is_explored=result.extrema is not None,
        in_pi=_has_angles(term) and _fits_pi(result, whole.domain.spans),
    )
    if result.period is not None:
        scene = _repeated(scene, middle(result.period))
    elif _has_angles(term) and result.undecided and (repeats or None in scene.bounds):
        scene = replace(scene, in_pi=True)
        start, end = (None, None) if repeats else scene.bounds
        start = start if start is not None else -3 * math.pi if end is None else end - 6 * math.pi
        scene = replace(scene, bounds=(start, start + 6 * math.pi if end is None else end))
    return Picture(plots_of(scene, page), alt_text(result, len(labels), page))


def _function(term: Term) -> InFloats:
    if is_rational_function(term):
        return in_floats(as_written(term).fraction.reduced())
    evaluate, outward = Function(term).evaluate, Outward(_BITS)

    def value(x: float) -> float | None:
        try:
            y = evaluate(outward, outward.number(to_rational(x)))
        except (UndefinedError, LimitError):
            return None
        return max(-_LARGEST, min(float(y.lower), _LARGEST)) if y.total else None

    return value


def _in_floats(spans: tuple[Span, ...], period: float | None) -> list[tuple[float, float]]:
    def end(number: Number | str) -> float:
        return middle(number) if isinstance(number, Number) else float(number)

    shifts = [0.0] if period is None else [k * period for k in _COPIES]
    return [(end(span.from_) + shift, end(span.to) + shift) for shift in shifts for span in spans]


def _restricted(f: InFloats, parts: list[tuple[float, float]]) -> InFloats:
    return lambda x: f(x) if any(start <= x <= end for start, end in parts) else None


def _finite(x: float) -> float | None:
    return x if math.isfinite(x) else None


def _breaks(parts: list[tuple[float, float]], result: CurveResult) -> list[float]:
    """The graph is drawn right through a hole."""
    holes = {middle(hole.x) for hole in result.holes or ()}
    return [x for part in parts for x in part if math.isfinite(x) and x not in holes]


def named_marks(
    result: CurveResult | FirstCurveResult, height: float | None, page: Page
) -> tuple[list[Mark], Mark | None]:
    """The named points, and among them that on the y-axis. Each gets only its first name."""
    marks = []
    for named in named_points(result, page):
        position = (middle(named.point.x), middle(named.point.y))
        name = to_text(named.name)
        is_extremum = named.kind in ("maximum", "minimum")
        if is_extremum and isinstance(result, CurveResult) and not names_extrema(page):
            name = page.plain(f"curve.letter.word.{named.kind}")
        marks.append(Mark(position, name, "ring" if named.kind == "hole" else "dot"))
    zeros = result.zeros or ()
    for i, zero in enumerate(zeros, 1):
        if middle(zero.x) not in [mark.position[0] for mark in marks]:
            marks.append(Mark((middle(zero.x), 0), to_text(letter("zero", i, len(zeros), page))))
    if height is None or any(mark.position[0] == 0 for mark in marks):
        return marks, None
    intercept = Mark((0, height), to_text(letter("intercept", 1, 1, page)))
    return [*marks, intercept], intercept


def _plain_marks(
    edges: list[DomainEdge], named: list[Mark], f: InFloats, spans: tuple[Span, ...], page: Page
) -> list[Mark]:
    """A ring at each open end with a limit, and a dot at each closed end and each corner."""
    marks = []
    for edge in edges:
        for limit in (edge.left, edge.right) if edge.kind != "hole" else ():
            if isinstance(limit, Number):
                marks.append(Mark((middle(edge.x), middle(limit)), shape="ring"))
    variation = only_step(page.steps, Variation)
    heights = {middle(p.x): middle(p.y) for p in variation.points} if variation else {}
    ends: list[Number | str] = [span.from_ for span in spans if span.from_closed]
    ends += [span.to for span in spans if span.to_closed]
    corners = [step.x for step in of_kind(page.steps, Slopes) if step.shape != "smooth"]
    taken = {mark.position[0] for mark in named}
    for x in {middle(x) for x in (*ends, *corners) if isinstance(x, Number)} - taken:
        y = heights.get(x, f(x))
        if y is not None:
            marks.append(Mark((x, y)))
    return sorted(marks, key=lambda mark: mark.position)


def _pole_label(x: Number, page: Page) -> str:
    shown = to_text(brief(x, page))
    return (
        f"{page.variable} ≈ {shown[1:].strip()}"
        if shown[0] == "≈"
        else f"{page.variable} = {shown}"
    )


def _guide(kind: str, side: str, term: Term, page: Page) -> Guide:
    label = to_text(page.math("{y} = {term}", y=ordinate(page), term=term))
    shown = label if len(label) <= _LONGEST_LABEL else ""
    return Guide(_function(term), shown, _SIDES[side], kind == "horizontal")


def _has_angles(term: Term) -> bool:
    calls = [part for part in subterms(term) if isinstance(part, Call) and variables(part)]
    return any(call.function in ("sin", "cos", "tan") for call in calls)


def _fits_pi(result: CurveResult, spans: tuple[Span, ...]) -> bool:
    """Unless the period, or the given ends, are other numbers."""
    numbers = [result.period] if result.period else [end for s in spans for end in (s.from_, s.to)]
    forms = [n.exact or "" for n in numbers if isinstance(n, Number) and n.exact != "0"]
    return not forms or any("pi" in form for form in forms)


def _repeated(scene: GraphScene, period: float) -> GraphScene:
    """Two periods, with the names in [0, period)."""
    start, end = -period / 2, 3 * period / 2
    copies = [
        Mark((x + shift, y), shape=mark.shape)
        for mark in scene.marks
        for x, y in [mark.position]
        for shift in (-period, period)
        if mark.shape == "ring" and start <= x + shift <= end
    ]
    poles = [x + k * period for k in (-1, 0, 1) for x in scene.poles]
    margin = period / 5
    seen = [x for x in poles if start - margin <= x <= end + margin]
    return replace(scene, marks=scene.marks + copies, poles=seen, bounds=(start, end))


def alt_text(result: CurveResult | FirstCurveResult, asymptotes: int, page: Page) -> str:
    """Names the function, and counts what the figure marks."""
    counts = {
        key: len(getattr(result, key) or ())
        for key in ("zeros", "poles", "holes", "extrema", "inflections")
    }
    if result.poles is None:
        counts["vertical"] = asymptotes
    found = [plain(say(page, f"curve.alt.{key}", count=n)) for key, n in counts.items() if n]
    key = "curve.alt.text" if found else "curve.alt.plain"
    listed = page.plain("curve.alt.comma").join(found)
    return plain(say(page, key, term=exercise_of(page).function, found=listed))

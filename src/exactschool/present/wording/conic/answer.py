"""The answer: the type, the normal form, and each element exactly and as a decimal."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice

from gmpy2 import mpq

from exactschool.formula.build import multiple_term as times
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.tree import Term
from exactschool.log.conic import (
    LINE_FIELDS,
    Classify,
    ConicEquation,
    ConicResult,
    GeneralForm,
    SolvedLine,
    TransformBack,
    Translate,
)
from exactschool.log.conic.forms import ZERO
from exactschool.log.conic.steps import (
    ConvertPolar,
    Diagonalize,
    DrawTangents,
    FindAngle,
    LocatePoint,
    MeetLine,
    ReadOffForm,
    SetUp,
    SolveSystem,
    TurnAxes,
    WritePolar,
)
from exactschool.log.step import Log
from exactschool.log.values import Number, Point, closed_form
from exactschool.present.blocks import Block
from exactschool.present.page import Page
from exactschool.present.wording.conic.elements import symbols
from exactschool.present.wording.conic.letters import letter_box
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    chain,
    coordinates_after,
    entry,
    equation_before,
    equation_box,
    is_terminating,
    left_side,
    normal_form,
    plus,
    rotation_of,
    shown,
    shown_number,
    step_of,
    the_step,
    trimmed,
)

_LONGEST_EXACT = 320  # characters of one closed form
_LEFT_OUT = object()


def answer(log: Log, page: Page, only: Collection[str] | None = None) -> list[Block]:
    """`only` names the entries that are wanted. What is said of a line or of tangents stays."""
    result: ConicResult = log.result
    if result.type is None:
        return [page.paragraph("conic.type.undecided")]
    entries: dict[str, list[Block]] = {
        "type": [page.paragraph(f"conic.type.{result.type}")],
        "equations": _equations(result, page),
    }
    if polar := step_of(page, WritePolar):
        entries["polar"] = entry("polar", [chain(page, "r", polar.term)], page)
    located = step_of(page, LocatePoint)
    named = named_points(result, page)
    if located and page.plain("conic.symbol.vertices_of_ellipse") == "4":
        named["vertices"] += named.pop("co_vertices")
    for key, points in named.items():
        label = result.type if key == "center" and not result.foci else key
        entries[key] = entry(
            label, [named_point(name, point, page) for name, point in points], page
        )
        if key == "center" and result.semi_axes:
            names = "r" if result.type == "circle" else "ab"
            lengths = [
                named_value(*pair, page) for pair in zip(names, result.semi_axes, strict=False)
            ]
            entries["semi_axes"] = entry("semi_axes", lengths, page)
    if located is not None:
        entries["spans"] = _spans(located, page)
    if result.eccentricity is not None and result.type != "circle":
        ratio = named_value(symbols(page)["e"], result.eccentricity, page)
        entries["eccentricity"] = entry("eccentricity", [ratio], page)
    solved = iter((located or the_step(page, TransformBack)).solved_lines)
    for key in LINE_FIELDS:
        lines = sorted(islice(solved, len(getattr(result, key))), key=_reading_order)
        entries[key] = entry(key, [solved_box(line, page) for line in lines], page)
    blocks = [block for key in entries if only is None or key in only for block in entries[key]]
    blocks += _with_lines(page)
    return blocks + [page.paragraph("conic.left_out")] * (_LEFT_OUT in page.memory)


def _equations(result: ConicResult, page: Page) -> list[Block]:
    blocks: list[Block] = []
    set_up, read = step_of(page, SetUp), step_of(page, ReadOffForm)
    if (general := _found_equation(page)) is not None:
        blocks += entry("equation", [chain(page, left_side(general, ORIGINAL), ZERO)], page)
    form = read.form if read else set_up.form if set_up else None
    if form is not None:
        is_turned = step_of(page, TurnAxes) or (set_up and set_up.coordinates)
        box = equation_box(page, form.sides, Coordinates.primed(1 if is_turned else 0))
        blocks += entry("rotated_form" if is_turned else "form", [box], page)
    elif set_up is None and result.eccentricity is not None:
        blocks += _normal_form(page)
    return blocks


def _found_equation(page: Page) -> ConicEquation | None:
    """The general form, where the exercise did not give the equation in x and y."""
    if found := step_of(page, SetUp) or step_of(page, ConvertPolar):
        return found.general
    if step_of(page, SolveSystem):
        turning = step_of(page, FindAngle) or step_of(page, Diagonalize)
        general = turning or step_of(page, GeneralForm)
        return general.equation if general else None
    return None


def _spans(located: LocatePoint, page: Page) -> list[Block]:
    kind = located.elements.type
    if kind == "parabola":
        return entry(
            "latus_rectum", [named_value(letter_box("l", page), located.spans[0], page)], page
        )
    blocks: list[Block] = []
    keys = (
        ("major_axis", "minor_axis") if kind == "ellipse" else ("transverse_axis", "conjugate_axis")
    )
    for key, letter, span in zip((*keys, "focal_distance"), "abc", located.spans, strict=False):
        name = page.math("2{letter}", letter=letter_box(letter, page))
        blocks += entry(key, [named_value(name, span, page)], page)
    return blocks


def _with_lines(page: Page) -> list[Block]:
    blocks: list[Block] = []
    named = named_on_lines(page)
    if meeting := step_of(page, MeetLine):
        blocks.append(page.paragraph(f"conic.meeting.{meeting.cut.meeting}"))
        points = [named_point(name, point, page) for name, point in named["intersections"]]
        blocks += entry("intersections", points, page)
        if meeting.chord is not None:
            blocks += entry(
                "chord", [named_value(page.math("|AB|"), meeting.chord.length, page)], page
            )
            blocks += entry("midpoint", [named_point(*named["midpoint"][0], page)], page)
    if drawn := step_of(page, DrawTangents):
        if not drawn.tangents:
            blocks.append(page.paragraph("conic.draw_tangents.none"))
        blocks += entry("tangents", [solved_box(one.solved, page) for one in drawn.tangents], page)
        contacts = [named_point(name, point, page) for name, point in named["contacts"]]
        blocks += entry("contacts", contacts, page)
    return blocks


def named_on_lines(page: Page) -> dict[str, list[tuple[Box, Point]]]:
    """The points that lines bring, with the names that text and figure share."""
    named: dict[str, list[tuple[Box, Point]]] = {
        "intersections": [],
        "midpoint": [],
        "contacts": [],
    }
    if meeting := step_of(page, MeetLine):
        named["intersections"] = list(zip(map(page.box, "AB"), meeting.cut.points, strict=False))
        if meeting.chord is not None:
            named["midpoint"] = [(page.box("N"), meeting.chord.midpoint)]
    if (drawn := step_of(page, DrawTangents)) and drawn.cut is not None:
        template = "T_{i}" if len(drawn.tangents) > 1 else "T"
        for index, tangent in enumerate(drawn.tangents, 1):
            named["contacts"].append((page.math(template, i=index), tangent.contact))
    return named


def named_points(result: ConicResult, page: Page) -> dict[str, list[tuple[Box, Point]]]:
    """The names that the answer and the figure share."""

    def named(letter: str, points: Sequence[Point], start: int = 1) -> list[tuple[Box, Point]]:
        name = page.plain(f"conic.symbol.{letter}")
        template = "{name}_{i}" if len(points) > 1 else "{name}"
        return [(page.math(template, name=name, i=i), p) for i, p in enumerate(points, start)]

    center = [result.center] if result.center else []
    return {
        "center": named("center" if result.semi_axes else "point", center),
        "vertices": named("vertex", result.vertices),
        "co_vertices": named("vertex", result.co_vertices, 3),
        "foci": named("focus", result.foci),
    }


def _reading_order(line: SolvedLine) -> tuple[mpq, ...]:
    """Upright lines come first, and parallel ones ascend."""
    return mpq(line.slope is not None), (line.slope or line.intercept).lower, line.intercept.lower


def _normal_form(page: Page) -> list[Block]:
    form, move = the_step(page, Classify), step_of(page, Translate)
    names, key = coordinates_after(page.steps), "rotated_form"
    if rotation_of(page) is None:
        names, key = ORIGINAL.shifted(move.shift if move else (ZERO, ZERO)), "form"
    return entry(key, [chain(page, *normal_form(form, equation_before(form, page), names))], page)


def exact_term(number: Number) -> Term:
    """The closed form, as it is shown."""
    term = closed_form(number)
    assert term is not None
    return shown(term)


def _fits(page: Page, *numbers: Number) -> bool:
    """Whether the closed forms are shown. Very long ones would bury the answer."""
    if page.detail == "full" or all(len(n.exact or "") <= _LONGEST_EXACT for n in numbers):
        return True
    page.memory[_LEFT_OUT] = True
    return False


def named_value(name: str | Box, number: Number, page: Page) -> Box:
    """Exactly, and then as a decimal."""
    return page.equals(
        name, shown_number(number) if _fits(page, number) else replace(number, exact=None)
    )


def _is_whole(number: Number) -> bool:
    return number.lower == number.upper and number.lower.denominator == 1


def named_point(name: Box, point: Point, page: Page) -> Box:
    """Exactly, and then in decimals."""
    items = [name]
    if fits := _fits(page, point.x, point.y):
        exact = page.notation.point(page.box(exact_term(point.x)), page.box(exact_term(point.y)))
        is_joined = page.notation.bar_in_points or (
            page.lang == "zh" and step_of(page, LocatePoint)
        )
        items += [exact] if is_joined else [Sign("="), exact]
    if not (fits and _is_whole(point.x) and _is_whole(point.y)):
        relation = "=" if is_terminating(point.x) and is_terminating(point.y) else "≈"
        x, y = (page.decimal(trimmed(number)) for number in (point.x, point.y))
        items += [Sign(relation), page.notation.point(x, y)]
    return Row(tuple(items))


def solved_box(line: SolvedLine, page: Page) -> Box:
    """y = mx + n or x = n: exactly, and then in decimals."""
    slope, intercept = line.slope, line.intercept
    if slope is None or exact_term(slope) == ZERO:
        return named_value("x" if slope is None else "y", intercept, page)
    exact = page.box("y")
    if _fits(page, slope, intercept):
        exact = chain(page, "y", plus(times(exact_term(slope), ORIGINAL.x), exact_term(intercept)))
        if all(n.lower == n.upper for n in (slope, intercept)):
            return exact
    (sign, size), rest = _signed_decimal(slope, page), _signed_decimal(intercept, page)
    first = page.box("x") if _is_whole(slope) and size == page.box(1) else page.math("{m}x", m=size)
    first = boxes.signed(sign, first) if sign == "−" else first
    return Row((exact, Sign("≈"), boxes.added(first, [rest] * (exact_term(intercept) != ZERO))))


def _signed_decimal(number: Number, page: Page) -> tuple[str, Box]:
    decimal = trimmed(number).decimal
    size = page.decimal(replace(number, decimal=decimal.lstrip("-")))
    return "−" if decimal.startswith("-") else "+", size

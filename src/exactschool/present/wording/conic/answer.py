"""The answer: the type, the normal form, and each element exactly and as a decimal."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from gmpy2 import mpq

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.tree import Term
from exactschool.log.conic import (
    LINE_FIELDS,
    Classify,
    ConicResult,
    Rotate,
    SolvedLine,
    TransformBack,
    Translate,
)
from exactschool.log.step import Log
from exactschool.log.values import Number, Point, closed_form
from exactschool.present.blocks import Block
from exactschool.present.page import Page
from exactschool.present.wording.conic.elements import symbols
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    ZERO,
    chain,
    coordinates_after,
    entry,
    equation_before,
    is_terminating,
    normal_form,
    plus,
    shown,
    shown_number,
    step_of,
    the_step,
    times,
    trimmed,
)

_LONGEST_EXACT = 320  # characters of one closed form
_LEFT_OUT = object()


def answer(log: Log, page: Page) -> list[Block]:
    result: ConicResult = log.result
    blocks: list[Block] = [page.paragraph(f"conic.type.{result.type or 'undecided'}")]
    if result.type is None:
        return blocks
    if result.eccentricity is not None:
        blocks += _normal_form(page)
    for key, named in named_points(result, page).items():
        label = result.type if key == "center" and not result.foci else key
        blocks += entry(label, [_point(name, point, page) for name, point in named], page)
        if key == "center" and result.semi_axes:
            names = "r" if result.type == "circle" else "ab"
            lengths = [_value(*pair, page) for pair in zip(names, result.semi_axes, strict=False)]
            blocks += entry("semi_axes", lengths, page)
    if result.eccentricity is not None and result.type != "circle":
        ratio = _value(symbols(page)["e"], result.eccentricity, page)
        blocks += entry("eccentricity", [ratio], page)
    solved = iter(the_step(page, TransformBack).solved_lines)
    for key in LINE_FIELDS:
        lines = sorted(islice(solved, len(getattr(result, key))), key=_reading_order)
        blocks += entry(key, [_line(line, page) for line in lines], page)
    return blocks + [page.paragraph("conic.left_out")] * (_LEFT_OUT in page.memory)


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
    if step_of(page, Rotate) is None:
        names, key = ORIGINAL.shifted(move.shift if move else (ZERO, ZERO)), "form"
    return entry(key, [chain(page, *normal_form(form, equation_before(form, page), names))], page)


def _exact(number: Number) -> Term:
    term = closed_form(number)
    assert term is not None
    return shown(term)


def _fits(page: Page, *numbers: Number) -> bool:
    """Whether the closed forms are shown. Very long ones would bury the answer."""
    if page.detail == "full" or all(len(n.exact or "") <= _LONGEST_EXACT for n in numbers):
        return True
    page.memory[_LEFT_OUT] = True
    return False


def _value(name: str | Box, number: Number, page: Page) -> Box:
    return page.equals(
        name, shown_number(number) if _fits(page, number) else replace(number, exact=None)
    )


def _is_whole(number: Number) -> bool:
    return number.lower == number.upper and number.lower.denominator == 1


def _point(name: Box, point: Point, page: Page) -> Box:
    items = [name]
    if fits := _fits(page, point.x, point.y):
        exact = page.notation.point(page.box(_exact(point.x)), page.box(_exact(point.y)))
        items += [exact] if page.notation.bar_in_points else [Sign("="), exact]
    if not (fits and _is_whole(point.x) and _is_whole(point.y)):
        relation = "=" if is_terminating(point.x) and is_terminating(point.y) else "≈"
        x, y = (page.decimal(trimmed(number)) for number in (point.x, point.y))
        items += [Sign(relation), page.notation.point(x, y)]
    return Row(tuple(items))


def _line(line: SolvedLine, page: Page) -> Box:
    slope, intercept = line.slope, line.intercept
    if slope is None or _exact(slope) == ZERO:
        return _value("x" if slope is None else "y", intercept, page)
    exact = page.box("y")
    if _fits(page, slope, intercept):
        exact = chain(page, "y", plus(times(_exact(slope), ORIGINAL.x), _exact(intercept)))
        if all(n.lower == n.upper for n in (slope, intercept)):
            return exact
    (sign, size), rest = _signed_decimal(slope, page), _signed_decimal(intercept, page)
    first = page.box("x") if _is_whole(slope) and size == page.box(1) else page.math("{m}x", m=size)
    first = boxes.signed(sign, first) if sign == "−" else first
    return Row((exact, Sign("≈"), boxes.added(first, [rest] * (_exact(intercept) != ZERO))))


def _signed_decimal(number: Number, page: Page) -> tuple[str, Box]:
    decimal = trimmed(number).decimal
    size = page.decimal(replace(number, decimal=decimal.lstrip("-")))
    return "−" if decimal.startswith("-") else "+", size

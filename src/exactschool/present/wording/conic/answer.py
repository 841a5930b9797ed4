"""The answer: the type, the normal form, and each element exactly and as a decimal."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from gmpy2 import mpq

from exactschool.formula import boxes
from exactschool.formula.boxes import Box, Row, Sign
from exactschool.formula.to_text import to_text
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
from exactschool.present.blocks import Block, Formula, Paragraph
from exactschool.present.page import Page
from exactschool.present.wording.conic.elements import symbols
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    ZERO,
    chain,
    coordinates_after,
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

_ONE_LINE = 56  # characters of the formulas that may follow their label


def answer(log: Log, page: Page) -> list[Block]:
    result: ConicResult = log.result
    blocks: list[Block] = [page.paragraph(f"conic.type.{result.type or 'undecided'}")]
    if result.type is None:
        return blocks
    if result.eccentricity is not None:
        blocks += _normal_form(page)
    for key, named in named_points(result, page).items():
        label = result.type if key == "center" and not result.semi_axes else key
        blocks += _entry(label, [_point(name, point, page) for name, point in named], page)
        if key == "center" and result.semi_axes:
            names = "r" if result.type == "circle" else "ab"
            lengths = map(page.equals, names, map(shown_number, result.semi_axes))
            blocks += _entry("semi_axes", list(lengths), page)
    if result.eccentricity is not None and result.type != "circle":
        ratio = page.equals(symbols(page)["e"], shown_number(result.eccentricity))
        blocks += _entry("eccentricity", [ratio], page)
    solved = iter(the_step(page, TransformBack).solved_lines)
    for key in LINE_FIELDS:
        lines = sorted(islice(solved, len(getattr(result, key))), key=_reading_order)
        blocks += _entry(key, [_line(line, page) for line in lines], page)
    return blocks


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
    return _entry(key, [chain(page, *normal_form(form, equation_before(form, page), names))], page)


def _entry(key: str, items: list[Box], page: Page) -> list[Block]:
    if not items:
        return []
    label = page.say(f"conic.label.{key}", count=len(items))
    together = page.notation.listed(items)
    if len(to_text(together)) <= _ONE_LINE:
        return [page.sentences(label, (together,))]
    return [Paragraph(label), *map(Formula, items)]


def _exact(number: Number) -> Term:
    term = closed_form(number)
    assert term is not None
    return shown(term)


def _is_whole(number: Number) -> bool:
    return number.lower == number.upper and number.lower.denominator == 1


def _point(name: Box, point: Point, page: Page) -> Box:
    exact = page.notation.point(page.box(_exact(point.x)), page.box(_exact(point.y)))
    items = [name, *[Sign("=")] * (not page.notation.bar_in_points), exact]
    if not (_is_whole(point.x) and _is_whole(point.y)):
        relation = "=" if is_terminating(point.x) and is_terminating(point.y) else "≈"
        x, y = (page.decimal(trimmed(number)) for number in (point.x, point.y))
        items += [Sign(relation), page.notation.point(x, y)]
    return Row(tuple(items))


def _line(line: SolvedLine, page: Page) -> Box:
    slope, intercept = line.slope, line.intercept
    if slope is None or _exact(slope) == ZERO:
        return page.equals("x" if slope is None else "y", shown_number(intercept))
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

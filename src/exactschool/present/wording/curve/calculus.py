"""The wording of the derivatives, and of what their signs tell."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeVar

from exactschool.analysis.one_fraction import product_of_powers
from exactschool.formula.build import opposite, sum_term
from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.tree import Variable
from exactschool.log.curve import only_step
from exactschool.log.curve.steps import (
    Bending,
    DerivativeSigns,
    DomainEdge,
    FarOut,
    FindDerivative,
    KeyPoint,
    LimitValue,
    Period,
    PolynomialPart,
    RoughPoints,
    Slopes,
    Variation,
    WithTangent,
)
from exactschool.log.derivative import RuleUsed
from exactschool.log.step import last_of_kind, of_kind
from exactschool.log.values import Number, Point, closed_form
from exactschool.present.blocks import Block, Formula, Inline, Paragraph, Table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.curve.limits import approach_blocks
from exactschool.present.wording.curve.notation import (
    applied,
    first_few,
    function_name,
    is_short,
    is_symmetric,
    limit_box,
    line_box,
    ordinate,
    packed,
    place_box,
    readable,
    say,
    times,
    value_line,
)
from exactschool.present.wording.derivative import derivative_blocks
from exactschool.present.wording.notation import DOUBLE_BAR, brief, chain, width
from exactschool.present.wording.working.endings import part_blocks
from exactschool.present.wording.working.scene import Scene, parts_of
from exactschool.present.wording.working.sign_table import along_the_axis

_PRIMES = ("", "′", "″")
_SIGNS = {"+": 1, "0": 0, "-": -1}
_ARROWS = {"+": "↗", "-": "↘", "0": "→"}
_BENDS = {"+": "∪", "-": "∩"}
_MOST_TESTS = 12
_WIDEST_LINE = 30
AnyPoint = TypeVar("AnyPoint", bound=Point)


@words(FindDerivative)
def _derivative(step: FindDerivative, page: Page) -> list[Block]:
    name = applied(page, _PRIMES[step.order])
    if step.fraction is None:
        blocks = derivative_blocks(step.substeps, name, page, compact=page.detail != "full")
        if page.detail != "full" and last_of_kind(step.substeps, RuleUsed).method in (
            "product",
            "quotient",
            "chain",
        ):
            blocks[-3:-1] = packed(blocks[-3:-1], page)  # the two parts that the rule names
        return blocks
    line = Formula(chain(page, name, product_of_powers(step.fraction, page.variable)))
    return [Paragraph(say(page, "curve.derivative.long")), line] if step.order == 1 else [line]


@words(RoughPoints)
def _rough_points(step: RoughPoints, page: Page) -> list[Block]:
    if not step.points:
        return []
    lines = [b for part in parts_of(step) for b in part_blocks(part, page, Scene("domain"))]
    places = page.listed([chain(page, page.variable, x) for x in step.points], _MOST_TESTS)
    said = Paragraph(say(page, "curve.rough.text", places=places))
    return [said, *lines] if page.detail == "full" else [said]


@words(Slopes)
def _slopes(step: Slopes, page: Page) -> list[Block]:
    values = {"left": limit_box(step.left, page), "right": limit_box(step.right, page)}
    place = page.equals(page.variable, step.x)
    said = Paragraph(say(page, f"curve.rough.{step.shape}", place=place, **values))
    if page.detail != "full":
        return [said]
    return [*approach_blocks(step, applied(page, "′"), page), said]


def _tests(chart: DerivativeSigns, primes: str, page: Page) -> list[Block]:
    tests = [
        Row((applied(page, primes, x), Sign(">" if sign == "+" else "<"), page.box(0)))
        for x, sign in zip(chart.tests, chart.signs[::2], strict=True)
        if x is not None
    ]
    if not tests:
        return []
    listed = page.listed(tests, _MOST_TESTS)
    return [Paragraph(say(page, "curve.tests", tests=listed, count=len(tests)))]


def _table(chart: DerivativeSigns, primes: str, below: list[Inline], page: Page) -> Table:
    """`below` has a cell for −∞, each piece, each cut and ∞."""
    cuts = [brief(cut, page) for cut in chart.cuts]
    if any(a == b for a, b in pairwise(cuts)):
        cuts = [page.box(cut) for cut in chart.cuts]
    cells: list[Inline] = []
    for i, character in enumerate(chart.signs):
        if i % 2:
            cells.append(_at_cut(chart, i // 2, primes, page))
        else:
            is_defined = character in _SIGNS
            cells.append(
                page.sign(_SIGNS[character]) if is_defined else page.plain("curve.undefined")
            )
    signs: list[Inline] = [applied(page, primes), "", *cells, ""]
    return along_the_axis(cuts, [signs, below], chart.signs, page)


def _same_cut(chart: DerivativeSigns, index: int) -> int:
    """The end of a period is its start again."""
    return 0 if chart.wraps and index == len(chart.cuts) - 1 else index


def _at_cut(chart: DerivativeSigns, index: int, primes: str, page: Page) -> Inline:
    index = _same_cut(chart, index)
    character = chart.signs[2 * index + 1]
    if character == "*":
        shapes = [s.shape for s in of_kind(page.steps, Slopes) if _is_at(s.x, chart.cuts[index])]
        return DOUBLE_BAR if shapes and shapes != ["smooth"] else ""
    return DOUBLE_BAR if character == "?" else page.sign(0) if character == "0" else ""


def _is_at(first: Number, second: Number) -> bool:
    """For two records of cuts, whose bounds may have been narrowed differently."""
    meet = first.lower <= second.upper and second.lower <= first.upper
    return meet and first.exact == second.exact


def _by_symmetry(
    points: Sequence[AnyPoint], worked: Callable[[AnyPoint], list[Block]], page: Page
) -> list[Block]:
    """The points of an even or odd function are worked on the right half only."""
    mirrored = [point for point in points if point.x.upper < 0]
    if not is_symmetric(page) or only_step(page.steps, Period) or not mirrored:
        return first_few([worked(point) for point in points], page)
    blocks = first_few([worked(point) for point in points[len(mirrored) :]], page)
    pairs = [page.notation.point(brief(p.x, page), brief(p.y, page)) for p in mirrored]
    listed = page.listed(pairs, _MOST_TESTS)
    return [*blocks, Paragraph(say(page, "curve.by_symmetry", points=listed, count=len(mirrored)))]


@words(Variation)
def _variation(step: Variation, page: Page) -> list[Block]:
    def worked(point: KeyPoint) -> list[Block]:
        remark = () if point.kind == "none" else say(page, f"curve.point.{point.kind}")
        return [Formula(value_line(point, page), remark)]

    if not (step.increasing or step.decreasing or step.chart.cuts):
        return []
    table = _table(step.chart, "′", _arrows(step, page), page)
    points = [point for point in step.points if point.kind != "none"]
    return [*_tests(step.chart, "′", page), table, *_by_symmetry(points, worked, page)]


def _arrows(step: Variation, page: Page) -> list[Inline]:
    """The last row of the variation table, with such limits as have been found."""
    chart = step.chart
    inside = [i for i, character in enumerate(chart.signs[1::2]) if character != "?"]
    heights = dict(zip(inside, step.points, strict=True))
    cells: list[Inline] = [applied(page), _far_cell("-inf", page)]
    for i, character in enumerate(chart.signs):
        cut = _same_cut(chart, i // 2)
        if i % 2 == 0:
            cells.append(Sign(_ARROWS[character], "tight") if character in _ARROWS else "")
        elif cut in heights:
            cells.append(brief(heights[cut].y, page))
        else:
            cells.append(_gap_cell(chart.cuts[cut], chart.signs[i - 1], chart.signs[i + 1], page))
    return [*cells, _far_cell("inf", page)]


def _limit_cell(limit: LimitValue | None, page: Page) -> list[Box]:
    if limit is None or limit == "none":
        return []
    return [brief(limit, page) if isinstance(limit, Number) else limit_box(limit, page)]


def _gap_cell(x: Number, before: str, after: str, page: Page) -> Box:
    edges = [edge for edge in of_kind(page.steps, DomainEdge) if _is_at(edge.x, x)]
    if len(edges) != 1:
        return DOUBLE_BAR
    left = _limit_cell(edges[0].left if before != "?" else None, page)
    right = _limit_cell(edges[0].right if after != "?" else None, page)
    return Row((*left, DOUBLE_BAR, *right))


def _far_cell(at: str, page: Page) -> Inline:
    limits = [s.left if at == "-inf" else s.right for s in of_kind(page.steps, PolynomialPart)]
    limits += [s.value for s in of_kind(page.steps, FarOut) if (s.at, s.role) == (at, "function")]
    cells = _limit_cell(limits[0], page) if limits else []
    return cells[0] if cells else ""


@words(Bending)
def _bending(step: Bending, page: Page) -> list[Block]:
    if not (step.convex or step.concave):
        return [Paragraph(say(page, "curve.bend.straight"))]
    chart = step.chart
    tests = _tests(chart, "″", page)
    if len([sign for sign in chart.signs[::2] if sign != "?"]) == 1:
        return [
            *tests,
            Paragraph(say(page, f"curve.bend.{'convex' if step.convex else 'concave'}")),
        ]
    shapes: list[Inline] = []
    for i, character in enumerate(chart.signs):
        shapes.append(
            Sign(_BENDS[character], "tight") if i % 2 == 0 and character in _BENDS else ""
        )
    table = _table(chart, "″", [function_name(page), "", *shapes, ""], page)
    if not step.points:
        key = "no_change"
        if step.convex and step.concave:
            key = "no_tangent" if "*" in chart.signs else "only_at_gaps"
        return [*tests, table, Paragraph(say(page, f"curve.bend.{key}"))]
    return [*tests, table, *_by_symmetry(step.points, lambda point: _inflection(point, page), page)]


def _inflection(point: WithTangent, page: Page) -> list[Block]:
    kind = "saddle" if point.saddle else "inflection" if point.slope else "vertical"
    value = Formula(value_line(point, page), say(page, f"curve.bend.{kind}"))
    if point.slope is None or point.intercept is None or point.saddle:
        return [value]
    x = place_box(point.x, page)
    slope = page.equals(applied(page, "′", x), readable(point.slope, page))
    if is_short(point.slope, page):
        slope = chain(page, applied(page, "′", x), point.slope)
    line, is_exact = line_box(point.slope, point.intercept, page)
    tangent: Box = Row((ordinate(page), Sign("=" if is_exact else "≈"), line))
    m, a, b = (closed_form(number) for number in (point.slope, point.x, point.y))
    if is_exact and m is not None and a is not None and b is not None:
        distance = sum_term(
            [Variable(page.variable), opposite(a)]
            if point.x.exact != "0"
            else [Variable(page.variable)]
        )
        through = page.box(sum_term([times(m, distance), b]))
        if width(through) <= _WIDEST_LINE:
            tangent = chain(page, ordinate(page), through, line)
    return [value, Formula(Row((slope, Sign("⇒"), tangent)), say(page, "curve.bend.tangent"))]

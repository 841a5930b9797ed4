"""The wording of the steps from the normal form to the elements."""

from exactschool.formula.build import multiple_term as times
from exactschool.formula.build import product_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Term
from exactschool.log.conic import (
    Classify,
    MeasureAxes,
    MeasureFocus,
    TakeRoot,
    TransformBack,
    Translate,
)
from exactschool.log.conic.forms import minus
from exactschool.log.conic.steps import DrawTangents, MeetLine
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    coordinates_after,
    entry,
    equals,
    plus,
    rotation_of,
    shown,
    step_of,
    the_step,
    worked,
)


def symbols(page: Page) -> dict[str, Box]:
    """The language's letters for the distance from center to focus, and the eccentricity."""
    return {name: page.box(page.plain(f"conic.symbol.{name}")) for name in ("c", "e")}


def _system(page: Page) -> Term:
    """The x′y′ of "the x′y′-system"."""
    return product_term(coordinates_after(page.steps))


def _both_signs(page: Page, term: Term) -> Box:
    return page.math("±{term}", term=shown(term))


def _on_axis(page: Page, value: Box, across: bool = False) -> Box:
    """A point on the axis that the conic lies along, or on the other."""
    zero = page.box(0)
    is_first = (the_step(page, Classify).along == "x") != across
    return page.notation.point(*((value, zero) if is_first else (zero, value)))


@words(MeasureAxes)
def _measure_axes(step: MeasureAxes, page: Page) -> list[Block]:
    form, names, letters = the_step(page, Classify), coordinates_after(page.steps), symbols(page)
    s, _ = names.ordered(form.along)
    sign = "−" if step.slope is None else "+"
    values = letters | {"aa": form.first, "bb": form.second, "A": step.a, "C": step.c}
    rows = [
        ("a", "√{aa}", step.a),
        ("b", "√{bb}", step.b),
        (f"{{c}} = √(a^2 {sign} b^2)", f"√({{aa}} {sign} {{bb}})", step.c),
        ("{e} = {c}/a", "{C}/{A}", step.eccentricity),
    ]
    a, b, c = (_both_signs(page, length) for length in (step.a, step.b, step.c))
    elements = {"vertices": _on_axis(page, a)}
    if step.slope is None:
        elements["co_vertices"] = _on_axis(page, b, across=True)
    elements["foci"] = _on_axis(page, c)
    if step.slope is not None:
        ratio = "b/a" if form.along == "x" else "a/b"
        line = _both_signs(page, times(step.slope, names.x))
        template = f"{{y}} = ±{ratio} {{x}} = {{line}}"
        elements["asymptotes"] = page.math(template, x=names.x, y=names.y, line=line)
    distance = shown(step.directrix)
    elements["directrices"] = page.math("{s} = ±a^2/{c} = ±{d}", s=s, d=distance, **letters)
    return [
        page.paragraph(f"conic.measure_axes.{form.type}", s=s, **letters),
        *(Formula(worked(page, *row, **values)) for row in rows),
        page.paragraph("conic.measure_axes.origin", system=_system(page)),
        *(block for key, box in elements.items() for block in entry(key, [box], page, count=2)),
    ]


@words(MeasureFocus)
def _measure_focus(step: MeasureFocus, page: Page) -> list[Block]:
    s, t = coordinates_after(page.steps).ordered(the_step(page, Classify).along)
    near = shown(step.to_vertex)
    p = (
        near
        if page.plain("conic.measure_focus.p_reaches") == "vertex"
        else shown(step.to_directrix)
    )
    focus = near if step.opens_forward else minus(near)
    direction = "forward" if step.opens_forward else "backward"
    return [
        page.sentences(
            page.say(f"conic.measure_focus.{direction}", s=s, t=t, p=p),
            page.say(
                "conic.measure_focus.elements",
                system=_system(page),
                s=s,
                t=t,
                focus=_on_axis(page, page.box(focus)),
                directrix=minus(focus),
            ),
        )
    ]


@words(TakeRoot)
def _take_root(step: TakeRoot, page: Page) -> list[Block]:
    form = the_step(page, Classify)
    if form.type == "circle":
        radius = worked(page, "r", "√{square}", step.root, square=form.first)
        return [page.paragraph("conic.take_root.circle", radius=radius, system=_system(page))]
    s, t = coordinates_after(page.steps).ordered(form.along)
    value = times(step.root, s) if form.type == "intersecting_lines" else step.root
    return [page.paragraph("conic.take_root.lines", t=t, value=_both_signs(page, value))]


@words(TransformBack)
def _transform_back(step: TransformBack, page: Page) -> list[Block]:
    angle, move = rotation_of(page), step_of(page, Translate)
    new, result = coordinates_after(page.steps), step.elements
    if angle is None and move is None:
        is_followed = bool(step_of(page, MeetLine) or step_of(page, DrawTangents))
        return [page.paragraph("conic.transform_back.same")] * (
            page.detail == "full" or is_followed
        )
    if result.type == "empty":
        return [page.paragraph("conic.transform_back.empty")]
    forward, backward = ORIGINAL, new
    if angle is not None:
        forward = turned(ORIGINAL, angle[0], minus(angle[1]))
        backward = turned(new, *angle)
    if move is not None:
        forward, backward = forward.shifted(move.shift), backward.shifted(step.origin)
    blocks: list[Block] = []
    if result.center or result.vertices:
        blocks.append(page.paragraph("conic.transform_back.points"))
        blocks += [equals(page, *sides) for sides in zip(ORIGINAL, backward, strict=True)]
    if step.example is not None:
        local, image = (page.notation.point(*map(page.box, map(shown, p))) for p in step.example)
        blocks.append(page.paragraph("conic.transform_back.example", local=local, image=image))
    if step.solved_lines:
        blocks.append(page.paragraph("conic.transform_back.lines"))
        blocks += [equals(page, *sides) for sides in zip(new, forward, strict=True)]
    return blocks


def turned(names: Coordinates, cos: Term, sin: Term) -> Coordinates:
    """The old coordinates in terms of these, which were turned clockwise."""
    x, y = names
    return Coordinates(
        plus(times(cos, x), times(sin, y)), plus(times(minus(sin), x), times(cos, y))
    )

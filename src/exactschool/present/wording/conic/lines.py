"""The wording of a conic's meeting with a line, and of its tangents through a point."""

from exactschool.formula.build import multiple_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Negation, Term
from exactschool.log.conic import ConicEquation, ConicExercise, SolvedLine
from exactschool.log.conic.forms import ONE, ZERO, X, Y, combination
from exactschool.log.conic.steps import Chord, Cut, DrawTangents, LocatePoint, MeetLine
from exactschool.log.step import Exercise
from exactschool.log.values import Point
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.answer import exact_term, named_on_lines
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    chain,
    equals,
    equation_box,
    in_a_row,
    left_side,
    plus,
    point_box,
    primed,
    shown,
    square,
    step_of,
    worked,
)


def _solved_sides(line: SolvedLine) -> tuple[Term, Term]:
    if line.slope is None:
        return X, exact_term(line.intercept)
    return Y, plus(multiple_term(exact_term(line.slope), X), exact_term(line.intercept))


def _exact_point(name: Box, point: Point, page: Page) -> Box:
    return chain(page, name, point_box(page, (exact_term(point.x), exact_term(point.y))))


def _cut(cut: Cut, named: list[tuple[Box, Point]], page: Page) -> list[Block]:
    """From the substitution to the common points."""
    replaced, term = _solved_sides(cut.line)
    unknown = X if replaced == Y else Y
    names = Coordinates(X, term) if replaced == Y else Coordinates(term, Y)
    substituted = primed(left_side(cut.equation, ORIGINAL), names)
    quadratic = combination(cut.quadratic, (square(unknown), unknown, ONE))
    blocks: list[Block] = [
        page.paragraph(
            "conic.cut.substitute",
            line=equation_box(page, (replaced, term)),
            conic=equation_box(page, (left_side(cut.equation, ORIGINAL), ZERO)),
        ),
        Formula(equation_box(page, (substituted, ZERO))),
        Formula(equation_box(page, (quadratic, ZERO))),
    ]
    a, b, c = cut.quadratic
    values = {"a": a, "b": b, "c": c, "t": unknown, "n": cut.discriminant}
    letter = page.box(page.plain("conic.symbol.discriminant"))
    located = step_of(page, LocatePoint)
    if cut.discriminant is not None:
        blocks += [
            page.paragraph("conic.cut.discriminant"),
            Formula(
                worked(page, "{name}", "{b}^2 − 4·{a}·{c}", cut.discriminant, name=letter, **values)
            ),
            page.paragraph(f"conic.cut.{cut.meeting}", name=letter),
        ]
    elif cut.meeting == "once" and located is not None:
        blocks.append(page.paragraph(f"conic.cut.parallel.{located.elements.type}"))
    else:
        blocks.append(page.paragraph(f"conic.cut.{cut.meeting}"))
    if not cut.points:
        return blocks
    solutions = [exact_term(point.x if unknown == X else point.y) for _, point in named]
    if cut.meeting == "secant":
        shown_values = {name: shown(value) for name, value in values.items() if value is not None}
        blocks.append(page.formula("{t} = (−{b} ± √{n})/(2·{a})", **shown_values))
        each = [
            chain(page, page.math("{t}_{i}", t=unknown, i=i), x) for i, x in enumerate(solutions, 1)
        ]
        blocks.append(in_a_row(page, each))
    else:
        blocks.append(equals(page, unknown, solutions[0]))
    blocks.append(page.paragraph("conic.cut.points", count=len(cut.points)))
    return blocks + [Formula(_exact_point(name, point, page)) for name, point in named]


def _chord(chord: Chord, line: SolvedLine, page: Page) -> list[Block]:
    t = Y if line.slope is None else X
    values: dict[str, object] = {"t": t, "s": chord.total, "p": chord.product}
    head, numbers = "√(({t}_1 + {t}_2)^2 − 4{t}_1 {t}_2)", "√({s}^2 − 4·{p})"
    key = "vertical"
    if line.slope is not None:
        slope = page.plain("conic.symbol.slope")
        head, numbers = f"√(1 + {slope}^2)·{head}", f"√(1 + {{m}}^2)·{numbers}"
        values["m"], key = exact_term(line.slope), "sloped"
    vieta = [
        chain(page, page.math("{t}_1 + {t}_2", t=t), chord.total),
        chain(page, page.math("{t}_1 {t}_2", t=t), chord.product),
    ]
    middle = exact_term(chord.midpoint.y if t == Y else chord.midpoint.x)
    return [
        page.paragraph("conic.chord.vieta"),
        in_a_row(page, vieta),
        page.paragraph(f"conic.chord.{key}"),
        Formula(worked(page, f"|AB| = {head}", numbers, exact_term(chord.length), **values)),
        page.paragraph(
            "conic.chord.midpoint",
            mean=chain(page, page.math("{t} = ({t}_1 + {t}_2)/2", t=t), middle),
        ),
        Formula(_exact_point(page.box("N"), chord.midpoint, page)),
    ]


@words(MeetLine)
def _meet_line(step: MeetLine, page: Page) -> list[Block]:
    blocks = _cut(step.cut, named_on_lines(page)["intersections"], page)
    return blocks if step.chord is None else blocks + _chord(step.chord, step.cut.line, page)


def _split(equation: ConicEquation, page: Page) -> Box:
    """The tangent at (x₁, y₁), in letters."""
    patterns = ("x_1 x", "(x_1 y + y_1 x)/2", "y_1 y", "(x + x_1)/2", "(y + y_1)/2")
    parts = [page.math(pattern) for pattern in patterns]
    template: list[str] = []
    values: dict[str, object] = {}
    for index, (c, part) in enumerate(zip(vars(equation).values(), [*parts, None], strict=True)):
        if c == ZERO:
            continue
        sign, size = ("−", c.operand) if isinstance(c, Negation) else ("+", c)
        factors = [] if size == ONE and part is not None else [f"{{c{index}}}"]
        factors += [] if part is None else [f"{{p{index}}}"]
        template.append(f"{sign} {' '.join(factors)}")
        values |= {f"c{index}": shown(size), f"p{index}": part}
    return page.math(" ".join(template).removeprefix("+ ") + " = 0", **values)


def _linear(line: tuple[Term, ...], page: Page) -> Box:
    return equation_box(page, (combination(line, (X, Y, ONE)), ZERO))


@words(DrawTangents)
def _draw_tangents(step: DrawTangents, page: Page) -> list[Block]:
    exercise: ConicExercise = page.memory[Exercise]
    assert exercise.tangents_from is not None
    left = left_side(step.equation, ORIGINAL)
    at_point = primed(left, Coordinates(*exercise.tangents_from.values[0]))
    blocks: list[Block] = [
        page.paragraph("conic.draw_tangents.split", conic=equation_box(page, (left, ZERO))),
        Formula(_split(step.equation, page)),
        page.paragraph("conic.draw_tangents.test"),
        equals(page, at_point, step.value),
    ]
    if step.value == ZERO:
        (tangent,) = step.tangents
        blocks += [page.paragraph("conic.draw_tangents.on"), Formula(_linear(tangent.split, page))]
        return [*blocks, Formula(equation_box(page, _solved_sides(tangent.solved)))]
    blocks += [page.paragraph("conic.draw_tangents.off"), Formula(_linear(step.polar, page))]
    if step.cut is None:
        return [*blocks, page.paragraph("conic.draw_tangents.center")]
    contacts = named_on_lines(page)["contacts"]
    blocks += _cut(step.cut, contacts, page)
    if not step.tangents:
        return [*blocks, page.paragraph("conic.draw_tangents.none")]
    for (name, _), tangent in zip(contacts, step.tangents, strict=True):
        blocks.append(page.paragraph("conic.draw_tangents.at", name=name))
        blocks += [
            Formula(_linear(tangent.split, page)),
            Formula(equation_box(page, _solved_sides(tangent.solved))),
        ]
    return blocks

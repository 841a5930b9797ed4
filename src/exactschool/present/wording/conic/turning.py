"""The wording of a rotation that is found by its angle or by eigenvectors."""

from exactschool.formula.build import multiple_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Term, Variable
from exactschool.log.conic import ConicEquation
from exactschool.log.conic.forms import ZERO, combination, minus
from exactschool.log.conic.steps import Diagonalize, FindAngle, TurnAxes
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.elements import turned
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    chain,
    equals,
    equation_box,
    in_a_row,
    left_side,
    plus,
    shown,
    square,
    worked,
)
from exactschool.present.wording.conic.transformation import angle_box, matrix_box


def _coefficients(equation: ConicEquation) -> dict[str, Term]:
    """Of Ax² + Bxy + Cy² + Dx + Ey + F."""
    return dict(zip("ABCDEF", map(shown, vars(equation).values()), strict=True))


@words(FindAngle)
def _find_angle(step: FindAngle, page: Page) -> list[Block]:
    letters, angle = _coefficients(step.equation), angle_box(step.degrees, page)
    blocks: list[Block] = [
        page.paragraph("conic.find_angle.compare"),
        in_a_row(page, [chain(page, *item) for item in letters.items()]),
        page.paragraph("conic.find_angle.condition"),
        Formula(worked(page, "cot(2θ) = (A − C)/B", "({A} − {C})/{B}", step.cot_double, **letters)),
    ]
    if step.degrees.exact in ("30", "45", "60"):
        values = (
            chain(page, page.math("cos θ"), step.cos),
            chain(page, page.math("sin θ"), step.sin),
        )
        familiar = page.paragraph("conic.find_angle.familiar", angle=angle)
        return [*blocks, familiar, in_a_row(page, values)]
    cosine, head = step.cos_double, "cos(2θ) = cot(2θ)/√(1 + cot^2 (2θ))"
    return [
        *blocks,
        page.paragraph("conic.find_angle.range", angle=angle),
        Formula(worked(page, head, "{t}/√(1 + {t}^2)", cosine, t=step.cot_double)),
        Formula(worked(page, "cos θ = √((1 + cos(2θ))/2)", "√((1 + {c})/2)", step.cos, c=cosine)),
        Formula(worked(page, "sin θ = √((1 − cos(2θ))/2)", "√((1 − {c})/2)", step.sin, c=cosine)),
    ]


def _column(page: Page, entries: tuple[Term, Term]) -> Box:
    return matrix_box(page, entries[:1], entries[1:])


@words(Diagonalize)
def _diagonalize(step: Diagonalize, page: Page) -> list[Block]:
    a, b, c, value = step.equation.xx, step.half, step.equation.yy, Variable("λ")
    polynomial = plus(square(value), multiple_term(minus(step.trace), value), step.determinant)
    expansion = page.math("({a} − λ)({c} − λ) − {b}^2", a=shown(a), b=shown(b), c=shown(c))
    solved = page.math(
        "λ = ({t} ± √({t}^2 − 4·{d}))/2", t=shown(step.trace), d=shown(step.determinant)
    )
    values = [chain(page, page.math("λ_{i}", i=i), p.value) for i, p in enumerate(step.pairs, 1)]
    blocks: list[Block] = [
        equals(page, left_side(step.equation, ORIGINAL), ZERO),
        page.paragraph("conic.diagonalize.matrix"),
        equals(page, "A", matrix_box(page, (a, b), (b, c))),
        page.paragraph("conic.diagonalize.polynomial"),
        equals(
            page,
            page.math("det(A − λ{unit})", unit=page.plain("conic.symbol.identity")),
            expansion,
            polynomial,
            ZERO,
        ),
        Formula(solved),
        in_a_row(page, values),
    ]
    for index, pair in enumerate(step.pairs, 1):
        condition = equation_box(page, (combination(pair.row, ORIGINAL), ZERO))
        vector = _column(page, pair.vector)
        scaled = page.math("1/{n}·{v}", n=shown(pair.length), v=vector)
        blocks += [
            page.paragraph(
                "conic.diagonalize.vector",
                i=index,
                condition=condition,
                vector=vector,
                length=shown(pair.length),
            ),
            equals(page, page.math("v_{i}", i=index), scaled, _column(page, pair.unit)),
        ]
    return blocks


@words(TurnAxes)
def _turn_axes(step: TurnAxes, page: Page) -> list[Block]:
    before, names, new = page.used(step), Coordinates.primed(1), step.equation
    assert isinstance(before, FindAngle | Diagonalize)
    values = _coefficients(before.equation) | {"c": step.cos, "s": step.sin}
    values |= dict(zip(("cc", "sc", "ss"), step.products, strict=True))
    old = turned(names, step.cos, minus(step.sin))
    rows = []
    if isinstance(before, FindAngle):
        heads = page.math("x′cos θ − y′sin θ"), page.math("x′sin θ + y′cos θ")
        blocks: list[Block] = [page.paragraph("conic.turn_axes.by_angle")]
        blocks += [equals(page, *sides) for sides in zip(ORIGINAL, heads, old, strict=True)]
        blocks.append(page.paragraph("conic.rotate.coefficients"))
        rows += [
            (
                "A′ = A cos^2 θ + B sin θ cos θ + C sin^2 θ",
                "{A}·{cc} + {B}·{sc} + {C}·{ss}",
                new.xx,
            ),
            (
                "C′ = A sin^2 θ − B sin θ cos θ + C cos^2 θ",
                "{A}·{ss} − {B}·{sc} + {C}·{cc}",
                new.yy,
            ),
        ]
    else:
        blocks = [page.paragraph("conic.turn_axes.by_vectors")]
        blocks += [equals(page, *sides) for sides in zip(ORIGINAL, old, strict=True)]
        blocks.append(page.paragraph("conic.turn_axes.diagonal"))
    if (values["D"], values["E"]) != (ZERO, ZERO):
        if isinstance(before, FindAngle):
            rows += [
                ("D′ = D cos θ + E sin θ", "{D}·{c} + {E}·{s}", new.x),
                ("E′ = E cos θ − D sin θ", "{E}·{c} − {D}·{s}", new.y),
            ]
        else:
            linear = combination((before.equation.x, before.equation.y), ORIGINAL)
            blocks.append(
                equals(
                    page,
                    linear,
                    combination((new.x, new.y), names),
                    remark=page.say("conic.turn_axes.linear"),
                )
            )
    blocks += [Formula(worked(page, *row, **values)) for row in rows]
    return [
        *blocks,
        page.paragraph("conic.rotate.becomes"),
        equals(page, left_side(new, names), ZERO),
    ]

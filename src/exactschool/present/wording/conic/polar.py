"""The wording of the conversions between polar and Cartesian equations."""

from exactschool.analysis.radicals.polar import in_r_and_theta
from exactschool.formula.tree import Negation, Quotient, subterms
from exactschool.log.conic import ConicExercise
from exactschool.log.conic.forms import COS, ONE, SIN, ZERO, combination
from exactschool.log.conic.steps import ConvertPolar, LocatePoint, ReadPolar, WritePolar
from exactschool.log.step import Exercise
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.answer import exact_term
from exactschool.present.wording.conic.letters import letter_box
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    chain,
    equals,
    equation_box,
    in_a_row,
    left_side,
    line_box,
    shown,
    the_step,
    worked,
)


@words(ReadPolar)
def _read_polar(step: ReadPolar, page: Page) -> list[Block]:
    e, (alpha, beta) = letter_box("ε", page), step.bottom
    fraction = Quotient(step.top, combination((ONE, alpha, beta), (ONE, COS, SIN)))
    if ZERO in step.bottom:
        pattern = page.math("r = {e}q/(1 ± {e}{trig})", e=e, trig=COS if beta == ZERO else SIN)
        eccentricity = chain(page, e, step.eccentricity)
    else:
        pattern = page.math("r = {e}q/(1 + {e}cos(θ − θ_0))", e=e)
        eccentricity = worked(
            page, "{e}", "√({a}^2 + {b}^2)", step.eccentricity, e=e, a=alpha, b=beta
        )
    size = "|{top}|" if any(isinstance(part, Negation) for part in subterms(step.top)) else "{top}"
    distance = worked(page, "q", f"{size}/{{n}}", step.distance, top=step.top, n=step.eccentricity)
    sign = {"ellipse": "<", "parabola": "=", "hyperbola": ">"}[step.type]
    reason = page.math(f"{{e}} {sign} 1", e=e)
    return [
        page.paragraph("conic.read_polar.normed"),
        equals(page, "r", fraction),
        page.paragraph("conic.read_polar.compare"),
        Formula(pattern),
        in_a_row(page, [eccentricity, distance]),
        page.sentences(
            page.say(
                "conic.fact.type.compared", reason=reason, conic=page.say(f"conic.a.{step.type}")
            ),
            page.say("conic.read_polar.directrix", line=line_box(page, step.directrix)),
        ),
    ]


@words(ConvertPolar)
def _convert_polar(step: ConvertPolar, page: Page) -> list[Block]:
    exercise: ConicExercise = page.memory[Exercise]
    lines = [
        (equation_box(page, step.cleared), "cleared"),
        (equation_box(page, step.raised), "raised"),
        (equation_box(page, step.mixed), "mixed"),
        (equation_box(page, step.cartesian), "squared" if step.squared else "cartesian"),
    ]
    if step.squared:
        lines.append((chain(page, left_side(step.general, ORIGINAL), ZERO), "general"))
    blocks: list[Block] = [page.paragraph("conic.convert_polar.text")]
    assert exercise.equation is not None
    left, right = exercise.equation.left, exercise.equation.right or ZERO
    last = equation_box(page, (in_r_and_theta(left), in_r_and_theta(right)))
    for box, move in lines:
        if box != last:
            blocks.append(Formula(box, page.say(f"conic.convert_polar.move.{move}")))
        last = box
    return blocks


@words(WritePolar)
def _write_polar(step: WritePolar, page: Page) -> list[Block]:
    result = equals(page, "r", step.term)
    if step.directrix is None or step.distance is None:
        is_constant = the_step(page, LocatePoint).anchor == (ZERO, ZERO)
        return [
            page.paragraph(f"conic.write_polar.{'around' if is_constant else 'through'}"),
            result,
        ]
    e, number = letter_box("ε", page), the_step(page, LocatePoint).elements.eccentricity
    assert number is not None
    a, b, _ = step.directrix
    pattern = page.math("r = {e}q/(1 + {e}cos(θ − θ_0))", e=e)
    if ZERO in (a, b):
        pattern = page.math("r = {e}q/(1 ± {e}{trig})", e=e, trig=COS if b == ZERO else SIN)
    values = {
        "line": line_box(page, step.directrix),
        "distance": chain(page, "q", shown(step.distance)),
        "ratio": chain(page, e, exact_term(number)),
    }
    sign = page.say(f"conic.write_polar.{'sign' if ZERO in (a, b) else 'angle'}")
    return [
        page.sentences(page.say("conic.write_polar.focus", **values), sign),
        Formula(pattern),
        result,
    ]

"""The wording of the steps that write down an equation from elements or from points."""

from exactschool.formula.build import product_term, sum_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Term, Variable
from exactschool.log.conic import ConicExercise
from exactschool.log.conic.forms import ZERO, Pair, combination
from exactschool.log.conic.steps import SetUp, SolveSystem
from exactschool.log.step import Exercise
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.conic.facts import item_text
from exactschool.present.wording.conic.letters import letter_box
from exactschool.present.wording.conic.notation import (
    ORIGINAL,
    Coordinates,
    chain,
    equals,
    equation_box,
    in_a_row,
    left_side,
)
from exactschool.present.wording.conic.standard import pattern_box

_UPRIGHT = (("parabola", 3), ("centered", 2), ("upright", 4))  # each with its number of unknowns


@words(SetUp)
def _set_up(step: SetUp, page: Page) -> list[Block]:
    blocks: list[Block]
    if step.form is None:
        focus, directrix = (item_text(item, page) for item in step.items[:2])
        ratio = chain(page, letter_box("ε", page), step.items[2].values[0])
        blocks = [
            page.paragraph("conic.set_up.definition", focus=focus, directrix=directrix, ratio=ratio)
        ]
    elif step.coordinates is None:
        blocks = [page.paragraph("conic.set_up.standard"), Formula(pattern_box(step.form, page))]
    else:
        names = Coordinates.primed(1)
        blocks = [page.paragraph("conic.set_up.coordinates")]
        blocks += [equals(page, *pair) for pair in zip(names, step.coordinates, strict=True)]
        blocks.append(page.paragraph("conic.set_up.in_them"))
        blocks.append(Formula(equation_box(page, step.form.sides, names)))
    if step.coordinates is None:
        blocks.append(Formula(equation_box(page, step.sides)))
    general = equals(page, left_side(step.general, ORIGINAL), ZERO)
    key = "multiplied" if step.coordinates is None else "substituted"
    return [*blocks, page.paragraph(f"conic.set_up.{key}"), general]


def _row(row: tuple[Term, ...], unknowns: list[Term], page: Page) -> Box:
    return equation_box(page, (combination(row[:-1], unknowns), row[-1]))


def _in_order(step: SolveSystem, total: Term) -> Pair:
    return (step.right, total) if step.ansatz == "parabola" else (total, step.right)


@words(SolveSystem)
def _solve_system(step: SolveSystem, page: Page) -> list[Block]:
    exercise: ConicExercise = page.memory[Exercise]
    roles = {given.role for given in exercise.given}
    unknowns: list[Term] = [Variable(letter) for letter in step.unknowns]
    products = [product_term(pair) for pair in zip(unknowns, step.parts, strict=True)]
    assumption = ""
    if step.ansatz == "circle" and "type" not in roles:
        assumption = "circle"
    elif (step.ansatz, len(step.parts)) in _UPRIGHT and not roles & {"axis", "direction", "opens"}:
        assumption = "upright"
    opening = page.say(f"conic.solve_system.assumed.{assumption}") if assumption else ()
    blocks: list[Block] = [
        page.sentences(opening, page.say(f"conic.solve_system.ansatz.{step.ansatz}")),
        Formula(equation_box(page, _in_order(step, sum_term([step.lead, *products])))),
        page.paragraph("conic.solve_system.rows"),
    ]
    for item, row in zip(step.items, step.rows, strict=True):
        remark = item_text(item, page)
        if item.role == "axis":
            remark = page.say("conic.solve_system.center_on", line=remark)
        blocks.append(Formula(_row(row, unknowns, page), ("(", *remark, ")")))
    if set(step.echelon) != set(step.rows):
        blocks.append(page.paragraph("conic.solve_system.echelon"))
        blocks += [Formula(_row(row, unknowns, page)) for row in step.echelon]
    values = [chain(page, *pair) for pair in zip(unknowns, step.solution, strict=True)]
    total = sum_term([step.lead, combination(step.solution, step.parts)])
    return [
        *blocks,
        page.paragraph("conic.solve_system.solution"),
        in_a_row(page, values[::-1]),
        page.paragraph("conic.solve_system.equation"),
        Formula(equation_box(page, _in_order(step, total))),
    ]

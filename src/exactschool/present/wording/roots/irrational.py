"""The working for a polynomial with irrational coefficients."""

from exactschool.formula.printing.boxes import Box
from exactschool.log.roots import IrrationalCoefficients
from exactschool.present.blocks import Block
from exactschool.present.page import Page
from exactschool.present.wording.working.scene import Scene, parts_of, step_blocks


def irrational_blocks(step: IrrationalCoefficients, place: Box | None, page: Page) -> list[Block]:
    """`place` is the set in which the roots are asked for."""
    (part,) = parts_of(step)
    scene = Scene(is_last=True) if place is None else Scene("set", place, is_last=True)
    blocks = step_blocks(part.substeps, page, scene)
    if any(root.multiplicity > 1 for root in step.roots):
        blocks.append(page.paragraph("roots.irrational.multiple"))
    if (rest := step.rest) is not None:
        values = {"a": rest.a, "b": rest.b, "c": rest.c, "square": rest.discriminant}
        blocks.append(page.paragraph(f"roots.irrational.{'rest' if step.roots else 'pair'}"))
        blocks.append(page.formula("a = {a}, b = {b}, c = {c}, b^2 − 4ac = {square}", **values))
        blocks.append(page.formula("{x} = (−b ± i√(4ac − b^2))/(2a)"))
    return blocks

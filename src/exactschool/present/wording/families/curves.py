"""The wording of common points, and of the curves on which special points move."""

from __future__ import annotations

from exactschool.formula.printing.boxes import Box
from exactschool.log.families import CommonPoints, Locus
from exactschool.log.step import of_kind
from exactschool.present.blocks import Block, Formula
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.families.members import parts_in_full
from exactschool.present.wording.families.notation import equal_to_each, function_box, paragraph
from exactschool.present.wording.working.notation import joined_by_word, set_box, statement_box
from exactschool.present.wording.working.scene import parts_of, solution_of


def locus_box(step: Locus, page: Page) -> Box:
    """The equation of the curve."""
    if step.curve is None:
        return page.math("{x} = {value}", value=step.x)
    return page.math("{y} = {curve}", y="z" if page.variable == "y" else "y", curve=step.curve)


def places_on(step: Locus, page: Page) -> Box | None:
    """All formulas for x that lead to its curve; None if an earlier step has told of them."""
    alike = [step]
    if step.curve is not None:
        own = (step.question, step.parameter, step.curve)
        alike = [s for s in of_kind(page.steps, Locus) if (s.question, s.parameter, s.curve) == own]
    if alike[0].id != step.id:
        return None
    return joined_by_word("and", equal_to_each([one.x for one in alike], page), page)


@words(Locus)
def _locus(step: Locus, page: Page) -> list[Block]:
    curve = locus_box(step, page)
    if step.parameter is None:
        return [paragraph(page, "families.locus.vertical", curve=curve)]
    places = places_on(step, page)
    if places is None:
        return []
    values = {"places": places, "parameter": step.parameter, "f": function_box(page)}
    return [paragraph(page, "families.locus.text", **values), Formula(curve)]


@words(CommonPoints)
def _common_points(step: CommonPoints, page: Page) -> list[Block]:
    (part,) = parts_of(step)
    first, second = map(page.box, step.members)
    found = solution_of(part)
    assert found is not None
    blocks: list[Block] = [
        paragraph(page, "families.common_points.two", first=first, second=second),
        *(parts_in_full(step, page) or [Formula(statement_box(part.statement, page))]),
        paragraph(page, "families.common_points.meet", set=set_box(found, page)),
    ]
    for point in step.points:
        f = function_box(page, argument=point.x)
        blocks.append(paragraph(page, "families.common_points.all", f=f, y=point.y))
    for miss in step.misses:
        place, value = page.equals(page.variable, miss.x), page.box(miss.parameter)
        blocks.append(paragraph(page, "families.common_points.miss", place=place, value=value))
    return blocks

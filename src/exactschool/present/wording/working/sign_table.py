"""The sign table of an inequality, or the parabola that stands in for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactschool.formula.build import product_term, rational_term
from exactschool.formula.printing.boxes import Box, Name
from exactschool.formula.statement import Comparison
from exactschool.formula.tree import Numeral, Quotient
from exactschool.log.step import Step
from exactschool.log.working import Ending, FactorSigns, TestSigns
from exactschool.present.blocks import Block, Formula, Inline, Table, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.notation import DOUBLE_BAR, brief, infinity, width
from exactschool.present.wording.working.endings import conclusion, part_blocks
from exactschool.present.wording.working.notation import number_box, statement_box
from exactschool.present.wording.working.scene import parts_of, scene_of

_READINGS = {"<": "below", "≤": "at_most", ">": "above", "≥": "at_least"}
_WIDEST_LABEL = 26
_MOST_ROWS = 12


@words(TestSigns)
def _sign_table(step: TestSigns, page: Page) -> list[Block]:
    statement, scene, (part,) = step.statement, scene_of(page), parts_of(step)
    assert isinstance(statement, Comparison)
    key = "numerator" if step.bottom else "equation"
    blocks: list[Block] = [Formula(statement_box(statement, page))]
    if not (step.bottom and len(step.top) == 1 and isinstance(step.top[0].term, Numeral)):
        blocks.append(page.paragraph(f"working.table.{key}"))
        blocks += part_blocks(part, page, scene.inner())
    if step.solution is None:
        return blocks + conclusion(step, "so", page)
    if step.opens and not _is_restricted(part):
        side = "upward" if step.opens > 0 else "downward"
        zeros = {0: "none", 1: "one"}.get(step.signs.count("0"), "two")
        text = page.paragraph(f"working.parabola.{side}.{zeros}", term=statement.left)
        return [*blocks, text, *conclusion(step, "so", page)]
    blocks += _table(step, statement, page)
    reading = page.paragraph(f"working.table.{_READINGS.get(statement.relation, 'other')}")
    return [*blocks, reading, *conclusion(step, "so", page)]


def _is_restricted(step: Step) -> bool:
    """Whether a zero lies outside the region, so that the table does not show it."""
    is_own = isinstance(step, Ending) and step.restricted
    return is_own or any(map(_is_restricted, step.substeps))


def _table(step: TestSigns, statement: Comparison, page: Page) -> list[Block]:
    rows = [row for row in (*step.top, *step.bottom) if row.signs]
    if len(rows) < len(step.top) + len(step.bottom) or len(rows) > _MOST_ROWS:
        rows = []
    top, bottom = (product_term(row.term for row in part) for part in (step.top, step.bottom))
    whole = page.box(Quotient(top, bottom) if step.bottom else top)
    texts = [page.say(f"working.table.{'factors' if rows else 'tests'}")]
    if step.period is not None:
        texts.insert(0, page.say("working.table.period", period=step.period))
    if "?" in step.signs[1:-1:2] and step.bottom:
        texts.append(page.say("working.table.gaps"))
    blocks: list[Block] = [page.sentences(*texts)]
    if width(whole) > _WIDEST_LABEL:
        name = page.math("{f}({x})", f="S" if page.variable == "T" else "T")
        blocks.append(page.formula("{name} = {term}", name=name, term=whole))
        whole = name
    lines = [_signs(page.box(row.term), row, page) for row in rows if row.term != rational_term(1)]
    if not rows:
        tests = [page.box(test) if test else "" for test in step.tests]
        cells = [cell for test in tests for cell in (test, "")][:-1]
        lines.append([page.plain("working.table.test_point"), "", *cells, ""])
    lines.append(_signs(whole, FactorSigns(top, step.signs), page, marks_gaps=True))
    cuts = [number_box(x, True, page) if step.in_degrees else brief(x, page) for x in step.cuts]
    if len(set(cuts)) < len(cuts):
        cuts = [number_box(x, step.in_degrees, page) for x in step.cuts]
    return [*blocks, along_the_axis(cuts, lines, step.signs, page)]


def along_the_axis(cuts: Sequence[Box], rows: list[list[Inline]], signs: str, page: Page) -> Table:
    """A row has its name, and a cell for −∞, each piece, each cut and ∞. The last is set apart.

    The pieces before and after the domain, which have "?" in `signs`, are left out.
    """
    between = [cell for cut in cuts for cell in ("", cut)]
    header: list[Inline] = [Name(page.variable), infinity(-1), *between, "", infinity(1)]
    first = 3 if signs[0] == "?" else 1
    last = len(header) - 2 if signs[-1] == "?" else len(header)
    kept = [[row[0], *row[first:last]] for row in (header, *rows)]
    *upper, before_last, bottom = table(kept[0], kept[1:]).rows
    return Table((*upper, tuple(replace(cell, underlined=True) for cell in before_last), bottom))


def _signs(name: Box, row: FactorSigns, page: Page, marks_gaps: bool = False) -> list[Inline]:
    cells: list[Inline] = []
    for i, character in enumerate(row.signs):
        is_cut = i % 2 == 1
        if character == "?":
            cells.append(DOUBLE_BAR if is_cut and marks_gaps else "")
        elif is_cut and character != "0" and not marks_gaps:
            cells.append("")
        else:
            cells.append(page.sign({"+": 1, "0": 0, "-": -1}[character]))
    return [name, "", *cells, ""]

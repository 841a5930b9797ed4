"""The wording of the range, and the table of values."""

from dataclasses import replace

from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.rational import decimal_text, to_rational
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.formula.tree import Term
from exactschool.log.curve.steps import Extent, ValueTable
from exactschool.log.values import Number, is_point
from exactschool.log.working import SavedSet
from exactschool.present.blocks import Block, Paragraph, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.curve.notation import applied, say
from exactschool.present.wording.working.notation import set_box, span_box


def range_box(step: Extent, page: Page) -> Box:
    """As ℝ ∖ {1} or as a union. The variable has no place in it."""
    found = SavedSet(step.range)
    if page.lang == "zh" and len(step.range) > 1:
        return boxes.joined([span_box(span, False, page) for span in step.range], Sign("∪"))
    return set_box(found, page)


@words(Extent)
def _extent(step: Extent, page: Page) -> list[Block]:
    key = "constant" if len(step.range) == 1 and is_point(step.range[0]) else "text"
    return [Paragraph(say(page, f"curve.range.{key}", range=range_box(step, page)))]


@words(ValueTable)
def _table(step: ValueTable, page: Page) -> list[Block]:
    if not step.samples:
        return []
    ys = [sample.y for sample in step.samples]
    is_exact = all(y.lower == y.upper == to_rational(y.decimal) for y in ys)
    name = applied(page) if is_exact else page.math("{f} ≈", f=applied(page))
    header = [page.box(page.variable), *(_argument(sample.x, page) for sample in step.samples)]
    return [table(header, [[name, *(_value(y, page) for y in ys)]])]


def _value(y: Number, page: Page) -> Box:
    if y.lower == y.upper == to_rational(y.decimal) and "." in y.decimal:
        return page.decimal(replace(y, decimal=y.decimal.rstrip("0").rstrip(".")))
    return page.decimal(y)


def _argument(x: Term, page: Page) -> Box:
    value = rational_value(x)
    if value is None or value.denominator == 1 or 1000 % value.denominator:
        return page.box(x)
    return page.notation.decimal(decimal_text(value, 3).rstrip("0"))

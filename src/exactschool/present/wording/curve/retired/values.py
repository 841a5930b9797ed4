"""The wording of the range, and the table of values."""

from dataclasses import replace

from gmpy2 import mpq

from exactschool.arithmetic.rational import decimal_text
from exactschool.formula.printing.boxes import Box, Sign
from exactschool.log.curve.retired import Monotonicity, Range, Values
from exactschool.log.step import last_of_kind
from exactschool.log.values import Span, rational_number
from exactschool.present.blocks import Block, Formula, Inline, Paragraph, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.curve.notation import say
from exactschool.present.wording.notation import width
from exactschool.present.wording.solve.retired.notation import (
    MOST_LISTED,
    applied,
    label_of,
    set_of,
)

_WIDEST_VALUE = 10
_PLACES = 2


@words(Range)
def _range(step: Range, page: Page) -> list[Block]:
    union = set_of(step.union, page)
    if not step.images:
        return [Paragraph(say(page, "retired_curve.range.constant", range=union))]
    why = say(page, "retired_curve.range.text", step=label_of(Monotonicity, page))
    result = say(page, "retired_curve.range.result", range=union)
    if page.detail != "full":
        images = page.say(
            "retired_solve.run_in.formula", formula=page.listed(step.images, MOST_LISTED)
        )
        return [page.sentences(why, images, result)]
    spans = _monotone_spans(last_of_kind(page.steps, Monotonicity))
    pieces = [page.math("{x} ∈ {a}", a=span) for span in spans]
    lines = [
        Formula(piece, say(page, "retired_curve.range.image", image=image))
        for piece, image in zip(pieces, step.images, strict=True)
    ]
    return [Paragraph(why), *lines, Paragraph(result)]


def _monotone_spans(step: Monotonicity) -> list[Span]:
    """From each gap or extremum to the next. An extremum belongs to both of its intervals."""
    kinds = iter(point.kind for point in step.points)
    spans = [Span("-inf", "inf", False, False)]
    for cut in step.signs.cuts:
        is_zero = cut.kind == "zero"
        if not (is_zero and next(kinds) == "saddle"):
            spans[-1] = replace(spans[-1], to=cut.x, to_closed=is_zero)
            spans.append(Span(cut.x, "inf", is_zero, False))
    return spans


@words(Values)
def _values(step: Values, page: Page) -> list[Block]:
    ys = [sample.y for sample in step.samples]
    exact = [page.box(y) for y in ys]
    # Enough places to show two digits of the largest value.
    size, places = max(map(abs, ys), default=mpq(0)), _PLACES
    while 0 < size * 10**places < 10 and places < _WIDEST_VALUE:
        places += 1
    rounded = [
        page.box(y) if y.denominator == 1 else page.decimal(rational_number(y, places)) for y in ys
    ]
    rows: list[list[Inline]] = [[page.math("{f} ≈", f=applied(page)), *rounded]]
    if all(y.denominator == 1 for y in ys):
        rows = [[applied(page), *exact]]
    elif page.detail == "full" and max(map(width, exact)) <= _WIDEST_VALUE:
        needed = ["" if y.denominator == 1 else box for y, box in zip(ys, rounded, strict=True)]
        rows = [[applied(page), *exact], [Sign("≈", "tight"), *needed]]
    header = [page.box(page.variable), *(_as_decimal(sample.x, page) for sample in step.samples)]
    return [table(header, rows)]


def _as_decimal(x: mpq, page: Page) -> Box:
    return page.notation.decimal(decimal_text(x, 1)) if x.denominator in (2, 5, 10) else page.box(x)

"""How statements and solution sets are written."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from exactschool.formula.build import negated, product_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Level, Name, Row, Sign
from exactschool.formula.statement import Comparison, Junction, Statement, letters
from exactschool.formula.tree import Call, Negation, Numeral, Product, Quotient, Term, Variable
from exactschool.log.values import Number, Span, closed_form, is_point
from exactschool.log.working import SavedSet
from exactschool.present.page import Page

_DEGREE = Sign("°", "tight")


def statement_box(statement: Statement, page: Page) -> Box:
    """As it was written; x = 3 or x = −3 becomes x = ±3."""
    if isinstance(statement, Comparison):
        items = [page.box(statement.left)]
        for relation, side in zip(statement.relations, statement.sides[1:], strict=True):
            items += [Sign(relation), page.box(side)]
        return Row(tuple(items))
    if (both := _with_both_signs(statement, page)) is not None:
        return both
    parts = [
        Fence("(", statement_box(part, page), ")")
        if isinstance(part, Junction)
        else statement_box(part, page)
        for part in statement.parts
    ]
    return joined_by_word(statement.word, parts, page)


def line_box(statement: Statement, page: Page) -> Box:
    """With "k ∈ ℤ" behind a general solution."""
    box = statement_box(statement, page)
    for k in letters(statement) - {page.variable}:
        box = for_whole(box, k, page)
    return box


def joined_by_word(word: str, parts: Sequence[Box], page: Page) -> Box:
    """With "and" or "or" between them."""
    return boxes.joined(parts, Sign(page.plain(f"working.word.{word}")))


def for_whole(box: Box, k: str, page: Page) -> Box:
    return Row((box, Sign(",", "separator"), Name(k), Sign("∈"), Name("ℤ")))


def number_box(number: Number | str, in_degrees: bool, page: Page) -> Box:
    """An angle with no plain number of degrees is rounded."""
    if not isinstance(number, Number):
        is_signed = number == "inf" and page.lang == "zh"
        return boxes.signed("+", Name("∞")) if is_signed else page.box(number)
    if not in_degrees:
        return page.box(number)
    if number.lower != number.upper:
        return Row((Sign("≈", "tight"), page.decimal(number), _DEGREE), Level.SIGNED)
    size = Row((boxes.bracketed(page.box(abs(number.lower))), _DEGREE), Level.POWER)
    return boxes.signed("−", size) if number.lower < 0 else size


def points_of(found: SavedSet) -> list[Number] | None:
    """Its numbers, if it has only single ones."""
    points = [span.to for span in found.spans if is_point(span) and isinstance(span.to, Number)]
    return points if len(points) == len(found.spans) else None


def gaps_of(found: SavedSet) -> list[Number] | None:
    """The numbers that it lacks, if it has all others."""
    spans = found.spans
    joints = [a.to for a, b in pairwise(spans) if a.to == b.from_ and isinstance(a.to, Number)]
    if len(joints) != len(spans) - 1:
        return None
    if found.period is None:
        return joints if (spans[0].from_, spans[-1].to) == ("-inf", "inf") else None
    first, last = spans[0].from_, spans[-1].to
    if not (found.lacks_only_points and isinstance(first, Number) and isinstance(last, Number)):
        return None
    return [first, *joints] if first.lower >= 0 else [*joints, last]


def set_box(found: SavedSet, page: Page) -> Box:
    """As {1, 2}, ℝ ∖ {1, 2} or {x | x ≠ 2} where that fits, and else as a union of intervals."""
    if not found.spans:
        return Name("∅")
    points, gaps = points_of(found), gaps_of(found)
    if gaps == []:
        return Name("ℝ")
    if found.period is not None or (gaps and page.lang == "zh"):
        return Fence("{", Row((Name(page.variable), Sign("|"), condition_box(found, page))), "}")
    listed = [number_box(x, found.in_degrees, page) for x in points or gaps or []]
    if points:
        return Fence("{", page.listed(listed), "}")
    if gaps:
        return Row((Name("ℝ"), Sign("∖"), Fence("{", page.listed(listed), "}")))
    return boxes.joined([span_box(span, found.in_degrees, page) for span in found.spans], Sign("∪"))


def span_box(span: Span, in_degrees: bool, page: Page) -> Box:
    start, end = (number_box(x, in_degrees, page) for x in (span.from_, span.to))
    if is_point(span):
        return Fence("{", end, "}")
    if (span.from_, span.to) == ("-inf", "inf"):
        return Name("ℝ")
    return page.interval(start, end, (span.from_closed, span.to_closed))


def condition_box(found: SavedSet, page: Page) -> Box:
    """As in "x < −1 or x = 2", for a set that is neither empty nor the whole line."""
    gaps = gaps_of(found)
    if gaps:
        parts = [_related("≠", gap, found, page) for gap in gaps]
    else:
        parts = [span_condition(span, found, page) for span in found.spans]
    box = joined_by_word("and" if gaps else "or", parts, page)
    return box if found.period is None else for_whole(box, whole_letter(page), page)


def span_condition(span: Span, found: SavedSet, page: Page) -> Box:
    """As in −1 ≤ x < 3, for one interval of the set."""
    if is_point(span):
        return _related("=", span.to, found, page)
    if span.to == "inf":
        return _related("≥" if span.from_closed else ">", span.from_, found, page)
    below = _related("≤" if span.to_closed else "<", span.to, found, page)
    if span.from_ == "-inf":
        return below
    start = _repeated(span.from_, found, page)
    return Row((start, Sign("≤" if span.from_closed else "<"), below))


def whole_letter(page: Page) -> str:
    return "n" if page.variable == "k" else "k"


def _related(relation: str, end: Number | str, found: SavedSet, page: Page) -> Box:
    box = _repeated(end, found, page)
    first = box.items[0] if isinstance(box, Row) else None
    while isinstance(first, Row):
        first = first.items[0]
    if relation == "=" and first == Sign("≈", "tight"):
        return Row((Name(page.variable), Sign("≈"), _without_first(box)))
    return Row((Name(page.variable), Sign(relation), box))


def _without_first(box: Box) -> Box:
    assert isinstance(box, Row)
    first, *others = box.items
    return Row(
        (_without_first(first), *others) if isinstance(first, Row) else tuple(others), box.level
    )


def _repeated(end: Number | str, found: SavedSet, page: Page) -> Box:
    """The end, plus k periods."""
    box = number_box(end, found.in_degrees, page)
    period = None if found.period is None else closed_form(found.period)
    if period is None:
        return box
    k = Variable(whole_letter(page))
    turns = page.box(
        Product((k, Call("degrees", period))) if found.in_degrees else _times(k, period)
    )
    is_zero = isinstance(end, Number) and end.lower == end.upper == 0
    return turns if is_zero else boxes.added(box, [("+", turns)])


def _times(k: Variable, period: Term) -> Term:
    """With k after the number in front, as in 2kπ/3."""
    if isinstance(period, Quotient):
        return Quotient(_times(k, period.top), period.bottom)
    first, *others = period.factors if isinstance(period, Product) else [period]
    return product_term([first, k, *others] if isinstance(first, Numeral) else [k, first, *others])


def _with_both_signs(statement: Junction, page: Page) -> Box | None:
    match statement.parts:
        case (Comparison((left, size), (relation,)), Comparison((other, opposite), (same,))):
            is_pair = (left, relation) == (other, same) and opposite == negated(size)
            if is_pair and (statement.word, relation) in (("or", "="), ("and", "≠")):
                shown = opposite if isinstance(size, Negation) else size
                return Row((page.box(left), Sign(relation), boxes.signed("±", page.box(shown))))
    return None

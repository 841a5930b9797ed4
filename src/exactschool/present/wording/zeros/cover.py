"""The table of pieces, and why each of its tests is enough."""

from dataclasses import replace

from exactschool.formula.build import negated, power_term, product_term, sum_term
from exactschool.formula.printing.boxes import Box, Name, Sign, joined
from exactschool.formula.tree import Call, Numeral, Term, Variable
from exactschool.log.zeros import CoverInterval, PieceTest, SignedPoint, short_derivatives
from exactschool.present.blocks import Block, Inline, Text, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.decimals import bound_box
from exactschool.present.wording.zeros.names import (
    derivative_name,
    exercise_of,
    factor_name,
    introduction,
)

_Row = tuple[SignedPoint, PieceTest, SignedPoint]

_MOST_ROWS = {"normal": 30, "full": 300}
_MOST_LISTED = 12


def shortened(rows: list[list[Inline | Text]], page: Page) -> list[list[Inline | Text]]:
    """A long table keeps its first and its last rows."""
    most = _MOST_ROWS.get(page.detail, 0)
    if len(rows) <= most:
        return rows
    page.notation.omissions.add("items")
    gap: list[Inline | Text] = [Name("…"), *[""] * (len(rows[0]) - 1)]
    return [*rows[: most - 6], gap, *rows[-3:]]


def rows_of(step: CoverInterval) -> list[_Row]:
    """Each piece between its two cuts."""
    return list(zip(step.cuts[:-1], step.pieces, step.cuts[1:], strict=True))


def sign_cell(cut: SignedPoint, page: Page) -> Inline | Text:
    """+, − or 0, or a word for why there is none."""
    return page.sign(cut.sign) if isinstance(cut.sign, int) else page.say(f"zeros.sign.{cut.sign}")


@words(CoverInterval)
def _cover(step: CoverInterval, page: Page) -> list[Block]:
    g, rows = factor_name(step.factor, page), _merged(rows_of(step))
    reading = exercise_of(page).function
    opening = introduction(step.id, page)
    if reading is not None and step.factor != reading.difference:
        opening = page.say("zeros.let", f=g, term=step.factor)
    gaps = page.say("zeros.cover.gaps", g=g) if step.has_gaps and rows else ()
    method = page.say("zeros.cover.text", count=len(rows)) if rows else ()
    blocks: list[Block] = [page.sentences(opening, method, gaps)] if opening or rows else []
    blocks += _derivatives(step, page)
    if rows:
        header: list[Inline | Text] = [
            page.say(f"zeros.cover.{key}", g=g) for key in ("piece", "bound", "ends", "inside")
        ]
        cells = shortened([_cells(row, step.factor, page) for row in rows], page)
        kept = [0, 1, 2, 3] if any(piece.test == "monotone" for piece in step.pieces) else [0, 1, 3]
        columns = [[row[k] for k in kept] for row in (header, *cells)]
        blocks.append(table(columns[0], columns[1:], (1, 2, 3)))
    return [*blocks, page.sentences(*_reasons(step, page))]


def _merged(rows: list[_Row]) -> list[_Row]:
    """Neighbours that say the same become one row."""
    merged: list[_Row] = []
    for left, piece, right in rows:
        before = merged[-1][1] if merged else PieceTest("open")
        is_alike = (piece.test, piece.sign) == (before.test, before.sign) and (
            piece.test == "values"
            or (piece.test, left.sign) in (("undefined", "undefined"), ("vanishing", 0))
        )
        if is_alike:
            merged[-1] = (
                merged[-1][0],
                replace(piece, bound=min(piece.bound, before.bound)),
                right,
            )
        else:
            merged.append((left, piece, right))
    return merged


def _derivatives(step: CoverInterval, page: Page) -> list[Block]:
    derivatives = step.derivatives
    if derivatives is None:
        derivatives = short_derivatives(step.factor, step.pieces)
    blocks: list[Block] = []
    for order, term in enumerate(derivatives, 1):
        name = derivative_name(step.factor, order, page)
        blocks.append(page.formula("{g}({x}) = {term}", g=name, term=term))
    return blocks


def _cells(row: _Row, factor: Term, page: Page) -> list[Inline | Text]:
    left, piece, right = row
    ends: Inline | Text = ""
    inside = page.say("zeros.cover.none")
    if piece.test == "monotone":
        ends = page.listed(
            [page.sign(cut.sign) for cut in (left, right) if isinstance(cut.sign, int)]
        )
        inside = page.say("zeros.cover.one") if {left.sign, right.sign} == {-1, 1} else inside
    elif piece.test in ("open", "vanishing"):
        inside = page.say(f"zeros.cover.{piece.test}")
    return [page.interval(left.x, right.x, (False, False)), _claim(row, factor, page), ends, inside]


def _claim(row: _Row, factor: Term, page: Page) -> Inline | Text:
    left, piece, right = row
    if piece.test in ("open", "undefined"):
        return page.say("zeros.sign.undefined") if piece.test == "undefined" else ""
    name = derivative_name(factor, piece.order or piece.test == "monotone", page)
    quantity = page.math("{g}({x})", g=name)
    if piece.test == "vanishing":
        return page.math("{q} = 0", q=quantity)
    if piece.power or piece.logs:
        scale = _scale(piece, (left if piece.side > 0 else right).x, page)
        quantity = page.math("{q}·{s}" if piece.power < 0 else "{q}/{s}", q=quantity, s=scale)
    relation = {1: ">≥", 0: "≠≠", -1: "<≤"}[piece.sign][bool(piece.bound)]
    return joined([quantity, bound_box(piece.sign * piece.bound, page)], Sign(relation))


def _scale(piece: PieceTest, center: Term, page: Page) -> Term:
    """|x − c|ᵖ·|ln |x − c||ᑫ, or its reciprocal if p < 0."""
    x: Term = Variable(page.variable)
    is_at_zero = isinstance(center, Numeral) and not center.value
    distance = x if is_at_zero else sum_term([x, negated(center)])
    distance = distance if piece.side > 0 else Call("abs", distance)
    flip = -1 if piece.power < 0 else 1
    logarithm = Call("abs", Call("ln", distance))
    return product_term(
        [power_term(distance, flip * piece.power), power_term(logarithm, flip * piece.logs)]
    )


def _reasons(step: CoverInterval, page: Page) -> list[Text]:
    g, tests = factor_name(step.factor, page), {piece.test for piece in step.pieces}
    slope = derivative_name(step.factor, 1, page)
    texts = []
    if "monotone" in tests:
        texts.append(page.say("zeros.cover.why_monotone", g=g, slope=slope))
    if zeros := [cut.x for cut in step.cuts if cut.sign == 0]:
        texts.append(page.say("zeros.cover.exact", g=g, zeros=page.listed(zeros, _MOST_LISTED)))
    elif not step.pieces and step.cuts[0].sign != "open":
        texts.append(page.say("zeros.cover.no_cut", g=g))
    touching: dict[int, dict[Term, None]] = {}
    for left, piece, right in rows_of(step):
        if piece.order:
            touching.setdefault(piece.order, {})[(left if piece.side > 0 else right).x] = None
    for order, points in touching.items():
        texts.append(_touching(step.factor, order, list(points), page))
    for test in ("dominant", "vanishing"):
        if test in tests:
            texts.append(page.say(f"zeros.cover.why_{test}", g=g))
    # Where a vanishing piece ends, continuity answers for a sign that was not found.
    ends = {cut for a, piece, b in rows_of(step) if piece.test == "vanishing" for cut in (a, b)}
    unclear = [cut.x for cut in step.cuts if cut.sign == "open" and cut not in ends]
    if unclear:
        texts.append(page.say("zeros.cover.unclear", g=g, points=page.listed(unclear)))
    return texts or [
        page.say("zeros.cover.incomplete" if "open" in tests else "zeros.cover.no_cut", g=g)
    ]


def _touching(factor: Term, order: int, points: list[Term], page: Page) -> Text:
    names: list[Box] = [derivative_name(factor, k, page) for k in range(1, order + 1)]
    return page.say(
        "zeros.cover.why_derivatives",
        points=page.listed(points, _MOST_LISTED),
        lower=page.listed(names[:-1]),
        highest=names[-1],
        count=order - 1,
    )

"""Newton's method, the search for changes of sign, and trisection."""

from gmpy2 import mpq

from exactschool.analysis.values.folding import folded
from exactschool.formula.printing.boxes import Box, Name, Sign, joined
from exactschool.formula.tree import Numeral, Term
from exactschool.log.values import Number, closed_form, enclosure
from exactschool.log.zeros import CoverInterval, Locate, Located, SignChanges, Trisect
from exactschool.present.blocks import Block, Formula, Inline, Text, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.decimals import decimal_box, decimal_interval, is_decimal
from exactschool.present.wording.zeros.cover import rows_of, shortened, sign_cell
from exactschool.present.wording.zeros.names import (
    derivative_name,
    exercise_of,
    factor_name,
    introduction,
)

_MOST_SIGNS = 12
_MOST_TABLES = 3  # of rounds, unless every substep is asked for


@words(Locate)
def _locate(step: Locate, page: Page) -> list[Block]:
    cover, g = page.used(step), factor_name(step.factor, page)
    assert isinstance(cover, CoverInterval)
    exact: list[list[Inline | Text]] = []
    plain: list[list[Inline | Text]] = []
    worked: list[Block] = []
    crossings = [
        page.interval(left.x, right.x, (False, False))
        for left, piece, right in rows_of(cover)
        if piece.test == "monotone" and {left.sign, right.sign} == {-1, 1}
    ]
    for zero, piece in zip(step.zeros, crossings, strict=True):
        if zero.x is None:
            plain.append([piece, page.say("zeros.cover.open")])
        elif closed_form(zero.x) is not None:
            exact.append([piece, page.equals(page.variable, zero.x)])
        elif zero.iterates:
            worked += _iterates(zero, zero.x, piece, step, page)
        else:
            plain.append([piece, decimal_interval(enclosure(zero.x), page)])
    blocks: list[Block] = []
    if exact:
        blocks.append(page.paragraph("zeros.locate.exact", g=g, count=len(exact)))
        header = [page.say("zeros.cover.piece"), page.say("zeros.locate.zero")]
        blocks.append(table(header, shortened(exact, page), left=(1,)))
    if worked:
        value, slope = (
            page.math("{g}({x})", g=derivative_name(step.factor, k, page)) for k in (0, 1)
        )
        blocks += [page.paragraph("zeros.locate.newton", value=value, slope=slope), *worked]
    if plain:
        blocks.append(page.paragraph("zeros.locate.narrowed"))
        header = [page.say("zeros.cover.piece"), page.say("zeros.locate.change", g=g)]
        blocks.append(table(header, shortened(plain, page)))
    return blocks


def _iterates(zero: Located, x: Number, piece: Box, step: Locate, page: Page) -> list[Block]:
    first, *others = zero.iterates
    chain = [decimal_box(first, page), *[decimal_box(y, page, step.places) for y in others]]
    values = {"g": factor_name(step.factor, page), "zero": page.equals(page.variable, x)}
    return [
        page.paragraph("zeros.locate.piece", piece=piece),
        Formula(joined(chain, Sign("→"))),
        page.paragraph(
            "zeros.locate.bracket", bounds=decimal_interval(enclosure(x), page), **values
        ),
    ]


def _point(x: Term | mpq, page: Page) -> Box:
    """A short decimal where there is one."""
    value = Numeral(x) if isinstance(x, mpq) else folded(x)
    if isinstance(value, Numeral) and is_decimal(value.value) and value.value.denominator <= 10**4:
        return decimal_box(value.value, page)
    return page.box(x)


@words(SignChanges)
def _sign_changes(step: SignChanges, page: Page) -> list[Block]:
    f, count = (
        factor_name(None if (r := exercise_of(page).function) is None else r.difference, page),
        len(step.changes),
    )
    texts = [introduction(step.id, page), page.say("zeros.sign_changes.text", f=f)]
    blocks: list[Block] = [page.sentences(*texts)]
    if len(step.cuts) <= _MOST_SIGNS or page.detail == "full":
        header = [Name(page.variable), *[_point(cut.x, page) for cut in step.cuts]]
        signs = [page.math("{f}({x})", f=f), *[sign_cell(cut, page) for cut in step.cuts]]
        blocks.append(table(header, [signs]))
    pieces = [page.interval(_point(c.lower, page), _point(c.upper, page)) for c in step.changes]
    found = page.say("zeros.sign_changes.none")
    if pieces:
        found = page.say("zeros.sign_changes.found", pieces=page.listed(pieces, 12), count=count)
    texts = [found]
    if ends := [cut.x for cut in (step.cuts[0], step.cuts[-1]) if cut.sign == 0]:
        texts.append(page.say("zeros.sign_changes.ends", f=f, ends=page.listed(ends)))
    signed = [(a.sign, b.sign) for a, b in zip(step.cuts, step.cuts[1:], strict=False)]
    if sum(set(pair) == {-1, 1} for pair in signed) > count:
        texts.append(page.say("zeros.sign_changes.others", f=f))
    return [*blocks, page.sentences(*texts)]


@words(Trisect)
def _trisect(step: Trisect, page: Page) -> list[Block]:
    f = factor_name(step.function, page)
    page.memory[Trisect] = earlier = page.memory.get(Trisect, -1) + 1
    start = page.interval(_point(step.start.lower, page), _point(step.start.upper, page))
    blocks: list[Block] = []
    if not earlier:
        blocks.append(page.paragraph("zeros.trisect.text", f=f))
    if step.choices and (earlier < _MOST_TABLES or page.detail == "full"):
        blocks.append(_rounds(step, f, page))
    if step.x is None:
        return [*blocks, page.paragraph("zeros.trisect.stuck", start=start)]
    width = page.math("(2/3)^{n}", n=step.rounds)
    width = width if step.start.width == 1 else page.math("{w}·{n}", w=step.start.width, n=width)
    kind = "gap" if step.continued else "rounded" if closed_form(step.x) is None else "exact"
    ending = page.say(f"zeros.trisect.{kind}", f=f, zero=page.equals(page.variable, step.x))
    rounds = page.say("zeros.trisect.rounds", start=start, rounds=step.rounds, width=width)
    return [*blocks, page.sentences(rounds, ending)]


def _rounds(step: Trisect, f: Box, page: Page) -> Block:
    tests = [page.math(f"{{f}}({p}) {{f}}({q}) < 0", f=f) for p, q in ("ac", "bd")]
    rows: list[list[Inline | Text]] = []
    a, d = step.start.lower, step.start.upper
    for n, choice in enumerate(step.choices, 1):
        b, c = (2 * a + d) / 3, (a + 2 * d) / 3
        rows.append([*map(page.box, (n, a, b, c, d)), tests[choice - 1]])
        a, d = (a, c) if choice == 1 else (b, d)
    first, last = page.say("zeros.trisect.round"), page.say("zeros.trisect.chosen")
    return table([first, *map(Name, "abcd"), last], rows, (1, 5))

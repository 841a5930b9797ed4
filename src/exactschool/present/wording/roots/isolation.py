"""The wording of bounds, isolation and refinement."""

from collections.abc import Sequence
from typing import TypeVar

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import bit_size, decimal_above, decimal_below
from exactschool.formula.build import polynomial_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Name, Sign
from exactschool.log.roots import (
    CauchyBound,
    DescartesSearch,
    IntervalSearch,
    Isolation,
    Recognise,
    Refine,
    Refined,
    SharpBound,
    SturmChain,
    SturmCount,
)
from exactschool.present.blocks import Block, Formula, Inline, Text, table
from exactschool.present.document import words
from exactschool.present.page import Page
from exactschool.present.wording.roots.lines import is_inline
from exactschool.present.wording.roots.names import free_letter, introduce, name_of

_MOST_ROWS, _MOST_ROWS_IN_FULL = 16, 200
_SHORT_BITS = 5
_BRACKET_PLACES = 16

Item = TypeVar("Item")


def _shown(items: Sequence[Item], page: Page) -> Sequence[Item | None]:
    """None stands for the rows that are left out."""
    most = _MOST_ROWS_IN_FULL if page.detail == "full" else _MOST_ROWS
    if len(items) <= most:
        return items
    page.notation.omissions.add("rows")
    return [*items[: most - 5], None, *items[-4:]]


@words(CauchyBound)
def _cauchy_bound(step: CauchyBound, page: Page) -> list[Block]:
    p = step.polynomial
    let, name = introduce(p, page), name_of(p, page)
    sizes = page.listed([abs(c) for c in reversed(p.coefficients[:-1])], 12)
    template = "|{x}| < 1 + max({sizes})/{leading} = {bound}"
    blocks: list[Block] = [
        page.sentences(let, page.say("roots.cauchy_bound.text", p=name)),
        page.formula(template, sizes=sizes, leading=abs(p.leading), bound=step.bound),
    ]
    searched = any(isinstance(other, Isolation) and step.id in other.uses for other in page.steps)
    if searched and step.rounded != step.bound:
        blocks.append(page.paragraph("roots.cauchy_bound.rounded", rounded=step.rounded))
    return blocks


@words(SharpBound)
def _sharp_bound(step: SharpBound, page: Page) -> list[Block]:
    let, name = introduce(step.polynomial, page), name_of(step.polynomial, page)
    return [page.sentences(let, page.say("roots.sharp_bound.text", p=name, bound=step.bound))]


def _members(step: SturmChain, page: Page) -> list[Box]:
    name = name_of(step.polynomial, page)
    return [
        page.math("{p}_{i}", p=name if isinstance(name, Name) else "p", i=i)
        for i in range(len(step.chain))
    ]


@words(SturmChain)
def _sturm_chain(step: SturmChain, page: Page) -> list[Block]:
    let, names = introduce(step.polynomial, page), _members(step, page)
    key = "roots.sturm_chain.negated" if step.negated else "roots.sturm_chain.textbook"
    blocks: list[Block] = [page.sentences(let, page.say(key, p=name_of(step.polynomial, page)))]
    for i in _shown(range(len(step.chain)), page):
        if i is None:
            blocks.append(Formula(Name("⋮")))
            continue
        remark: Text = ()
        if i > 1:
            values = {
                "a": names[i - 2],
                "b": names[i - 1],
                "c": names[i],
                "q": step.quotients[i - 2],
            }
            remark = page.say("roots.sturm_chain.since", **values)
        blocks.append(
            page.formula("{name} = {member}", remark, name=names[i], member=step.chain[i])
        )
    return [*blocks, page.paragraph("roots.sturm_chain.end")]


def _outcome(step: Isolation, page: Page) -> list[Text]:
    """The roots that were hit exactly, and the intervals of the others."""
    hits = [interval.lower for interval in step.isolated if not interval.width]
    held = [page.open_interval(interval) for interval in step.isolated if interval.width]
    key = "roots.held.only" if len(step.isolated) == 1 else "roots.held.some"
    return [
        page.say("roots.hit", count=len(hits), roots=page.listed(hits, 12)) if hits else (),
        page.say(key, count=len(held), intervals=page.listed(held, 8)) if held else (),
    ]


def _scope(step: Isolation, page: Page) -> Text:
    """How many roots there are: in all, if the search rests on a bound, or else in its interval."""
    values = {"p": name_of(step.polynomial, page), "count": len(step.isolated)}
    amount = "some" if step.isolated else "none"
    if step.uses and isinstance(page.used(step, -1), CauchyBound | SharpBound):
        if is_inline(page):
            return page.say(f"roots.in_all.inline.{amount}", **values)
        return page.say(f"roots.in_all.{amount}", step=page.label(step.uses[-1]), **values)
    return page.say(f"roots.in_interval.{amount}", interval=step.searched, **values)


@words(SturmCount)
def _sturm_count(step: SturmCount, page: Page) -> list[Block]:
    chain = page.used(step)
    assert isinstance(chain, SturmChain)
    count = free_letter(page, "wWN" if chain.negated else "VWN")
    names = _members(chain, page)
    rows: list[list[Inline]] = [
        [Name("⋮"), *[""] * len(names), ""]
        if row is None
        else [
            page.box(row.x),
            *(page.sign("-0+".index(s) - 1) for s in row.signs),
            page.box(row.changes),
        ]
        for row in _shown(step.rows, page)
    ]
    a, b = ("s", "t") if page.variable in "ab" else ("a", "b")
    half_open = page.interval(a, b, (chain.negated, not chain.negated))
    start, end = (step.rows[-1], step.rows[0]) if chain.negated else (step.rows[0], step.rows[-1])
    values = {"V": count, "a": b if chain.negated else a, "b": a if chain.negated else b}
    ends = {"a": start.x, "b": end.x, "m": start.changes, "n": end.changes}
    template = "{V}({a}) − {V}({b}) = {m} − {n} = {total}"
    total = page.math(template, V=count, total=start.changes - end.changes, **ends)
    halved = page.say("roots.sturm_count.halved") if len(step.rows) > 2 else ()
    return [
        page.sentences(page.say("roots.sturm_count.theorem", interval=half_open, **values), halved),
        table(
            [page.math("{x}"), *names, page.math("{V}({x})", V=count)], rows, (1, len(names) + 1)
        ),
        Formula(total),
        page.sentences(_scope(step, page), *_outcome(step, page)),
    ]


def _enclosure(interval: Interval | None, page: Page) -> Inline:
    """Exact where that is short, else rounded outward with its signs kept."""
    if interval is None:
        return ""
    ends = (interval.lower, interval.upper)
    if max(map(bit_size, ends)) <= _SHORT_BITS:
        return page.box(interval)
    smallest = min((abs(end) for end in ends if end), default=interval.width)
    places = max(0, 3 + len(str(smallest.denominator)) - len(str(smallest.numerator)))
    lower, upper = decimal_below(interval.lower, places), decimal_above(interval.upper, places)
    shown = [end.rstrip("0").rstrip(".") if "." in end else end for end in (lower, upper)]
    return page.interval(page.notation.decimal(shown[0]), page.notation.decimal(shown[1]))


@words(IntervalSearch)
def _interval_search(step: IntervalSearch, page: Page) -> list[Block]:
    let, p = introduce(step.polynomial, page), name_of(step.polynomial, page)
    rows: list[list[Inline | Text]] = [
        [Name("⋮"), "", "", ""]
        if test is None
        else [page.box(test.interval), _enclosure(test.values, page), _enclosure(test.slopes, page),
              page.say(f"roots.interval_search.{test.verdict}")]
        for test in _shown(step.tests, page)
    ]  # fmt: skip
    header: list[Inline] = [Name("I"), page.math("{p}(I)", p=p), page.math("{p}′(I)", p=p), ""]
    return [
        page.sentences(let, page.say("roots.interval_search.text", p=p)),
        table(header, rows, (1, 3), left=(3,)),
        page.sentences(_scope(step, page), *_outcome(step, page)),
    ]


@words(DescartesSearch)
def _descartes(step: DescartesSearch, page: Page) -> list[Block]:
    let, p = introduce(step.polynomial, page), name_of(step.polynomial, page)
    t = free_letter(page, "tsz")
    a, b = ("l", "r") if page.variable in "ab" else ("a", "b")
    values = {"p": p, "t": t, "a": a, "b": b, "n": step.polynomial.degree}
    excuse = page.say("roots.descartes.in_place_of_sturm") if step.in_place_of_sturm else ()
    rule = page.say("roots.descartes.text", interval=page.interval(a, b, (False, False)), **values)
    blocks: list[Block] = [page.sentences(let, excuse, rule)]
    if step.example is not None:
        piece = next(piece.interval for piece in step.pieces if piece.changes)
        mapped = page.box(polynomial_term(step.example, t))
        blocks.append(
            page.paragraph(
                "roots.descartes.example", interval=page.open_interval(piece), mapped=mapped
            )
        )
    rows: list[list[Inline]] = [
        [Name("⋮"), ""]
        if piece is None
        else [page.open_interval(piece.interval), page.box(piece.changes)]
        for piece in _shown(step.pieces, page)
    ]
    header = [page.say("roots.descartes.interval"), page.say("roots.descartes.changes")]
    return [*blocks, table(header, rows), page.sentences(_scope(step, page), *_outcome(step, page))]


@words(Recognise)
def _recognise(step: Recognise, page: Page) -> list[Block]:
    p = name_of(step.polynomial, page)
    key = "roots.recognise.inline" if is_inline(page) else "roots.recognise.text"
    blocks: list[Block] = [page.paragraph(key, step=page.label(step.uses[0]))]
    for known in _shown(step.roots, page):
        if known is None:
            blocks.append(Formula(Name("⋮")))
            continue
        key = "roots.recognise.rational" if known.factor.degree == 1 else "roots.recognise.factor"
        remark = page.say(key, p=p, root=known.x, factor=known.factor)
        within = page.open_interval(known.isolated_in)
        blocks.append(page.formula("{x} = {root} ∈ {within}", remark, root=known.x, within=within))
    return blocks


def _places(root: Refined) -> int:
    return len(root.x.decimal.partition(".")[2])


def _bracket(root: Refined, page: Page) -> Box:
    """The final enclosure, rounded outward to two more places than the answer has."""
    places = min(_places(root) + 2, _BRACKET_PLACES)
    ends = (decimal_below(root.x.lower, places), decimal_above(root.x.upper, places))
    lower, upper = (page.notation.decimal(end) for end in ends)
    return page.math("{lower} < {x} < {upper}", lower=lower, upper=upper)


@words(Refine)
def _refine(step: Refine, page: Page) -> list[Block]:
    p = name_of(step.polynomial, page)
    key = "roots.refine.inline" if is_inline(page) else "roots.refine.text"
    blocks: list[Block] = [page.paragraph(key, p=p, step=page.label(step.uses[0]))]
    for root in _shown(step.roots, page):
        if root is None:
            blocks.append(Formula(Name("⋮")))
            continue
        halvings = [
            page.math(
                "{p}({m}) > 0 → {kept}" if halving.sign > 0 else "{p}({m}) < 0 → {kept}",
                p=p,
                m=halving.midpoint,
                kept=page.open_interval(halving.kept),
            )
            for halving in root.halvings
        ]
        told = [part for halving in halvings for part in (halving, "; ")]
        interval = page.open_interval(root.isolated_in)
        blocks.append(page.paragraph("roots.refine.in", interval=interval, halvings=(*told, "…")))
        stages = [_bracket(root, page)]
        if _places(root) + 2 <= _BRACKET_PLACES:  # only then does the bracket settle the rounding
            stages.append(page.equals(page.variable, root.x))
        blocks.append(Formula(boxes.joined(stages, Sign("⇒"))))
    return blocks

"""Typst source that needs no package, no other file and no network."""

import re
from collections.abc import Iterable, Sequence

from exactschool.formula.printing.boxes import Box, Level, Row, Sign, is_tall
from exactschool.formula.printing.breaking import pieces, width
from exactschool.formula.printing.to_typst import to_typst
from exactschool.present.blocks import (
    Block,
    Cell,
    Document,
    Figure,
    Formula,
    Grid,
    Margins,
    NumberLine,
    PageBreak,
    Paragraph,
    Section,
    Space,
    Table,
    Text,
)
from exactschool.present.page import plain
from exactschool.present.writers import Style, number_lines
from exactschool.present.writers.aligning import AlignedRun, with_runs
from exactschool.present.writers.fitting import column_widths, fitted, typeset_width

_LINE, _TITLE, _CELL, _TABLE_ROOM = 66, 50, 32, 78  # in digits
_RUN = 86
_SURELY_FITS = 55
_ROWS_ON_A_PAGE = 24  # of a table whose cells do not wrap
_SHORT_ANSWER = 16  # blocks; such an answer stays on one page
_UNBROKEN = 14  # a formula this short stays on one line
_MARKUP = re.compile(r"""[\\#$*_`<>@\[\]~/=+\-]|(?<=\d)\.|\.(?=\.)""")
_LONG_WORD = re.compile(r"([^\s\u3000-\u9fff]{30})(?=\S)")
_PAPERS = {"a4": "a4", "letter": "us-letter"}
_CHINESE_FONTS = ("Noto Serif CJK SC", "Source Han Serif SC", "Songti SC", "SimSun")
_PREAMBLE = """\
#set document(title: {title}, date: none)
#set page(paper: "{paper}", margin: (x: 22mm, y: 18mm), numbering: "1")
#set text(font: ({fonts}), size: 10pt, lang: "{lang}")
#set smartquote(enabled: false)
#set par(spacing: 0.7em, leading: 0.55em)
#show heading: set text(size: 10pt)
#show heading: set block(above: 1.1em, below: 0.6em)
#let formula(body) = {{
  // With its true height, a fraction cannot reach into the line below.
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  pad(left: 1em, par(hanging-indent: 1.5em, leading: 0.55em, body))
}}
#let aligned(..rows) = context {{
  // Each row has the left side, the rest, and a remark or none.
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let widest(parts) = calc.max(0pt, ..parts.map(part => measure(part).width))
  let rows = rows.pos()
  let before = widest(rows.map(row => row.at(0)))
  let after = widest(rows.filter(row => row.at(2) != none).map(row => row.at(1)))
  for (index, (one, other, remark)) in rows.enumerate() {{
    let own = measure(one).width
    let gap = if remark != none {{ h(after - measure(other).width) + h(2em) + remark }}
    let hang = before + after + 2.6em
    let line = par(hanging-indent: hang, leading: 0.55em, h(before - own) + one + other + gap)
    // Neither the first line nor the last stands alone on a page.
    block(sticky: index == 0 or index == rows.len() - 2, inset: (left: 1em), line)
  }}
}}
#let number-line(drawn, ..labels) = block(sticky: true, breakable: false, context {{
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  let height = calc.max(..labels.pos().map(label => measure(label.at(1)).height))
  let placed = block(height: height, for (at, label) in labels.pos() {{
    let size = measure(label)
    place(horizon, dx: at - size.width / 2, box(width: size.width + 1pt, label))
  }})
  pad(left: 1em, stack(spacing: 0.45em, drawn, placed))
}})
#let spacious(body) = {{
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  par(body)
}}
#let title-line(body) = {{
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  block(below: 1.1em, par(leading: 1em, text(size: 14pt, body)))
}}
#let body(inner) = pad(left: 1.3em, inner)
#let answer = block.with(stroke: 0.6pt, inset: 0.8em, width: 100%, above: 1.2em)
#let fit(inner) = layout(size => {{
  let factor = calc.min(1, size.width / measure(inner).width)
  scale(factor * 100%, origin: top + left, reflow: true, box(width: measure(inner).width, inner))
}})
#let double = 2.4pt + tiling(size: (2.4pt, 8pt), relative: "self")[
  #place(rect(width: 0.5pt, height: 8pt, fill: black))
  #place(dx: 1.5pt, rect(width: 0.5pt, height: 8pt, fill: black))
]
#let cell(bars: 0, under: false, ..more, inner) = table.cell(
  stroke: (left: (none, 0.5pt, double).at(bars), bottom: if under {{ 0.5pt }}),
  ..more,
  inner,
)
"""


def write(document: Document, style: Style) -> str:
    preamble = _PREAMBLE.format(
        title=string(plain(document.title)[:200]),
        paper=_PAPERS[style.paper],
        fonts=_font_list(_CHINESE_FONTS * (document.lang == "zh")),
        lang=document.lang,
    )
    start = _margins(document.margins) + _title(document.title)
    return f"{preamble}\n{start}\n\n{_blocks(document.blocks, style, 1)}\n"


def _margins(margins: Margins) -> str:
    if margins == Margins():
        return ""
    head = f"align(right, text(size: 9pt, {string(margins.head)}))"
    foot = f"text(size: 9pt, {string(margins.foot)}), context counter(page).display()"
    return f"#set page(header: {head}, footer: grid(columns: (1fr, auto, 1fr), {foot}))\n"


def with_fonts(source: str, families: Iterable[str]) -> str:
    """The source, with these fonts for the characters that the main one lacks."""
    setting = f"\n#set text(font: ({_font_list(families)})"
    return re.sub(r"\n#set text\(font: \([^)]*\)", lambda _: setting, source, count=1)


def _title(title: Text) -> str:
    line = _inline(title, _TITLE, display=True)
    return f"#title-line[{line}]"


def _font_list(families: Iterable[str]) -> str:
    return " ".join(f"{string(family)}," for family in ("Libertinus Serif", *families))


def string(text: str) -> str:
    """The text as a string of Typst."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def _escaped(text: str) -> str:
    text = "".join(char if char.isprintable() or char in "\u00a0\u3000" else " " for char in text)
    return _MARKUP.sub(r"\\\g<0>", _LONG_WORD.sub("\\1\u200b", text))


def _math(box: Box, widest: int, display: bool = False) -> str:
    """Always inline, since Typst breaks no line inside a displayed formula."""
    sources = [_leading(piece) + to_typst(piece) for piece in pieces(box, widest, at_signs=False)]
    return "\u200b".join(f"$display({source})$" if display else f"${source}$" for source in sources)


def _leading(box: Box) -> str:
    """An empty operand keeps the room around a sign at the start."""
    first = box.items[0] if isinstance(box, Row) else box
    return '"" ' * (isinstance(first, Sign) and first.spacing == "infix" and first is not box)


def _inline(text: Text, widest: int = _LINE, display: bool = False) -> str:
    def formula(box: Box) -> str:
        source = _math(box, widest, display)
        is_relation = isinstance(box, Row) and box.level == Level.RELATION
        return f"#box({source});" if is_relation and width(box) <= _UNBROKEN else source

    return "".join(_escaped(part) if isinstance(part, str) else formula(part) for part in text)


def _blocks(blocks: Sequence[Block], style: Style, depth: int) -> str:
    return "\n\n".join(_sources(blocks, style, depth))


def _sources(blocks: Sequence[Block], style: Style, depth: int) -> list[str]:
    items = list(with_runs(blocks, _RUN - 3 * depth))
    written = []
    for item, following in zip(items, [*items[1:], None], strict=False):
        # The end of the working stays with the answer, which so never stands alone on a page.
        before_answer = isinstance(following, Section) and following.kind == "answer"
        if before_answer and isinstance(item, Section) and item.kind in ("step", "substep"):
            written.append(_step(item, style, depth, end_leads_on=True))
            continue
        source = _block(item, style, depth)
        # The room stays with its task.
        before_room = isinstance(item, Paragraph | Space) and isinstance(following, Space | Grid)
        if before_room or (before_answer and isinstance(item, Paragraph | Formula | AlignedRun)):
            source = f"#block(sticky: true)[{source}]"
        written.append(source)
    return [source for source in written if source]


def _paragraph(paragraph: Paragraph) -> str:
    """A closing equation with a stacked fraction has its own line, and full size."""
    text = paragraph.text
    tall = [i for i, part in enumerate(text) if not isinstance(part, str) and is_tall(part)]
    if not tall and not paragraph.display:
        return _inline(text)
    if not paragraph.display and tall[-1] > 0:
        lead, formula, end = text[: tall[-1]], text[tall[-1]], text[tall[-1] + 1 :]
        is_relation = isinstance(formula, Row) and formula.level == Level.RELATION
        if is_relation and plain(end) in ("", ".", "。"):
            shown = _inline((formula, *end), display=True)
            return (
                f"#block(sticky: true, spacious[{_inline(lead, display=True)}])\n#formula[{shown}]"
            )
    # At full size, fractions in mid-sentence would push a discussion past two pages.
    return f"#spacious[{_inline(text, display=paragraph.display)}]"


def _aligned(run: AlignedRun) -> str:
    rows = []
    for line in run.lines:
        left = _math(line.left, _RUN, display=True) if line.left.items else ""
        right = _math(line.right, _RUN, display=True)
        rows.append(
            f"  ([{left}], [{right}], {f'[{_inline(line.remark)}]' if line.remark else 'none'}),"
        )
    return "\n".join(["#aligned(", *rows, ")"])


def _strip(strip: number_lines.Strip, alt: str) -> str:
    unit = number_lines.DIGIT_IN_EM
    svg, size = string(number_lines.as_svg(strip)), f"{strip.length * unit:.2f}em"
    drawn = f'image(format: "svg", width: {size}, alt: {string(alt)}, bytes({svg}))'
    labels = [
        f"  ({place * unit:.2f}em, [{_math(station.label, _LINE, display=True)}]),"
        for station, place in zip(strip.stations, strip.places, strict=True)
    ]
    return "\n".join([f"#number-line({drawn},", *labels, ")"])


def _block(block: Block | AlignedRun, style: Style, depth: int) -> str:
    match block:
        case AlignedRun():
            return _aligned(block)
        case NumberLine():
            return "\n".join(_strip(s, block.alt) for s in number_lines.strips(block, _LINE))
        case Paragraph(text):
            line = _paragraph(block)
            leads_on = block.is_lead or plain(text[-1:]).endswith((":", "："))
            return f"#block(sticky: true)[{line}]" if leads_on else line
        case Formula(box, remark):
            beside = f" #h(1.2em) {_inline(remark)}" if remark else ""
            return f"#formula[{_math(box, _LINE, display=True)}{beside}]"
        case Table():
            room = _TABLE_ROOM - 3 * depth
            parts = fitted(block, room, typeset_width)
            # The widths are generous estimates, so a low table that nearly fits is kept whole.
            if len(parts) > 1 == len(fitted(block, room * 4 // 3, typeset_width)) and (
                len(block.rows) <= 3
            ):
                return _table(block, shrinks=True)
            return "\n\n".join(map(_table, parts))
        case Figure(draw):
            if (picture := draw()) is None:
                return ""
            from exactschool.present.drawing import image

            svg = string(image(picture, "svg", style.decimal_mark).decode())
            size = "100%" if len(picture.plots) > 1 else "56%"
            drawn = f'image(format: "svg", width: {size}, alt: {string(picture.alt)}, bytes({svg}))'
            # With it, the answer that follows never stands alone on a last page.
            return f"#block(sticky: true, width: 100%, align(center, {drawn}))"
        case Section():
            return _section(block, style, depth)
        case Space(lines):
            return f"#block(height: {lines * 1.5}em, width: 100%, breakable: false)"
        case Grid(height):
            squares = f"columns: (5mm,) * {2 * Grid.width}, rows: (5mm,) * {2 * height}"
            return f"#block(breakable: false, grid({squares}, stroke: 0.3pt + luma(60%)))"
        case PageBreak(title, margins):
            if not title:
                return "#colbreak()"
            return f"#pagebreak()\n{_margins(margins)}#counter(page).update(1)\n{_title(title)}"


def _section(section: Section, style: Style, depth: int) -> str:
    if section.kind not in ("answer", "heading"):
        return _step(section, style, depth)
    title, inner = _inline(section.numbered_title), _blocks(section.blocks, style, depth + 1)
    if section.kind == "answer":
        is_long = len(section.blocks) > _SHORT_ANSWER or len(inner) > 100 * _SHORT_ANSWER
        is_long |= any(isinstance(block, Table) for block in section.blocks)
        head = f"#block(sticky: true, strong[{title}])"
        return f"#answer(breakable: {str(is_long).lower()})[\n{head}\n\n{inner}\n]"
    return f"#heading(level: {depth}, text(size: 12.5pt)[{title}])\n\n{inner}"


def _step(section: Section, style: Style, depth: int, end_leads_on: bool = False) -> str:
    """With `end_leads_on`, its last block stays on the page of what follows."""
    sources = _sources(section.blocks, style, depth + 1)
    end = ""
    if end_leads_on and sources:
        # Typst does not see that a block is sticky while it stands inside another.
        end = f"\n#block(sticky: true, body[\n{sources.pop()}\n])"
    body = "\n#body[\n" + "\n\n".join(sources) + "\n]" if sources else ""
    title = _inline(section.numbered_title)
    weight = 'text(weight: "regular", style: "italic")' * (section.kind == "substep")
    return f"#heading(level: {depth}, {weight}[{title}]){body}{end}"


def _table(table: Table, shrinks: bool = False) -> str:
    def cell(item: Cell) -> str:
        settings = [f"align: {item.align} + horizon"] * (item.align != "center")
        settings += [f"bars: {item.bars}"] * bool(item.bars) + ["under: true"] * item.underlined
        content = f"[{_inline(item.text, _LINE if table.tight else _CELL)}]"
        return f"cell({', '.join(settings)}){content}" if settings else content

    rows = [", ".join(map(cell, row)) for row in table.rows]
    if not table.tight and len(rows) > 8:
        rows[0] = f"table.header({rows[0]})"
    inset = "(x: 1pt, y: 4.5pt)" if table.tight else "(x: 5pt, y: 4.5pt)"
    settings = f"stroke: none, inset: {inset}, align: center + horizon"
    head = f"table(columns: {len(table.rows[0])}, {settings},"
    drawn = "\n  ".join([head, *(f"{row}," for row in rows)]) + "\n)"
    if table.tight and sum(column_widths(table, typeset_width)) <= _SURELY_FITS:
        return f"#block(breakable: false, inset: (left: 1em), {drawn})"  # measuring takes memory
    if table.tight or shrinks:
        return f"#pad(left: 1em, fit({drawn}))"
    has_low_rows = max(column_widths(table, typeset_width)) <= _CELL
    may_break = len(rows) > (_ROWS_ON_A_PAGE if has_low_rows else 8)
    return f"#block(breakable: {str(may_break).lower()}, inset: (left: 1em), {drawn})"

"""One self-contained page with MathML, or a fragment of one for a notebook or Sphinx."""

import base64
from collections.abc import Sequence
from html import escape
from importlib.resources import files

from exactschool.catalogue import Phrase
from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.breaking import pieces, width
from exactschool.formula.printing.to_mathml import to_mathml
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
from exactschool.present.plot import Picture
from exactschool.present.writers import Style, number_lines
from exactschool.present.writers.aligning import AlignedRun, with_runs
from exactschool.present.writers.fitting import fitted, typeset_width

_PHONE = 31  # the digits that fit across one
_LINE, _RUN, _TABLE_ROOM = 68, 80, 96
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"


def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def write(document: Document, style: Style) -> str:
    writer = HtmlWriter(style)
    has_steps = any(isinstance(b, Section) and b.kind == "step" for b in document.blocks)
    buttons = " ".join(
        f'<button id="{name}">{Phrase(f"document.buttons.{name}").text(document.lang)}</button>'
        for name in ("stepwise", "next", "all")
    )
    return "\n".join([
        "<!DOCTYPE html>",
        f'<html lang="{document.lang}">',
        '<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        '<link rel="icon" href="data:,">',
        f"<title>{escape(plain(document.title)[:200])}</title>",
        f"<style>\n@page {{ size: {style.paper}; }}{_page_rules(document)}",
        f"{asset('page.css')}{asset('html.css')}</style>",
        '</head>\n<body>\n<main class="exactschool">',
        _body(document, writer, f"<nav hidden>{buttons}</nav>" if has_steps else ""),
        "</main>",
        f"<script>\n{asset('steps.js')}</script>" * has_steps,
        "</body>\n</html>\n",
    ])  # fmt: skip


def _body(document: Document, writer: "HtmlWriter", buttons: str) -> str:
    """A stretch with margins of its own names its kind of page."""
    written = []
    for index, part in enumerate(document.split()):
        lines = ['<hr class="es-page-break"/>'] if index else []
        lines.append(f'<h1 class="es-title">{writer.inline(part.title, True)}</h1>')
        lines += ["" if index else buttons, writer.blocks(part.blocks)]
        if part.margins.foot:
            lines.append(f'<p class="es-foot">{escape(part.margins.foot)}</p>')
        if part.margins != Margins():
            lines = [f'<div style="page: part{index}">', *lines[1 if index else 0 :], "</div>"]
        written += lines
    return "\n".join(written)


def _page_rules(document: Document) -> str:
    def box(place: str, text: str) -> str:
        spelled = "".join(char if char.isalnum() else f"\\{ord(char):06x}" for char in text)
        return f'@{place} {{ content: "{spelled}"; font-size: 9pt; }}'

    return "".join(
        f"\n@page part{index} {{ {box('top-right', part.margins.head)}"
        f" {box('bottom-left', part.margins.foot)} }}"
        for index, part in enumerate(document.split())
        if part.margins != Margins()
    )


def _grid(grid: Grid) -> str:
    """An image, since a browser prints no background unless it is told to."""
    across, down = 2 * grid.width, 2 * grid.height
    path = "".join(f"M{x} 0V{down}" for x in range(across + 1))
    path += "".join(f"M0 {y}H{across}" for y in range(down + 1))
    frame = f'viewBox="-0.05 -0.05 {across + 0.1} {down + 0.1}"'
    look = f'style="display: block; width: {grid.width}cm; max-width: 100%"'
    lines = f'<path d="{path}" stroke="#999" stroke-width="0.03"/>'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" aria-hidden="true" {frame} {look}>{lines}</svg>'
    )


def fragment(document: Document, style: Style) -> str:
    writer = HtmlWriter(style, heading_level=None)
    title = f'<p class="es-title">{writer.inline(document.title, True)}</p>'
    body = enclosed(f"{title}\n{writer.blocks(document.blocks_with_feet())}", document.lang)
    return f"<style>{asset('html.css')}</style>\n{body}"


def enclosed(markup: str, lang: str, tag: str = "div") -> str:
    """Inside the element that our style sheet applies to."""
    return f'<{tag} class="exactschool" lang="{lang}">{markup}</{tag}>'


class HtmlWriter:
    """Blocks as HTML that is also well-formed XML. With no `heading_level`, it has no h tags."""

    def __init__(self, style: Style, heading_level: int | None = 2) -> None:
        self.style = style
        self._level = heading_level

    def math(self, box: Box, display: bool = False) -> str:
        """Browsers break no line inside MathML, so each piece is a formula of its own."""
        return "".join(
            f'<span class="es-piece{" es-wide" * (width(piece) > _PHONE)}">'
            f"{to_mathml(piece, display)}</span>"
            for piece in pieces(box, _PHONE, at_signs=True, widest_fraction=2 * _PHONE)
        )

    def image(self, picture: Picture) -> str:
        from exactschool.present.drawing import image

        data = base64.b64encode(image(picture, "svg", self.style.decimal_mark)).decode()
        return f'<img src="data:image/svg+xml;base64,{data}" alt="{escape(picture.alt)}"/>'

    def inline(self, text: Text, display: bool = False) -> str:
        return "".join(escape(p) if isinstance(p, str) else self.math(p, display) for p in text)

    def blocks(self, blocks: Sequence[Block], depth: int = 0) -> str:
        items = with_runs(blocks, _RUN)
        return "\n".join(
            self.run(i) if isinstance(i, AlignedRun) else self._block(i, depth) for i in items
        )

    def run(self, run: AlignedRun) -> str:
        """The style sheet makes columns of the three parts of each line."""
        rows = []
        for line in run.lines:
            left = self.math(line.left, display=True) if line.left.items else ""
            row = f'<span class="es-before">{left}</span>'
            row += f'<span class="es-after">{self.math(line.right, display=True)}</span>'
            if line.remark:
                row += f' <span class="es-remark">{self.inline(line.remark)}</span>'
            rows.append(f'<p class="es-formula">{row}</p>')
        return "\n".join(['<div class="es-run">', *rows, "</div>"])

    def cell_attributes(self, cell: Cell) -> str:
        kinds = [cell.align] * (cell.align != "center") + [f"bars-{cell.bars}"] * bool(cell.bars)
        kinds += ["underlined"] * cell.underlined
        return f' class="{" ".join(f"es-{kind}" for kind in kinds)}"' if kinds else ""

    def _block(self, block: Block, depth: int) -> str:
        match block:
            case Paragraph(text, display):
                return f"<p>{self.inline(text, display)}</p>"
            case Formula(box, remark):
                beside = f' <span class="es-remark">{self.inline(remark)}</span>' if remark else ""
                return f'<p class="es-formula">{self.math(box, display=True)}{beside}</p>'
            case Table():
                return "\n".join(map(self._table, fitted(block, _TABLE_ROOM, typeset_width)))
            case Figure(draw):
                picture = draw()
                return f'<div class="es-figure">{self.image(picture)}</div>' if picture else ""
            case NumberLine():
                strips = number_lines.strips(block, _LINE)
                return "\n".join(self._strip(strip, block.alt) for strip in strips)
            case Section():
                return self._section(block, depth)
            case Space(lines):
                look = f"height: {lines * 1.5}em; break-before: avoid; break-inside: avoid"
                return f'<div style="{look}"></div>'
            case Grid():
                return _grid(block)
            case PageBreak(title):
                heading = f'<h1 class="es-title">{self.inline(title)}</h1>' if title else ""
                return f'<hr class="es-page-break"/>{heading}'

    def _strip(self, strip: number_lines.Strip, alt: str) -> str:
        """It needs no style sheet. Its labels are typeset like all other formulas."""
        unit = number_lines.DIGIT_IN_EM
        data = base64.b64encode(number_lines.as_svg(strip).encode()).decode()
        look = "display: block; width: 100%; margin: 0"
        parts = [
            f'<img src="data:image/svg+xml;base64,{data}" alt="{escape(alt)}" style="{look}"/>'
        ]
        for station, place in zip(strip.stations, strip.places, strict=True):
            look = f"position: absolute; left: {place * unit:.2f}em; transform: translateX(-50%)"
            label = self.math(station.label, display=True)
            parts.append(f'<span style="{look}; white-space: nowrap">{label}</span>')
        below = 3.2 if strip.has_tall_label else 2
        look = f"position: relative; width: {strip.length * unit:.2f}em; padding-bottom: {below}em"
        look += "; color: black; background: white"
        return (
            '<div class="es-number-line" style="overflow-x: auto">'
            f'<div style="{look}">{"".join(parts)}</div></div>'
        )

    def _section(self, section: Section, depth: int) -> str:
        title = self.inline(section.numbered_title)
        body = f'<div class="es-body">\n{self.blocks(section.blocks, depth + 1)}\n</div>'
        if section.kind == "substep":
            state = "" if section.folded else ' open="open"'
            head = f'<summary class="es-head">{title}</summary>'
            return f'<details class="es-substep"{state}>{head}\n{body}</details>'
        tag = "p" if self._level is None else f"h{min(self._level + depth, 6)}"
        return (
            f'<div class="es-{section.kind}"><{tag} class="es-head">{title}</{tag}>\n{body}</div>'
        )

    def _table(self, table: Table) -> str:
        rows = [
            "".join(f"<td{self.cell_attributes(c)}>{self.inline(c.text)}</td>" for c in row)
            for row in table.rows
        ]
        kind = ' class="es-tight"' * table.tight
        body = "\n".join(f"<tr>{row}</tr>" for row in rows)
        return f'<div class="es-table"><table{kind}>\n{body}\n</table></div>'

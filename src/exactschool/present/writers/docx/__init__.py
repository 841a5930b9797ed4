"""A Word file with native equations, real tables, pictures and heading styles."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from docx.enum.section import WD_SECTION
from docx.shared import Mm, Twips

from exactschool.formula.printing.to_omml import to_omml
from exactschool.present.blocks import (
    Block,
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
    walk,
)
from exactschool.present.page import plain
from exactschool.present.writers import Style, number_lines
from exactschool.present.writers.aligning import AlignedRun, with_runs
from exactschool.present.writers.docx import tables
from exactschool.present.writers.docx.markup import (
    DIGIT,
    TAB,
    Place,
    displayed,
    inline,
    legible,
    paragraph,
    text_run,
    twips,
)
from exactschool.present.writers.docx.template import elements, empty_file, saved

_PAPERS = {"a4": (Mm(210), Mm(297)), "letter": (Mm(215.9), Mm(279.4))}
_MARGIN = Mm(20)
_INDENT = 2  # digits
_DEEPEST_HEADING = 4
_SHORT_ANSWER = 16  # blocks; such an answer stays on one page
_PAGE_NUMBER = '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'


def write(document: Document, style: Style) -> bytes:
    return _Writer(document, style).finished()


class _Writer:
    """Writes the blocks as markup. The library keeps the styles, pictures and sections."""

    def __init__(self, document: Document, style: Style) -> None:
        self._document = document
        self._style = style
        self._file = empty_file(legible(plain(document.title)[:200]), document.lang)
        self._page = Place(0, (_PAPERS[style.paper][0].twips - 2 * _MARGIN.twips) / DIGIT)
        self._pictures = 0

    def finished(self) -> bytes:
        """Each page break starts one of Word's sections, which numbers its own pages."""
        self._set_up_page()
        for index, part in enumerate(self._document.split()):
            if index:
                self._file.add_section(WD_SECTION.NEW_PAGE)
                self._file.paragraphs[-1].style = "Gap"  # it holds the section that has ended
            self._fill_margins(part.margins)
            markup = self._title(part.title) + self._blocks(part.blocks, self._page, 1)
            end = self._file.element.body.sectPr
            for element in elements(markup):
                end.addprevious(element)
        return saved(self._file)

    def _set_up_page(self) -> None:
        section: Any = self._file.sections[-1]
        section.page_width, section.page_height = _PAPERS[self._style.paper]
        section.left_margin = section.right_margin = _MARGIN
        section.top_margin = section.bottom_margin = _MARGIN
        section.header_distance = section.footer_distance = Mm(10)
        section._sectPr.xpath("w:pgMar")[0].addnext(*elements('<w:pgNumType w:start="1"/>'))

    def _fill_margins(self, margins: Margins) -> None:
        section: Any = self._file.sections[-1]
        section.header.is_linked_to_previous = section.footer.is_linked_to_previous = False
        head = paragraph(text_run(margins.head), "Header", self._page, "right")
        middle = f'<w:tab w:val="center" w:pos="{twips(self._page.room / 2)}"/>'
        foot = text_run(margins.foot) + TAB + _PAGE_NUMBER
        section.header._element[:] = elements(head)
        section.footer._element[:] = elements(paragraph(foot, "Footer", self._page, tabs=middle))

    def _title(self, title: Text) -> str:
        if not title:
            return ""
        return paragraph(inline(title, 0.7 * self._page.room), "Title", self._page.staying())

    def _blocks(self, blocks: Sequence[Block], place: Place, depth: int) -> str:
        """If the place stays with what follows, its last block does."""
        items = list(with_runs(blocks, place.room - _INDENT - 1))
        written = []
        for item, following in zip(items, [*items[1:], None], strict=False):
            if following is None:
                stays = place.stays_with_next
            else:  # an answer never stands alone on a page, and room stays with its task
                stays = isinstance(following, Space | Grid) or _is_answer(following)
            written.append(self._block(item, replace(place, stays_with_next=stays), depth))
        return "".join(written)

    def _block(self, block: Block | AlignedRun, place: Place, depth: int) -> str:
        inset = place.indented(_INDENT)
        match block:
            case Paragraph((only,)) if not isinstance(only, str):
                return displayed(only, "BodyText", place)
            case Paragraph(text):
                leads_on = block.is_lead or plain(text[-1:]).endswith((":", "："))
                return paragraph(inline(text, place.room), "BodyText", place.staying(leads_on))
            case Formula(box, remark):
                if remark:
                    return tables.with_remark(block, inset)
                return displayed(box, "Formula", inset)
            case AlignedRun():
                return tables.aligned(block, inset)
            case Table():
                return tables.tabulated(block, inset)
            case Figure():
                return self._figure(block, place)
            case NumberLine():
                strips = number_lines.strips(block, int(inset.room))
                return "".join(self._strip(strip, block.alt, inset) for strip in strips)
            case Section():
                return self._section(block, place, depth)
            case Space(lines):
                return _room_to_write(lines, place)
            case Grid():
                return tables.squared(block, place)
            case PageBreak(title):
                return '<w:p><w:r><w:br w:type="page"/></w:r></w:p>' + self._title(title)

    def _section(self, section: Section, place: Place, depth: int) -> str:
        title = inline(section.numbered_title, place.room)
        if _is_answer(section):
            inside = Place(0, place.room - 2 * tables.FRAME_PADDING)
            content = paragraph(title, "Answer", inside)
            content += self._blocks(section.blocks, inside, depth + 1)
            is_long = len(section.blocks) > _SHORT_ANSWER or len(content) > 100_000
            is_long |= any(isinstance(block, Table) for block in walk(section.blocks))
            gap = paragraph("", "Gap", place.staying())
            return gap + tables.framed(content, place, may_break=is_long)
        head = paragraph(title, f"Heading{min(depth, _DEEPEST_HEADING)}", place)
        inside = place if section.kind == "heading" else place.indented(_INDENT)
        return head + self._blocks(section.blocks, inside, depth + 1)

    def _figure(self, figure: Figure, place: Place) -> str:
        picture = figure.picture()
        if picture is None:
            return ""
        from exactschool.present.drawing import image

        size = place.room if len(picture.plots) > 1 else 0.64 * self._page.room
        drawn = self._picture(image(picture, "png", self._style.decimal_mark), size, picture.alt)
        return paragraph(drawn, "Figure", place, "center")

    def _strip(self, strip: number_lines.Strip, alt: str, place: Place) -> str:
        """The labels are equations, each centred on a tab stop below its station."""
        from exactschool.present.writers.pdf import svg_as_png  # older Words show no SVG

        drawn = self._picture(svg_as_png(number_lines.as_svg(strip)), strip.length, alt)
        stops = "".join(
            f'<w:tab w:val="center" w:pos="{twips(place.indent + at)}"/>' for at in strip.places
        )
        labels = "".join(TAB + to_omml(station.label) for station in strip.stations)
        line = paragraph(drawn, "Figure", place.staying())
        return line + paragraph(labels + text_run(" "), "BodyText", place, tabs=stops)

    def _picture(self, png: bytes, size: float, alt: str) -> str:
        drawing: Any = self._file.part.new_pic_inline(io.BytesIO(png), Twips(twips(size)))
        self._pictures += 1
        drawing.docPr.set("id", str(self._pictures))
        drawing.docPr.set("descr", legible(alt))
        return f"<w:r><w:drawing>{drawing.xml}</w:drawing></w:r>"


def _is_answer(block: Block | AlignedRun) -> bool:
    return isinstance(block, Section) and block.kind == "answer"


def _room_to_write(lines: int, place: Place) -> str:
    """Empty paragraphs, which a teacher adds to and deletes as usual."""
    return paragraph("", "Room", place.staying()) * (lines - 1) + paragraph("", "Room", place)

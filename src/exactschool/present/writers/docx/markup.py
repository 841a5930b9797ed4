"""Text and formulas as the paragraphs of a Word file. Widths count digits."""

from dataclasses import dataclass, replace
from html import escape

from exactschool.formula.printing.boxes import Box, Row
from exactschool.formula.printing.breaking import pieces, width
from exactschool.formula.printing.to_omml import to_omml
from exactschool.present.blocks import Text
from exactschool.present.fonts import has_chinese

DIGIT = 122  # its width in twentieths of a point, the unit of Word
_UNBROKEN = 36  # a formula this short is one equation, even within a sentence
_MAY_BREAK = "<w:r><w:t>\u200b</w:t></w:r>"
_INVISIBLE = "\u00a0\u2009\u200c\u200d\u202f\u3000"  # spaces and joiners that belong to a text
TAB = "<w:r><w:tab/></w:r>"


@dataclass(frozen=True)
class Place:
    """Where a block stands: how far from the left edge, and how much room is left from there."""

    indent: float
    room: float
    stays_with_next: bool = False

    def indented(self, more: float) -> "Place":
        return replace(self, indent=self.indent + more, room=self.room - more)

    def staying(self, stays: bool = True) -> "Place":
        return replace(self, stays_with_next=self.stays_with_next or stays)


def twips(digits: float) -> int:
    return round(digits * DIGIT)


def legible(text: str) -> str:
    """Without the control characters, which XML cannot hold."""
    return "".join(c if c.isprintable() or c in _INVISIBLE else " " for c in text)


def text_run(text: str) -> str:
    # The hint gives quotation marks and dashes among Chinese characters their Chinese form.
    hint = '<w:rPr><w:rFonts w:hint="eastAsia"/></w:rPr>' if has_chinese(text) else ""
    return f'<w:r>{hint}<w:t xml:space="preserve">{escape(legible(text))}</w:t></w:r>'


def inline(text: Text, room: float) -> str:
    """LibreOffice breaks no line within an equation, so a long formula becomes several."""
    parts = []
    for part in text:
        if isinstance(part, str):
            parts.append(text_run(part))
        else:
            cut = [part] if width(part) <= min(room, _UNBROKEN) else _lines(part, room, _UNBROKEN)
            parts.append(_MAY_BREAK.join(map(to_omml, cut)))
    return "".join(parts)


def paragraph(content: str, style: str, place: Place, align: str = "", tabs: str = "") -> str:
    settings = f'<w:pStyle w:val="{style}"/>'
    if place.stays_with_next:
        settings += "<w:keepNext/>"
    if tabs:
        settings += f"<w:tabs>{tabs}</w:tabs>"
    if place.indent:
        settings += f'<w:ind w:left="{twips(place.indent)}"/>'
    if align:
        settings += f'<w:jc w:val="{align}"/>'
    return f"<w:p><w:pPr>{settings}</w:pPr>{content}</w:p>"


def displayed(box: Box, style: str, place: Place, align: str = "left") -> str:
    """A paragraph for each line of the formula, with its fractions at full size."""
    lines = [box] if width(box) <= place.room else _lines(box, place.room - 2, place.room - 2)
    written = []
    for index, line in enumerate(lines):
        settings = f'<m:oMathParaPr><m:jc m:val="{align}"/></m:oMathParaPr>'
        content = f"<m:oMathPara>{settings}{to_omml(line)}</m:oMathPara>"
        written.append(paragraph(content, style, place.indented(2) if index else place, align))
    return "".join(written)


def _lines(box: Box, room: float, usual: float) -> list[Box]:
    """Parts of the `usual` width, or up to `room` where a part cannot be cut."""
    lines: list[list[Box]] = [[]]
    used = 0.0
    for piece in pieces(box, room, at_signs=True):
        if lines[-1] and used + width(piece) > min(room, usual):
            lines.append([])
            used = 0
        lines[-1].append(piece)
        used += width(piece)
    return [Row(tuple(line)) for line in lines]

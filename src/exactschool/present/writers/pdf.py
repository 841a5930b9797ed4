"""PDF, by compiling the Typst source in memory."""

import os
import tempfile

import typst as compiler

from exactschool.errors import InputError
from exactschool.present.blocks import Document
from exactschool.present.fonts import chinese_font, has_chinese
from exactschool.present.writers import Style, typst


def write(document: Document, style: Style) -> bytes:
    source = typst.write(document, style)
    folders = []
    if has_chinese(source):
        family, path = chinese_font()
        # A collection is named after its Japanese face, but holds the Chinese one too.
        families = dict.fromkeys([family.replace(" CJK JP", " CJK SC"), family])
        source = typst.with_fonts(source, families)
        folders.append(os.path.dirname(path))
    # Its own fonts are quick to load, and cover the Latin, Greek and Cyrillic scripts and maths.
    covered = all(c < "\u0530" or "\u1e00" <= c < "\u2600" or has_chinese(c) for c in set(source))
    with tempfile.TemporaryDirectory() as empty:
        try:
            pdf = compiler.compile(  # type: ignore[misc]  # its stubs want bytes for the root too
                source.encode(errors="replace"),
                root=empty,
                font_paths=folders,
                ignore_system_fonts=covered,
            )
        except RuntimeError as error:
            raise InputError("document.pdf_failed", reason=str(error)[:200]) from None
    assert isinstance(pdf, bytes)
    return pdf


def svg_as_png(svg: str) -> bytes:
    """A drawing of our own, which holds no text, in pixels."""
    source = "#set page(width: auto, height: auto, margin: 0pt)\n"
    source += f'#image(format: "svg", width: 12cm, bytes({typst.string(svg)}))'
    with tempfile.TemporaryDirectory() as empty:
        png = compiler.compile(  # type: ignore[call-overload]
            source.encode(), root=empty, ignore_system_fonts=True, format="png", ppi=300
        )
    assert isinstance(png, bytes)
    return png

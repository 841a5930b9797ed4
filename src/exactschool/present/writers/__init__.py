"""One writer for each format. A writer knows only blocks."""

from dataclasses import dataclass
from importlib import import_module
from typing import Literal

from exactschool.present.blocks import Document

DOCUMENT_FORMATS = ("text", "markdown", "latex", "typst", "html", "pdf", "docx")
ENDINGS = {
    ".txt": "text",
    ".json": "json",
    ".md": "markdown",
    ".tex": "latex",
    ".typ": "typst",
    ".html": "html",
    ".htm": "html",
    ".pdf": "pdf",
    ".docx": "docx",
    ".csv": "csv",
    ".xml": "moodle",  # for sheets only
}


@dataclass(frozen=True)
class Style:
    """What a writer needs to know besides the document."""

    decimal_mark: str = "."  # for the numbers on the axes of figures
    paper: Literal["a4", "letter"] = "a4"
    ascii_only: bool = False


def write(document: Document, format: str, style: Style) -> str | bytes:
    written: str | bytes = import_module(f"{__name__}.{format}").write(document, style)
    return written

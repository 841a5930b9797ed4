"""What every command returns: something to render and to save."""

import os
from dataclasses import replace
from typing import ClassVar

from exactschool.api.files import PathLike, shown, write_whole
from exactschool.api.options import FORMATS, Settings, one_of
from exactschool.catalogue import LANGUAGES
from exactschool.errors import InputError
from exactschool.present.blocks import Document
from exactschool.present.page import notation_for
from exactschool.present.writers import ENDINGS, Style, write


class Report:
    """A subclass gives its document and its JSON. Names with an underscore are not public."""

    _formats: ClassVar[tuple[str, ...]] = FORMATS
    _exercises = 1  # printing may take the time limit for each

    def __init__(self, settings: Settings) -> None:
        self._settings = settings

    def render(self, format: str | None = None, lang: str | None = None) -> str | bytes:
        """The printout: bytes for "pdf" and "docx", and text for every other format."""
        return self._render(self._chosen(format or self._settings.format, lang))

    def save(self, path: PathLike, format: str | None = None, lang: str | None = None) -> None:
        """Writes the printout, whole or not at all, in the format that the ending implies."""
        settings = self._chosen(format or format_of(path), lang)
        self._write(settings, (path, self._render(settings)))

    def __str__(self) -> str:
        return str(self.render("text"))

    def _repr_html_(self) -> str:
        """How a notebook shows it."""
        from exactschool.present.writers.html import fragment

        settings = self._chosen("html", None)
        return fragment(self._document(settings), style_of(settings))

    def _chosen(self, format: str, lang: str | None) -> Settings:
        lang = one_of("--lang", lang or self._settings.lang, LANGUAGES)
        return replace(self._settings, format=one_of("--format", format, self._formats), lang=lang)

    def _render(self, settings: Settings, ascii_only: bool = False) -> str | bytes:
        if settings.format == "json":
            return self._json(settings)
        return write(self._document(settings), settings.format, style_of(settings, ascii_only))

    def _document(self, settings: Settings) -> Document:
        raise NotImplementedError

    def _json(self, settings: Settings) -> str:
        raise NotImplementedError

    def _image(self, path: PathLike) -> bytes:
        """The figure, in the format that the ending of the path names."""
        raise InputError("figure.none")

    def _write(self, settings: Settings, *files: tuple[PathLike, str | bytes]) -> None:
        """A subclass may add further files that its options ask for."""
        write_whole(*files)

    def _exit_status(self) -> int:
        return 0


def style_of(settings: Settings, ascii_only: bool = False) -> Style:
    mark = notation_for(settings.lang, settings.decimal).decimal_mark
    return Style(mark, settings.paper, ascii_only)


def format_of(path: PathLike) -> str:
    ending = os.path.splitext(path)[1].lower()
    if ending and ending not in ENDINGS:
        raise InputError("files.ending", path=shown(path), endings=", ".join(ENDINGS))
    return ENDINGS.get(ending, "text")

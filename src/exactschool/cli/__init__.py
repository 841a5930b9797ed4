"""The command line."""

import sys
from collections.abc import Sequence

from exactschool import __version__
from exactschool.api.files import PathLike, read_text, write_whole
from exactschool.api.options import image_format
from exactschool.api.report import Report, format_of
from exactschool.catalogue import LANGUAGES, Phrase
from exactschool.cli import console
from exactschool.commands.call import Call, read_words
from exactschool.errors import Error, OutOfTimeError, UndecidedError
from exactschool.progress import listening

_REFUSED, _UNDECIDED, _INTERRUPTED = 2, 3, 130
_FILE_ARGUMENTS = ("LOG", "FILE")


def main(argv: Sequence[str] | None = None) -> int:
    """Runs one command, and returns its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    lang = _language(words)
    try:
        if words == ["--version"]:
            console.emit(f"exactschool {__version__}\n")
            return 0
        if not words or words[0] == "help" or {"-h", "--help"} & set(words):
            from exactschool.cli.help import help_text

            console.emit(help_text([word for word in words if word != "help"], lang))
            return 0 if words else _REFUSED
        with listening(console.progress_bars(lang)):
            return _run(read_words(words))
    except Error as error:
        console.complain(error.message(lang))
        return _UNDECIDED if isinstance(error, UndecidedError) else _REFUSED
    except KeyboardInterrupt:
        console.complain(Phrase("command.interrupted").text(lang))
        return _INTERRUPTED
    except RecursionError:
        console.complain(Phrase("command.too_deep").text(lang))
        return _REFUSED
    except MemoryError:
        console.complain(Phrase("command.no_memory").text(lang))
        return _UNDECIDED


def _language(words: list[str]) -> str:
    """Found before the words are read, so that an error in them is told in it."""
    spelled = " ".join(words).lower().replace("--lang=", "--lang ")
    return next((lang for lang in LANGUAGES if f"--lang {lang}" in spelled), "en")


def _run(call: Call) -> int:
    options = dict(call.options)
    output: PathLike | None = options.pop("output", None)
    figure: PathLike | None = options.pop("figure", None)
    output = None if output == "-" else output
    if output is not None and "format" not in options:
        options["format"] = format_of(output)
    if figure is not None:
        image_format(figure)
    arguments = tuple(
        read_text("-").strip() if word == "-" and name not in _FILE_ARGUMENTS else word
        for name, word in zip(call.command.arguments, call.arguments, strict=True)
    )
    try:
        report = Call(call.command, arguments, options).run()
    except OutOfTimeError as late:
        if late.partial is None:
            raise
        _deliver(late.partial, output, None)
        raise
    _deliver(report, output, figure)
    return report._exit_status()


def _deliver(report: Report, output: PathLike | None, figure: PathLike | None) -> None:
    settings = report._settings
    ascii_only = output is None and not console.shows_unicode()
    printout = report._render(settings, ascii_only)
    files: list[tuple[PathLike, str | bytes]] = [] if output is None else [(output, printout)]
    if figure is not None:
        files.append((figure, report._image(figure)))
    write_whole(*files, *report._side_files())
    if output is None:
        console.emit(printout, is_source=settings.format != "text")

"""Runs one command, and turns its outcome into output and an exit status."""

from collections.abc import Callable
from dataclasses import replace

import exactschool
from exactschool import __version__, limits
from exactschool.api.files import PathLike, read_text
from exactschool.api.options import image_format
from exactschool.api.report import Report, format_of
from exactschool.catalogue import LANGUAGES, Phrase
from exactschool.cli import console
from exactschool.commands.call import CommandCall, find_command, read_words
from exactschool.errors import Error, OutOfTimeError, UndecidedError
from exactschool.progress import listening

_REFUSED, _UNDECIDED, _INTERRUPTED = 2, 3, 130
_FAILURES: dict[type[BaseException], tuple[str, int]] = {
    KeyboardInterrupt: ("command.interrupted", _INTERRUPTED),
    RecursionError: ("command.too_deep", _REFUSED),
    MemoryError: ("command.no_memory", _UNDECIDED),
}
_LEAST_PRINTING_SECONDS = 10
_CLASSROOM_COMMANDS = ("sheet", "practice", "check")
_FILE_ARGUMENTS = ("LOG", "FILE")


def run_command(words: list[str], first: Callable[[], object] = lambda: None) -> int:
    """`first` runs once Ctrl-C can be answered."""
    lang = _language(words)
    try:
        first()
        if words == ["--version"]:
            console.emit(f"exactschool {__version__}\n")
            return 0
        if not words or words[0] == "help" or {"-h", "--help"} & set(words):
            from exactschool.cli.help import help_text

            console.emit(help_text([word for word in words if word != "help"], lang))
            return 0 if words else _REFUSED
        with listening(console.progress_bars(lang)), console.showing_notes(lang):
            return _run(read_words(words))
    except (Error, KeyboardInterrupt, RecursionError, MemoryError) as failure:
        return end_with(failure, words)


def end_with(failure: BaseException, words: list[str]) -> int:
    """Tells why the command failed, after what it had proved by then."""
    lang = _language(words)
    if isinstance(failure, OutOfTimeError) and failure.partial is not None:
        try:
            _deliver(failure.partial, _output(read_words(words)), None)
        except Error as error:
            console.complain(error.message(lang))
    if isinstance(failure, Error):
        console.complain(failure.message(lang))
        return _UNDECIDED if isinstance(failure, UndecidedError) else _REFUSED
    key, status = next(told for kind, told in _FAILURES.items() if isinstance(failure, kind))
    console.complain(Phrase(key).text(lang))
    return status


def is_exercise(words: list[str]) -> bool:
    """Whether the command prints the steps of one exercise, as opposed to a sheet or a mark."""
    try:
        return find_command(words)[0].is_exercise
    except Error:
        return False


def _language(words: list[str]) -> str:
    """Found before the words are read, so that an error in them is told in it."""
    spelled = " ".join(words).lower().replace("--lang=", "--lang ")
    return next((lang for lang in LANGUAGES if f"--lang {lang}" in spelled), "en")


def _output(call: CommandCall) -> str | None:
    path: str | None = call.options.get("output")
    return None if path == "-" else path


def _run(call: CommandCall) -> int:
    if call.command.name == "serve":
        exactschool.serve(**call.options)
        return 0
    options = {name: value for name, value in call.options.items() if name != "output"}
    output, figure = _output(call), options.pop("figure", None)
    if output is not None and "format" not in options:
        options["format"] = format_of(output)
    if figure is not None:
        image_format(figure)
    arguments = tuple(
        read_text("-").strip() if word == "-" and name not in _FILE_ARGUMENTS else word
        for name, word in zip(call.command.arguments, call.arguments, strict=False)
    )
    if options.get("working") == "-":
        options["working"] = read_text("-")
    name = call.command.name
    function = getattr(exactschool, name) if name in _CLASSROOM_COMMANDS else None
    report = CommandCall(call.command, arguments, options).run(function)
    _deliver(report, output, figure)
    return report._exit_status()


def _deliver(report: Report, output: PathLike | None, figure: PathLike | None) -> None:
    settings = report._settings
    ascii_only = output is None and settings.format == "text" and not console.shows_unicode()
    if ascii_only and not console.shows_language(settings.lang):
        console.complain(Phrase("command.english_only").text())
        settings = replace(settings, lang="en")
    # Printing gets time of its own, since it may start only when the time has run out.
    seconds = settings.timeout and max(settings.timeout, _LEAST_PRINTING_SECONDS)
    with limits.time_limit(seconds and seconds * report._exercises):
        printout = report._render(settings, ascii_only)
        files = [(output, printout)] if output is not None else []
        files += [(figure, report._image(figure))] if figure is not None else []
    report._write(report._settings, *files)
    if output is None:
        console.emit(printout, is_source=settings.format != "text")

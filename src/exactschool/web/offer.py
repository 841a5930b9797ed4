"""What the page offers, all of it read from the table of commands and the classroom's tables."""

import shlex
from contextlib import suppress
from dataclasses import dataclass

from exactschool.catalogue import Phrase
from exactschool.classroom.generators import KINDS
from exactschool.classroom.orders import WHOLE_SHEET_ONLY
from exactschool.commands.call import read_words
from exactschool.commands.table import COMMANDS, SHEET_FORMATS, Command, Option
from exactschool.present.writers import DOCUMENT_FORMATS, ENDINGS

_NOT_ON_A_LINE = (*WHOLE_SHEET_ONLY, "timeout")
_FIRST_TOPIC = "solve"
_FIRST_FORMATS = ("pdf", "docx", "latex")


@dataclass(frozen=True)
class FileFormat:
    """A main format has a button of its own, and the others stand in a menu."""

    name: str
    ending: str
    is_main: bool


def topics() -> list[Command]:
    """The exercises that take a term. The others, such as `henon orbit`, can still be typed."""
    found = [command for command in COMMANDS.values() if command.is_exercise and command.arguments]
    return sorted(found, key=lambda command: command.name != _FIRST_TOPIC)


def line_options(command: Command) -> list[Option]:
    """The options that make sense on the page."""
    return [option for option in command.options if option.name not in _NOT_ON_A_LINE]


def examples(command: Command) -> list[str]:
    """Those of the help, as lines of a sheet and without the options for files and language."""
    left_out = {f"--{name}" for name in _NOT_ON_A_LINE} | {"-o"}
    lines = []
    for example in command.examples:
        words = shlex.split(example)
        first_option = next((i for i, w in enumerate(words) if w.startswith("--")), len(words))
        kept = [command.name, " by ".join(filter(None, read_words(words).arguments))]
        is_kept = True
        for word in words[first_option:]:
            if word.startswith("--") or word == "-o":
                is_kept = word not in left_out
            if is_kept:
                kept.append(f'"{word}"' if " " in word else word)
        lines.append(" ".join(filter(None, kept)))
    return lines


def choices(command: str, option: str) -> list[str]:
    """The values that an option such as `--level` takes."""
    return next(o for o in COMMANDS[command].options if o.name == option).shape.split("|")


def kinds() -> dict[str, dict[str, int]]:
    """For each topic with random exercises, its kinds and the lowest level of each."""
    return {
        command.name: {name: kind.least_level for name, kind in KINDS[command.name].items()}
        for command in topics()
        if command.name in KINDS
    }


def formats(for_sheet: bool = False) -> list[FileFormat]:
    """What can be downloaded. JSON is left out, as a sheet's would hold the answers."""
    names = [name for name in SHEET_FORMATS if name != "json"] if for_sheet else DOCUMENT_FORMATS
    ordered = [name for name in _FIRST_FORMATS if name in names]
    ordered += [name for name in names if name not in ordered]
    endings = {name: ending for ending, name in reversed(ENDINGS.items())}
    return [FileFormat(name, endings[name], name in _FIRST_FORMATS) for name in ordered]


def label(lang: str, table: str, *path: str) -> str:
    """The name of a topic, kind or format. A kind may have one for its topic, or one for all.

    What has none yet goes by its name in the table.
    """
    for key in (".".join(path), path[-1]):
        with suppress(KeyError):
            return Phrase(f"web.{table}.{key}").text(lang)
    return path[-1].replace("_", " ").capitalize()

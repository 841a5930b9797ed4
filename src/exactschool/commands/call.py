"""Reads a command line, or an exercise on one line, into a call of the public function.

A term or a value may begin with a minus, so only `--name` and `-o` are taken as options.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq, mpz

from exactschool import api
from exactschool.analysis.expand import rational_value
from exactschool.api.report import Report
from exactschool.commands.table import COMMANDS, Command, Option
from exactschool.errors import InputError, printable
from exactschool.formula.reading.reader import read_constant

_OPTION = re.compile(r"(--|[–—]-?)([A-Za-z][A-Za-z_-]*)(?:=(.*))?", re.DOTALL)
_BETWEEN = re.compile(r"\s+(?:by|durch)\s+|\s*除以\s*", re.IGNORECASE)
_WORD = re.compile(r""""[^"]*"(?!\S)|“[^”]*”(?!\S)|„[^“]*“(?!\S)|\S+""")
_MAY_HOLD_SPACES = ("SET",)
_LONGEST_NUMBER = 18


@dataclass(frozen=True)
class CommandCall:
    """A command with what the user gave it."""

    command: Command
    arguments: tuple[str, ...]
    options: dict[str, Any]  # by keyword

    def run(self, function: Callable[..., Report] | None = None, /, **defaults: Any) -> Report:
        """The call's own options win over the defaults.

        A command of a layer above, such as `sheet`, has to be handed its function.
        """
        function = function or api.public(self.command.name)
        return function(*self.arguments, **{**defaults, **self.options})


def read_line(line: str) -> CommandCall:
    """An exercise as on a sheet, with no quoting: `divide x^3 - 1 by x - 1`."""
    return read_words(split_line(line), quoted=False)


def split_line(line: str) -> list[str]:
    """Cuts at spaces. Quotes are not needed, but those of a pasted command line are understood."""
    words = [
        w[1:-1] if w[0] in '"“„' and w[-1] in '"”“' and w[1:] else w for w in _WORD.findall(line)
    ]
    return words[1:] if words[:1] == ["exactschool"] else words


def find_command(words: Sequence[str]) -> tuple[Command, Sequence[str]]:
    """The command that the words start with, and the words after it."""
    if not words:
        raise InputError("command.empty_line")
    for length in (2, 1):
        if (name := " ".join(words[:length]).lower()) in COMMANDS:
            return COMMANDS[name], words[length:]
    family = [name for name in COMMANDS if name.startswith(f"{words[0].lower()} ")]
    known = family or dict.fromkeys(name.split()[0] for name in COMMANDS)
    typed = printable(" ".join(words[: 2 if family else 1]), 30)
    raise InputError("command.unknown", name=typed, known=", ".join(known))


def read_words(words: Sequence[str], quoted: bool = True) -> CommandCall:
    """With `quoted`, each word may be a whole argument, as it is after a shell has read it."""
    command, rest = find_command(words)
    if command.is_exercise and rest and re.search(r"\s--[a-z]{2}|^--[a-z-]{2,} ", rest[0]):
        rest = [
            *split_line(rest[0]),
            *rest[1:],
        ]  # an exercise with its options, as a sheet lists it
    return read_call(command, rest, quoted)


def read_call(command: Command, words: Sequence[str], quoted: bool) -> CommandCall:
    """From the words after the command's name."""
    loose, options = read_options(command, words)
    for option in command.options:
        if option.required and option.name.replace("-", "_") not in options:
            flag = f"--{option.name}"
            raise InputError(
                "command.required", command=command.name, option=flag, shape=option.shape
            )
    return CommandCall(command, _arguments(command, loose, quoted), options)


def read_options(command: Command, words: Sequence[str]) -> tuple[list[str], dict[str, Any]]:
    """The words that belong to no option, and the options by keyword."""
    waiting = list(reversed(words))
    loose: list[str] = []
    options: dict[str, Any] = {}
    closed = False  # an option has followed the loose words
    while waiting:
        word = waiting.pop()
        if word == "--":
            continue
        option, inline = _option(command, word)
        if option is None:
            if closed and len(command.arguments) < 2:
                raise InputError("command.stray", word=printable(word, 30))
            loose.append(word)
            continue
        closed = bool(loose)
        if closed and option.shape in _MAY_HOLD_SPACES:
            inline = _up_to_the_next_option(command, inline, waiting)
        value, keyword = _value(command, option, inline, waiting), option.name.replace("-", "_")
        if option.repeated:
            options.setdefault(keyword, []).append(value)
        elif options.setdefault(keyword, value) != value:
            raise InputError("command.twice", option=f"--{option.name}")
    return loose, options


def _up_to_the_next_option(command: Command, first: str | None, waiting: list[str]) -> str | None:
    """After the exercise, `--on [0, 2pi)` needs no quotes."""
    words = [] if first is None else [first]
    while waiting and _option(command, waiting[-1])[0] is None:
        words.append(waiting.pop())
    return " ".join(words) or None


def _option(command: Command, word: str) -> tuple[Option | None, str | None]:
    found = _OPTION.fullmatch("--output" if word == "-o" else word)
    if found is None:
        return None, None
    name = found[2].lower().replace("_", "-")
    known = {option.name: option for option in command.options}
    # A word processor turns -- into a dash, which is also a minus.
    if name in known and (found[1] == "--" or len(name) > 1):
        return known[name], found[3]
    if found[1] != "--" or len(name) == 1:
        return None, None
    from difflib import get_close_matches

    values = {"command": command.name, "option": f"--{printable(name, 30)}"}
    if close := get_close_matches(name[:30], known, 1):
        raise InputError("command.meant", meant=f"--{close[0]}", **values)
    raise InputError("command.unknown_option", **values)


def _value(command: Command, option: Option, inline: str | None, waiting: list[str]) -> Any:
    flag, count = f"--{option.name}", len(option.shape.split())
    words = [] if inline is None else [inline]
    if option.kind == "flag":
        if words:
            raise InputError("command.no_value", option=flag)
        return True
    while len(words) < count:
        if not waiting or _option(command, waiting[-1])[0] is not None:
            raise InputError("command.values", option=flag, shape=option.shape, count=count)
        words.append(waiting.pop())
    if option.kind == "phrase":
        while (
            waiting and _option(command, waiting[-1])[0] is None and _runs_on(words[0], waiting[-1])
        ):
            words[0] += f" {waiting.pop()}"
    values = tuple(_converted(option, word) for word in words)
    return values if count > 1 else values[0]


def _runs_on(text: str, word: str) -> bool:
    """Whether the word goes on with the text, and does not start an equation of its own."""
    return word != "--" and not (re.search(r".=|[xy].*[²^]", word) and re.search(r"[\w)]$", text))


def _converted(option: Option, word: str) -> object:
    """A word that is not of its kind stays text, and the public function says what is wrong."""
    if option.kind == "whole" and re.fullmatch("[-+]?[0-9]+", word):
        return max(-(10**_LONGEST_NUMBER), min(int(mpz(word)), 10**_LONGEST_NUMBER))
    if option.kind == "seconds":
        try:
            seconds = rational_value(read_constant(word).left)
        except InputError:
            return word
        return float(min(seconds, mpq(10**9))) if seconds is not None and seconds > 0 else word
    return word.lower() if option.kind == "word" else word


def _arguments(command: Command, loose: list[str], quoted: bool) -> tuple[str, ...]:
    """Words left unquoted are joined again; "by" parts a dividend from its divisor."""
    wanted, joined = len(command.arguments), " ".join(loose)
    if not loose and not command.needs_argument:
        return ()
    if loose and wanted == 1:
        return (joined,)
    if command.name == "check" and joined.lower() == "conic":  # its elements are options
        return (joined,)
    if command.arguments[:1] == ("TOPIC",) and len(loose) >= wanted == 2:
        in_two = loose[0].lower() == "divide" and len(loose) == 3 and not _BETWEEN.search(joined)
        return loose[0], (" by " if in_two else " ").join(loose[1:])
    if wanted == 2 and len(parts := _BETWEEN.split(joined)) == 2:
        return tuple(parts)
    if len(loose) == wanted and (quoted or not loose):
        return tuple(loose)
    if not wanted:
        raise InputError("command.stray", word=printable(loose[0], 30))
    example = f"exactschool {command.examples[0]}"
    if not quoted:
        example = command.examples[0].replace('" "', " by ").replace('"', "")
    raise InputError(
        "command.arguments",
        command=command.name,
        shape=" ".join(command.arguments),
        example=example,
    )

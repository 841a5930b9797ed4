"""What one line of a sheet asks for: a fixed exercise or random ones, with points and room."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from gmpy2 import mpq

from exactschool import limits
from exactschool.api.options import whole_number
from exactschool.arithmetic.rational import to_rational
from exactschool.classroom.generators import Wish
from exactschool.commands.call import CommandCall, find_command, read_call, read_options
from exactschool.commands.table import DRAWING, PLACING, Command
from exactschool.errors import InputError, printable
from exactschool.formula.reading.vocabulary import spells

WHOLE_SHEET_ONLY = ("format", "output", "figure", "lang", "paper")
_MOST_POINTS, _MOST_LINES, _HIGHEST_GRID = 1000, 40, 20
_OWN_TASK = Command("task", "", (), PLACING, ())


@dataclass(frozen=True)
class Order:
    """A random exercise has a `wish`, and its `call` holds only options."""

    line: int
    call: CommandCall
    wish: Wish | None = None
    count: int = 1
    points: mpq | None = None
    space: int | None = None
    grid: int | None = None
    part: str = ""  # the letter before it


@dataclass(frozen=True)
class OwnOrder:
    """A task in the teacher's words. It `is_lead` if it only introduces the parts after it."""

    line: int
    text: str
    points: mpq | None = None
    space: int | None = None
    grid: int | None = None
    part: str = ""
    is_lead: bool = False


def read_own_order(line: int, text: str, words: Sequence[str]) -> OwnOrder:
    """The words are its options."""
    loose, options = read_options(_OWN_TASK, words)
    if loose:
        raise InputError("command.stray", word=printable(loose[0], 30))
    return OwnOrder(line, text, **take_placing(options))


def read_order(line: int, words: Sequence[str]) -> Order:
    command, rest = find_command(words)
    if not command.is_exercise:
        raise InputError("sheet.not_an_exercise", command=command.name)
    first_word = next(iter(rest), "")
    is_random = spells(first_word, "sheet.words.random")
    if is_random:
        own = [o for o in command.options if not o.required and o.name != "count"]
        loose, options = read_options(
            replace(command, options=(*own, *DRAWING, *PLACING)), rest[1:]
        )
        if loose:
            raise InputError("command.stray", word=printable(loose[0], 30))
        wish = Wish.of(command.name, options.pop("level", None), options.pop("kind", None))
        count = whole_number("--count", options.pop("count", 1), 1)
        arguments: tuple[str, ...] = ()
    else:
        call = read_call(replace(command, options=(*command.options, *PLACING)), rest, quoted=False)
        wish, count, options = None, 1, call.options
        arguments = tuple(map(_in_usual_case, call.arguments))
    for name in WHOLE_SHEET_ONLY:
        if name in options:
            raise InputError("sheet.whole_sheet_only", option=f"--{name}")
    placing = take_placing(options)
    return Order(line, CommandCall(command, arguments, options), wish, count, **placing)


def take_placing(options: dict[str, Any]) -> dict[str, Any]:
    """Takes the points, the room and the grid out of the options. Each is None if not given."""
    return {
        "points": _points(options.pop("points", None)),
        "space": _size("--space", options.pop("space", None), _MOST_LINES, "sheet.too_much_space"),
        "grid": _size("--grid", options.pop("grid", None), _HIGHEST_GRID, "sheet.high_grid"),
    }


def _points(points: object) -> mpq | None:
    if points is None:
        return None
    text = unicodedata.normalize("NFKC", str(points)).strip().replace(",", ".")
    is_decimal = re.fullmatch(r"[0-9]{0,6}\.?[0-9]{1,20}([eE][-+]?[0-9]{1,2})?", text)
    if (
        not is_decimal
        or to_rational(text) > _MOST_POINTS
        or (100 * to_rational(text)).denominator > 1
    ):
        raise InputError("sheet.bad_points", value=printable(str(points), 20), most=_MOST_POINTS)
    return to_rational(text)


def _size(option: str, value: object, most: int, refusal: str) -> int | None:
    if value is None:
        return None
    size = whole_number(option, value)
    limits.require_within(size, most, refusal)
    return size


def exercise_text(call: CommandCall) -> str:
    """What follows the command's name on a line."""
    words = [" by ".join(call.arguments)] if call.arguments else []
    for name, value in call.options.items():
        for one in value if isinstance(value, list) else [value]:
            words += [f"--{name.replace('_', '-')}", *_option_words(one)]
    return " ".join(words)


def drawn_call(command: Command, exercise: str, options: dict[str, Any]) -> CommandCall:
    call = read_call(command, exercise.split(), quoted=False)
    return replace(call, options={**call.options, **options})


def _option_words(value: object) -> list[str]:
    values = [] if value is True else value if isinstance(value, tuple) else [value]
    return [f'"{one}"' if " " in str(one) else str(one) for one in values]


def _in_usual_case(term: str) -> str:
    """Undoes caps lock, and the capital that a word processor puts at the start."""
    if term.isupper():
        return term.lower()
    return re.sub(r"[XY]|E(?=\s*\^)", lambda found: found[0].lower(), term)

"""Reads the one field of the page: a line of a sheet, whose topic may be left out."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from exactschool import limits
from exactschool.analysis.expand import polynomial_of
from exactschool.api.options import Settings
from exactschool.api.solution import journal
from exactschool.classroom.orders import Order, exercise_text, read_order
from exactschool.commands.call import CommandCall, split_line
from exactschool.commands.table import COMMANDS, Command
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.reading.reader import Reading, read_equation, read_function
from exactschool.log.step import Exercise, Step
from exactschool.web import offer

_FIRST_WORDS = {name.split()[0] for name in COMMANDS}
_FILE_OPTIONS = {
    f"--{option.name}"
    for command in COMMANDS.values()
    for option in command.options
    if option.shape == "FILE"
} | {"-o"}
_FIRST_STEP_SECONDS = 0.1
_OPTIONS = re.compile(r"\s(?:--|[–—]-?)[A-Za-z]{2}.*", re.DOTALL)


@dataclass(frozen=True)
class TopicCandidate:
    """One way to take a line. A random exercise has no `exercise` yet."""

    order: Order
    exercise: Exercise | None

    @property
    def topic(self) -> str:
        return self.order.call.command.name


class _FarEnough(Exception):
    """Leaves a public function early, with what it has just entered in its journal."""


def line_of(call: CommandCall) -> str:
    """The line that gives this call."""
    return f"{call.command.name} {exercise_text(call)}".strip()


def read_sheet_line(line: str) -> Order:
    """A line that names its topic. As on a sheet, no option may name a file."""
    limits.require_within(len(line), limits.PAGE_LINE_LENGTH, "limits.length")
    words = split_line(line)
    for word in words:
        if (option := word.partition("=")[0].lower()) in _FILE_OPTIONS:
            raise InputError("web.refusal.file", option=option)
    return read_order(1, words)


def read_field(text: str, lang: str) -> tuple[TopicCandidate | None, list[TopicCandidate]]:
    """The topic that the text settles, if it does, and the others that could take it."""
    limits.require_within(len(text), limits.PAGE_LINE_LENGTH, "limits.length")
    words = split_line(text)
    if not words or words[0].lower() in _FIRST_WORDS:
        return _candidate(text, lang), []
    reading = _first_reading(_OPTIONS.sub("", text), lang)
    found: dict[str, TopicCandidate] = {}
    errors: dict[str, InputError] = {}
    for command in offer.topics():
        try:
            candidate = _candidate(f"{command.name} {text}", lang)
        except InputError as error:
            errors[command.name] = error
            continue
        if _suits(command, reading):
            found[command.name] = candidate
    usual = _usual_topic(reading)
    if not found:
        raise _most_telling(errors, usual)
    if len(found) == 1:
        usual = next(iter(found))
    chosen = found.pop(usual, None) if usual else None
    return chosen, list(found.values())


def _candidate(line: str, lang: str) -> TopicCandidate:
    order = read_sheet_line(line)
    return TopicCandidate(order, None if order.wish else _exercise_of(order.call, lang))


def try_first_step(call: CommandCall, lang: str) -> None:
    """Raises what the solver objects to at the outset, such as sin x for a polynomial."""
    with suppress(UndecidedError), limits.time_limit(_FIRST_STEP_SECONDS):
        _run_until(Step, call, lang)


def _exercise_of(call: CommandCall, lang: str) -> Exercise:
    """The input, as the topic's own function reads it. Nothing is solved."""
    exercise: Exercise = _run_until(tuple, call, lang)[0]
    return exercise


def _run_until(kind: type, call: CommandCall, lang: str) -> Any:
    """The first entry of this kind in the journal, which has the exercise and then its steps."""

    def stop(entry: object) -> None:
        if isinstance(entry, kind):
            raise _FarEnough(entry)

    token = journal.set(stop)
    try:
        call.run(lang=lang)
    except _FarEnough as stopped:
        return stopped.args[0]
    finally:
        journal.reset(token)
    return None


def _first_reading(term: str, lang: str) -> Reading | None:
    """Only to see its shape: whether it has a name, a relation, and which letters."""
    decimal = Settings(lang=lang).typed_decimal
    with suppress(InputError):
        return read_function(term, decimal, may_be_compound=True, may_have_parameter=True)
    with suppress(InputError):
        return read_equation(term, decimal)
    return None


def _usual_topic(reading: Reading | None) -> str | None:
    """None for a bare term in x, which one may want to factor, to discuss or to set to 0."""
    if reading is None:
        return None
    if reading.name == "r" and reading.variable in ("θ", "φ"):
        return "conic"
    if reading.name is not None:
        return "curve"
    if reading.relation is not None:
        return "conic" if {"x", "y"} <= set(reading.variables) else "solve"
    return None if reading.variables else "digits"


def _suits(command: Command, reading: Reading | None) -> bool:
    """Some topics read more than they can solve, so the name of their argument is asked too."""
    if reading is None or len(command.arguments) > 1 or command.name == _usual_topic(reading):
        return True
    argument = command.arguments[0].strip("[]")
    if not reading.variables or reading.compound or reading.relation not in (None, "="):
        return False
    if argument == "POLYNOMIAL":
        return _degree(reading) >= (1 if reading.relation is None else 2)
    if argument == "EQUATION":
        return "y" in (*reading.variables, reading.name) and _degree(reading) == 2
    if argument == "STATEMENT":
        return reading.name is None and _degree(reading) < 0  # else `roots` does that
    return reading.relation is None or any(option.required for option in command.options)


def _degree(reading: Reading) -> int:
    """−1 for what is no polynomial."""
    try:
        return polynomial_of(reading.difference).degree
    except InputError:
        return -1


def _most_telling(errors: dict[str, InputError], usual: str | None) -> InputError:
    """That of the usual topic; else one about the term, and not about the shape of a command."""
    ordered: Sequence[InputError] = [
        *(errors[name] for name in (usual, "solve") if name in errors),
        *errors.values(),
    ]
    if not ordered:
        return InputError("command.empty_line")
    about_term = (error for error in ordered if not error.phrase.key.startswith("command."))
    return next(about_term, ordered[0])

"""What `roots`, `solve`, `curve` and `conic` do with an exercise that has a parameter."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from exactschool.api.options import Settings, one_of, places, read_on
from exactschool.api.solution import Solution, solved
from exactschool.errors import InputError, printable
from exactschool.formula.reading.reader import Reading, read_equation
from exactschool.formula.reading.sets import SetReading

if TYPE_CHECKING:
    from exactschool.log.families import FamilyCommand, Question

_NAMES_OF_FUNCTIONS = ("y", "f", "g", "h")
_CURVE_PARTS: dict[str, Question] = {
    "zeros": "solutions",
    "extrema": "extrema",
    "inflections": "inflections",
}


def is_family(reading: Reading, parameter: object, where: object) -> bool:
    """Whether an exercise in one variable has a further letter, or its options speak of one."""
    return len(reading.variables) > 1 or parameter is not None or where is not None


def is_family_equation(reading: Reading) -> bool:
    """Whether it is such as "m = |x|", which the reader takes for a function called m."""
    name = reading.name
    is_letter = name is not None and len(name) == 1 and name not in _NAMES_OF_FUNCTIONS
    return is_letter and reading.relation is None and not _is_declared(reading)


def solve_family(
    command: FamilyCommand,
    reading: Reading,
    parameter: object,
    where: object,
    digits: object,
    settings: Settings,
    on: SetReading | None,
    unused: Mapping[str, object],
    parts: Sequence[str] = (),
) -> Solution[Any]:
    """`unused` has the options that make no sense with a parameter, and whether each is given."""
    from exactschool.log.families import FamilyExercise

    for option, is_given in unused.items():
        if is_given:
            raise InputError("families.refusal.option", option=option)
    if command != "curve" and is_family_equation(reading) and len(reading.variables) == 1:
        reading = read_equation(reading.text, reading.dialect)
    variable, letter = _letters(command, reading, parameter)
    questions: list[Question] = ["type" if command == "conic" else "solutions"]
    if command == "curve":
        asked = [one_of("--parts", part, _CURVE_PARTS) for part in parts] or list(_CURVE_PARTS)
        questions = [question for part, question in _CURVE_PARTS.items() if part in asked]
    exercise = FamilyExercise(
        command=command,
        reading=reading,
        variable=variable,
        parameter=letter,
        questions=tuple(questions),
        digits=places(digits),
        on=on,
        where=None if where is None else _read_where(where, settings),
    )
    from exactschool.topics.families import analyse_family

    return solved(exercise, analyse_family, settings)


def _letters(command: FamilyCommand, reading: Reading, named: object) -> tuple[str, str]:
    """The variable and the parameter."""
    letters = list(reading.variables)
    if named is not None and named not in letters:
        raise InputError("families.refusal.absent", letter=printable(str(named), 20))
    if command == "conic":
        variable, others = "x", [letter for letter in letters if letter not in ("x", "y")]
        if named in ("x", "y"):
            raise InputError("families.refusal.coordinate", letter=named)
    elif len(letters) < 2:
        raise InputError("families.refusal.one_letter")
    else:
        if named is not None:
            letters.sort(key=lambda letter: (letter == named, letter != "x"))
        elif not _is_declared(reading):
            if "x" not in letters:
                raise InputError("families.refusal.which", first=letters[0], second=letters[1])
            letters.sort(key=lambda letter: letter != "x")
        variable, *others = letters
    if not others:
        raise InputError("families.refusal.one_letter")
    if len(others) > 1:
        raise InputError("families.refusal.two", letters=", ".join(others))
    if others == ["y"]:
        raise InputError("families.refusal.coordinate", letter="y")
    return variable, others[0]


def _is_declared(reading: Reading) -> bool:
    """Whether the variable is named in front, as in f(t) = or t ↦."""
    head = "".join(reading.text.split()).partition("=")[0]
    return (reading.name is not None and f"({reading.variable})" in head) or "↦" in head


def _read_where(where: object, settings: Settings) -> SetReading:
    from exactschool.analysis.written_sets import real_set

    reading = read_on(where, settings)
    if not real_set(reading):
        raise InputError("families.refusal.nowhere")
    return reading

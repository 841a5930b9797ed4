"""Marks answers about a parameter: each part is the set of its values for one outcome."""

import re
from collections.abc import Callable
from functools import partial
from typing import get_args

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.api.families import is_family_equation
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.sets import SoughtSet, mark_set
from exactschool.commands.call import CommandCall
from exactschool.errors import InputError
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.reader import read_equation, read_function
from exactschool.formula.reading.vocabulary import meaning, pattern
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.conic import ConicType
from exactschool.log.exact import exact_set
from exactschool.log.families import CaseVerdict, FamilyCommand, FamilyExercise
from exactschool.log.step import Log

_COUNTS = ("none", "one", "two", "three", "four", "five", "six")
_OF_EQUATIONS = (*_COUNTS, "infinite", "solvable")
_OF_INEQUALITIES = ("always", "solvable", "none")
_TYPES: tuple[str, ...] = get_args(ConicType)
# A label starts the answer or follows a separator, and ends with a colon.
_LABEL = re.compile(r"(?:^|[;；,，。\n])([^;；,，。\n:：=<>{}()\[\]|]+)[:：]")


def has_parameter(call: CommandCall, dialect: Dialect) -> bool:
    """Whether the exercise is a family, which shows before it is solved."""
    topic = call.command.name
    if topic not in get_args(FamilyCommand) or not call.arguments:
        return False
    try:
        if topic == "conic":
            letters = set(read_equation(call.arguments[0], dialect).variables)
            return {"x", "y"} < letters or "parameter" in call.options
        reading = read_function(
            call.arguments[0], dialect, may_be_compound=True, may_have_parameter=True
        )
    except InputError:
        return False  # the command will say what is wrong
    is_named = topic == "solve" or (topic == "roots" and "parameter" in call.options)
    return len(reading.variables) > 1 or (is_named and is_family_equation(reading))


def family_parts(exercise: FamilyExercise) -> tuple[str, ...]:
    """The outcomes that can be asked for."""
    if exercise.command == "conic":
        return (*_TYPES, "not_a_conic")
    return _OF_INEQUALITIES if exercise.is_inequality else _OF_EQUATIONS


def part_entry(part: str) -> str:
    """The catalogue entry with the spellings of a part of any topic."""
    if part in _TYPES:
        return f"check.types.{part}"
    is_case = part in (*_OF_EQUATIONS, *_OF_INEQUALITIES, "not_a_conic", "cases")
    return f"families.parts.{part}" if is_case else f"check.parts.{part}"


def family_claims(typed: str, exercise: FamilyExercise, part: object) -> dict[str, list[str]]:
    """What is said about each part, as in "two solutions: k < 0; none: k > 0"."""
    known = family_parts(exercise)
    usual = "always" if exercise.is_inequality else None
    if part is not None and (usual := named(str(part), known)) is None:
        raise _which(known)
    claims: dict[str, list[str]] = {}
    start, name = 0, usual
    for label in [*_LABEL.finditer(typed), None]:
        following = None if label is None else named(label[1], known)
        if label is not None and following is None:
            continue
        if text := typed[start : label.start() if label else None].strip(" \n.。"):
            if name is None:
                raise _which(known)
            claims.setdefault(name, []).append(text)
        start, name = label.end() if label else 0, following
    if not claims:
        raise InputError("check.no_answer")
    return claims


def _which(known: tuple[str, ...]) -> InputError:
    return InputError("families.check.which", example=known[1], parts=", ".join(known))


def named(label: str, known: tuple[str, ...]) -> str | None:
    """The part that a label such as "exactly two solutions" names."""
    bare = re.sub(pattern("families.check.fillers"), " ", label).strip()
    for text in (label.strip(), bare):
        for name in known:
            if meaning(text, part_entry(name).rpartition(".")[0], [name]):
                return name
    return None


def family_marker(log: Log, part: str) -> Callable[[TypedAnswer, Marks], None]:
    """For a curve, the counts are those of its extrema, unless `--parts` leaves these out."""
    exercise = log.input
    assert isinstance(exercise, FamilyExercise)
    if part not in family_parts(exercise):
        raise _which(family_parts(exercise))
    rows = [(row.verdict, exact_set(row.where)) for row in log.result.cases]
    right = RealSet.of(
        s for verdict, where in rows if is_outcome(verdict, part) for s in where.segments
    )

    def why_not(value: WrittenNumber) -> Note:
        from exactschool.present.wording.families.notation import verdict_text

        values = {"k": exercise.parameter, "value": value}
        for verdict, where in rows:
            if ExactReal.of(value.term) in where:
                outcome = partial(verdict_text, verdict, exercise.main_question)
                return Note("wrong", "family.wrong", verdict=outcome, **values)
        return Note("wrong", "family.outside", **values)

    return partial(mark_set, sought=SoughtSet(right, why_not, Note("missing", "family.missing")))


def is_outcome(verdict: CaseVerdict, part: str) -> bool:
    """Whether a case with this verdict belongs to the part."""
    if part == "solvable":
        return verdict.kind in ("always", "sometimes", "infinite") or verdict.count > 0
    if part in _COUNTS:
        is_never = part == "none" and verdict.kind == "never"
        return is_never or (verdict.kind, verdict.count) == ("finite", _COUNTS.index(part))
    return verdict.kind == part

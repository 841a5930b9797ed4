"""In "x = ±√9 = ±3" or "√2 ≈ 1.41", each further form must be the value or its rounding."""

from collections.abc import Iterator, Sequence

from exactschool.analysis.written_sets import exact_value
from exactschool.classroom.answers.lists import coordinates
from exactschool.classroom.answers.marks import Note
from exactschool.classroom.answers.values import Match, defined, match
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import (
    EQUALS,
    AnswerEntry,
    Forms,
    Operand,
    all_entries,
)
from exactschool.formula.written_set import WrittenNumber

_Values = list[tuple[WrittenNumber, ...]]  # numbers or points, one for each choice of ±


def slips(answer: TypedAnswer) -> Iterator[Note]:
    """Notes each form that is neither. The values of a ± may come in either order."""
    return slips_in(answer.entries)


def slips_in(entries: Sequence[AnswerEntry]) -> Iterator[Note]:
    """As `slips`, for some entries."""
    for entry in all_entries(entries):
        for run in _equal_runs(entry):
            exact = min(run, key=lambda values: any(number.places for number in values[0]))
            for forms in run:
                if forms is not exact:
                    yield from _compared(exact, forms)


def _values(operand: Operand) -> _Values:
    if isinstance(operand, Forms) and not operand.letters:
        return [(defined(number),) for number in operand.numbers]
    return coordinates(operand)


def _equal_runs(entry: AnswerEntry) -> list[list[_Values]]:
    """The constants of a chain, parted at each sign such as <."""
    runs: list[list[_Values]] = [[]]
    for relation, operand in zip(("=", *entry.relations), entry.operands, strict=False):
        if relation not in EQUALS:
            runs.append([])
        if len(entry.operands) > 1 and (values := _values(operand)):
            runs[-1].append(values)
    return [run for run in runs if len(run) > 1]


def _compared(values: _Values, forms: _Values) -> Iterator[Note]:
    table = [[_slip(value, form) for form in forms] for value in values]
    for line in (*table, *zip(*table, strict=True)):
        if None not in line and line[0] is not None:
            yield line[0]
            return


def _slip(value: tuple[WrittenNumber, ...], form: tuple[WrittenNumber, ...]) -> Note | None:
    if len(value) != len(form):
        return Note("wrong", "slip", value=value[0], form=form[0])
    for number, other in zip(value, form, strict=True):
        # Of two decimals, the longer one may itself be rounded.
        shorter, longer = sorted((other, number), key=lambda one: one.places or 10**9)
        if match(shorter, exact_value(longer)) < Match.INEXACT:
            return Note("wrong", "slip", value=number, form=other)
    return None

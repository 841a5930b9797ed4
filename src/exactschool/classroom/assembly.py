"""Turns the lines of a sheet into groups of solved and verified exercises."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from gmpy2 import mpq

from exactschool import limits
from exactschool.api.logs import Verdict
from exactschool.api.solution import Solution
from exactschool.catalogue import Phrase
from exactschool.classroom.orders import Order, OwnOrder, drawn_call, exercise_text
from exactschool.classroom.seeds import dealer_for
from exactschool.classroom.sources import Fault, Heading, SheetRemark
from exactschool.commands.call import CommandCall
from exactschool.errors import Error, InputError, UndecidedError
from exactschool.progress import progress

# The points and the lines of room that an exercise gets unless the teacher says otherwise.
_USUAL = {"solve": (4, 9), "curve": (10, 18), "conic": (6, 14), "digits": (2, 5)}
_OTHERWISE = (3, 8)


@dataclass(frozen=True)
class Task:
    """`number` counts from 1 in its group. `grid` is None if the task decides on one."""

    number: int
    call: CommandCall
    solution: Solution[Any]
    points: mpq
    space: int
    grid: int | None = None
    part: str = ""


@dataclass(frozen=True)
class OwnTask:
    """In the teacher's words, and so without a solution."""

    text: str
    points: mpq
    space: int
    grid: int | None
    part: str
    is_lead: bool


Wanted = Heading | SheetRemark | Order | OwnOrder | Fault


@dataclass(frozen=True)
class Group:
    name: str
    items: list[Heading | SheetRemark | Task | OwnTask] = field(default_factory=list)

    @property
    def tasks(self) -> list[Task]:
        return [item for item in self.items if isinstance(item, Task)]


class _Report(Phrase):
    """The faults, one below the other."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self._faults = faults

    def text(self, lang: str = "en") -> str:
        lines = []
        for fault in self._faults:
            *excerpt, cause = fault.error.message(lang).split("\n")
            lines += [Phrase("sheet.fault", line=fault.number, cause=cause).text(lang), *excerpt]
        return "\n".join(lines)


def group_name(index: int) -> str:
    """A to Z, then AA, AB and so on."""
    return (group_name(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def assemble(
    entries: Sequence[Wanted], groups: int, seed: int, defaults: dict[str, Any]
) -> list[Group]:
    """`defaults` are options for every exercise. All bad lines are raised as one error."""
    total = groups * sum(entry.count for entry in entries if isinstance(entry, Order))
    limits.require_within(total, limits.SHEET_EXERCISES, "sheet.too_many")
    workshop = _Workshop(seed, defaults)
    faults = {entry.number: entry for entry in entries if isinstance(entry, Fault)}
    made, done = [], 0
    with progress("sheet.progress.solving", total) as report:
        for index in range(groups if total else 0):
            made.append(group := Group(group_name(index)))
            workshop.start_group(index, [entry for entry in entries if isinstance(entry, Order)])
            for entry in entries:
                if isinstance(entry, Heading | SheetRemark):
                    group.items.append(entry)
                elif isinstance(entry, OwnOrder):
                    group.items.append(_own_task(entry))
                elif isinstance(entry, Order) and entry.line not in faults:
                    try:
                        for turn in range(entry.count):
                            group.items.append(workshop.task(entry, turn))
                            report(done := done + 1)
                    except Error as error:
                        if not entry.line:  # from `practice`, which has no file
                            raise
                        faults[entry.line] = Fault(entry.line, error)
    if faults:
        ordered = [faults[number] for number in sorted(faults)]
        undecided = all(isinstance(fault.error, UndecidedError) for fault in ordered)
        kind = UndecidedError if undecided else InputError
        raise kind("sheet.faults", count=len(ordered), faults=_Report(ordered))
    if not total:
        raise InputError("sheet.empty")
    return made


class _Workshop:
    """Makes the tasks of one group after another. A fixed exercise is solved once for all."""

    def __init__(self, seed: int, defaults: dict[str, Any]) -> None:
        self._dealer = dealer_for(seed)
        self._defaults = defaults
        self._fixed: dict[int, Solution[Any]] = {}
        self._group = self._number = 0

    def start_group(self, index: int, orders: Sequence[Order]) -> None:
        self._group, self._number = index, 0
        for order in orders:
            if order.wish is None:
                self._dealer.reserve(order.call.command.name, exercise_text(order.call), index)

    def task(self, order: Order, turn: int) -> Task:
        """Of the tasks of one line, only the first can be the part a)."""
        call = order.call
        if order.wish is not None:
            call = drawn_call(
                call.command, self._dealer.deal(order.wish, self._group), call.options
            )
        solution = self._fixed.get(order.line) or verified_solution(call, self._defaults)
        if order.wish is None:
            self._fixed[order.line] = solution
        points, space = _USUAL.get(call.command.name, _OTHERWISE)
        self._number += 1
        return Task(
            self._number,
            call,
            solution,
            mpq(points) if order.points is None else order.points,
            space if order.space is None else order.space,
            order.grid,
            "b" if turn and order.part else order.part,
        )


def _own_task(order: OwnOrder) -> OwnTask:
    points, space = _OTHERWISE
    return OwnTask(
        order.text,
        mpq(points) if order.points is None else order.points,
        space if order.space is None else order.space,
        order.grid,
        order.part,
        order.is_lead,
    )


def verified_solution(call: CommandCall, defaults: dict[str, Any]) -> Solution[Any]:
    """No key is printed, and no student judged, on a result that is not fully proved."""
    known = {option.name for option in call.command.options}
    solution = call.run(**{name: value for name, value in defaults.items() if name in known})
    if not isinstance(solution, Solution):
        raise InputError("sheet.not_an_exercise", command=call.command.name)
    if solution.status != "solved":
        raise UndecidedError("sheet.undecided", command=call.command.name)
    if not Verdict(solution._log, solution._settings):
        raise UndecidedError("sheet.unverified")
    return solution

"""The public functions that make sheets."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Unpack, get_args

from exactschool import limits
from exactschool.api.files import PathLike, shown
from exactschool.api.options import Options, Settings, one_of, places, whole_number
from exactschool.api.report import Report, format_of, style_of
from exactschool.api.solution import Solution
from exactschool.classroom.assembly import Wanted, assemble
from exactschool.classroom.generators import Wish
from exactschool.classroom.layout import Plan, Solutions, sheet_document
from exactschool.classroom.orders import (
    Order,
    OwnOrder,
    exercise_text,
    read_order,
    read_own_order,
    take_placing,
)
from exactschool.classroom.seeds import code_of, new_seed, read_seed
from exactschool.classroom.sources import Entry, Fault, Heading, Line, read_entries, text_entries
from exactschool.commands.call import CommandCall
from exactschool.commands.table import COMMANDS, SHEET_FORMATS
from exactschool.errors import InputError
from exactschool.log.codec import FORMAT, encode
from exactschool.present.blocks import Document
from exactschool.present.writers import write
from exactschool.progress import progress

_LONGEST_TITLE = 1000


class SheetOptions(Options, total=False):
    """The keywords that `sheet` and `practice` share."""

    groups: int
    seed: int | str | None
    solutions: Solutions | None
    solutions_file: PathLike | None
    title: str | None
    points: float | str | None
    space: int | None
    grid: int | None
    digits: int | None


@dataclass(frozen=True)
class SheetExercise:
    """The command `topic` reads the text `exercise` back."""

    group: str
    topic: str
    exercise: str
    solution: Solution[Any]

    @property
    def result(self) -> Any:
        return self.solution.result


@dataclass(frozen=True)
class SheetResult:
    exercises: tuple[SheetExercise, ...]


@dataclass(frozen=True)
class _Request:
    """The checked options of a call."""

    command: str
    settings: Settings
    groups: int
    seed: int | None
    solutions: Solutions
    solutions_file: PathLike | None
    title: str | None
    placing: dict[str, Any]
    digits: int | None
    source: PathLike | None = None

    @staticmethod
    def of(command: str, options: SheetOptions) -> "_Request":
        rest: Any = dict(options)
        seed, digits, title = (rest.pop(name, None) for name in ("seed", "digits", "title"))
        file = rest.pop("solutions_file", None)
        solutions: Any = rest.pop("solutions", None) or ("none" if file is None else "worked")
        if seed is not None:
            seed = read_seed(seed)
        if file is not None and (solutions == "none" or format_of(file) == "moodle"):
            raise InputError("sheet.solutions_file")
        if rest.get("figure") is not None:
            raise InputError("options.unknown", option="figure")
        return _Request(
            command=command,
            groups=whole_number("--groups", rest.pop("groups", 1), 1),
            seed=seed,
            solutions=one_of("--solutions", solutions, get_args(Solutions)),
            solutions_file=file,
            title=None if title is None else " ".join(str(title).split())[:_LONGEST_TITLE],
            placing=take_placing(rest),
            digits=None if digits is None else places(digits),
            settings=Settings.of(rest, SHEET_FORMATS),
        )


class Sheet(Report):
    """Groups of solved and verified exercises. `save` writes the `solutions_file` too."""

    _formats = SHEET_FORMATS

    def __init__(self, plan: Plan, request: _Request) -> None:
        super().__init__(request.settings)
        self._plan = plan
        self._request = request
        self._exercises = len(plan.groups) * len(plan.groups[0].tasks)

    @property
    def seed(self) -> int | None:
        """It draws this sheet again. None if none was given and no exercise is random."""
        return self._plan.seed

    @property
    def code(self) -> str | None:
        """The short form of the seed, as it is printed. None for a seed that is a plain number."""
        return None if self.seed is None else code_of(self.seed)

    @property
    def result(self) -> SheetResult:
        return SheetResult(
            tuple(
                SheetExercise(group.name, t.call.command.name, exercise_text(t.call), t.solution)
                for group in self._plan.groups
                for t in group.tasks
            )
        )

    def __repr__(self) -> str:
        groups = self._plan.groups
        seed = self.code or self.seed
        return f"<Sheet: {len(groups)} × {len(groups[0].tasks)} exercises, seed {seed}>"

    @property
    def _parts(self) -> list[Solutions]:
        solutions = "none" if self._request.solutions_file else self._request.solutions
        return ["none"] if solutions == "none" else ["none", solutions]

    def _render(self, settings: Settings, ascii_only: bool = False) -> str | bytes:
        if settings.format == "json":
            return self._json(settings)
        if settings.format == "moodle":
            from exactschool.classroom.moodle import moodle_xml

            return moodle_xml(self._plan, settings, self._request.digits)
        with progress("sheet.progress.drawing", self._exercises) as report:
            document = sheet_document(self._plan, settings, self._parts, report)
            return write(document, settings.format, style_of(settings, ascii_only))

    def _document(self, settings: Settings) -> Document:
        return sheet_document(self._plan, settings, self._parts)

    def _json(self, settings: Settings) -> str:
        head = {"title": self._plan.title, "seed": self.seed, "groups": len(self._plan.groups)}
        if self.code is not None:
            head["code"] = self.code
        exercises = [
            {"group": e.group, "topic": e.topic, "exercise": e.exercise, "result": encode(e.result)}
            for e in self.result.exercises
        ]
        whole = {"format": FORMAT, "topic": self._request.command, "input": head}
        return json.dumps(whole | {"result": {"exercises": exercises}}) + "\n"

    def _key(self) -> "Sheet":
        """The solutions alone."""
        return _Key(self._plan, self._request)

    def _write(self, settings: Settings, *files: tuple[PathLike, str | bytes]) -> None:
        paths = [self._request.source, self._request.solutions_file, *(path for path, _ in files)]
        seen = set()
        for path in filter(None, paths):
            if (real := os.path.normcase(os.path.realpath(path))) in seen and _is_plain(real):
                raise InputError("sheet.same_file", path=shown(path))
            seen.add(real)
        if (file := self._request.solutions_file) is not None:
            key = self._key().render(format_of(file), settings.lang)
            files = (*files, (file, key))
        super()._write(settings, *files)


class _Key(Sheet):
    """The solutions alone."""

    @property
    def _parts(self) -> list[Solutions]:
        return [self._request.solutions]


def sheet(
    file: PathLike | Sequence[str], *, encoding: str | None = None, **options: Unpack[SheetOptions]
) -> Sheet:
    """A worksheet from a text, CSV or xlsx file, or from a list of lines.

    >>> made = sheet(["roots x^2 - 4", "divide random"], groups=2, seed=1)
    >>> [(exercise.group, exercise.topic) for exercise in made.result.exercises]
    [('A', 'roots'), ('A', 'divide'), ('B', 'roots'), ('B', 'divide')]
    """
    request = _Request.of("sheet", options)
    with limits.time_limit(request.settings.timeout):
        if isinstance(file, str | os.PathLike):
            entries, request = read_entries(file, encoding), replace(request, source=file)
        elif isinstance(file, Sequence) and all(isinstance(line, str) for line in file):
            entries = text_entries("\n".join(file))
        else:
            raise InputError("sheet.not_a_file", kind=type(file).__name__)
    if isinstance(title := _title_of(entries), Heading):
        entries, request = entries[1:], replace(request, title=request.title or title.text)
    return _made(_with_parts([_ordered(e) if isinstance(e, Line) else e for e in entries]), request)


def practice(
    topic: str,
    *,
    count: int = 5,
    level: int | None = None,
    kind: str | None = None,
    **options: Unpack[SheetOptions],
) -> Sheet:
    """A sheet of random exercises on one topic.

    >>> len(practice("roots", count=3, level=2, kind="multiple").result.exercises)
    3
    """
    wish = Wish.of(topic, level, kind)
    order = Order(
        0, CommandCall(COMMANDS[wish.topic], (), {}), wish, whole_number("--count", count, 1)
    )
    return _made([order], _Request.of("practice", options))


def _title_of(entries: Sequence[Entry]) -> Entry | None:
    """A heading at the very top, unless it is only the first of several like it."""
    headings = [entry for entry in entries if isinstance(entry, Heading)]
    if not headings or entries[0] is not headings[0]:
        return None
    alone = all(other.depth > headings[0].depth for other in headings[1:])
    return headings[0] if alone or entries[1] is headings[1] else None


def _ordered(line: Line) -> Order | OwnOrder | Fault:
    try:
        if line.task:
            return replace(read_own_order(line.number, line.task, line.words), part=line.part)
        return replace(read_order(line.number, line.words), part=line.part)
    except InputError as error:
        return Fault(line.number, error)


def _with_parts(entries: Sequence[Wanted]) -> list[Wanted]:
    """Marks each task that leads in to a part a), and refuses a later part that follows none."""
    marked: list[Wanted] = []
    for entry in entries:
        before = marked[-1] if marked else None
        if not isinstance(entry, Order | OwnOrder) or not entry.part:
            marked.append(entry)
            continue
        follows_part = isinstance(before, Order | OwnOrder) and before.part
        if entry.part == "a" and isinstance(before, OwnOrder) and not before.part:
            marked[-1] = _as_lead(before)
        elif entry.part != "a" and not follows_part and not isinstance(before, Fault):
            entry = Fault(entry.line, InputError("sheet.stray_part", letter=entry.part))
        marked.append(entry)
    return marked


def _as_lead(order: OwnOrder) -> OwnOrder | Fault:
    if (order.points, order.space, order.grid) != (None, None, None):
        return Fault(order.line, InputError("sheet.placed_lead"))
    return replace(order, is_lead=True)


def _made(entries: Sequence[Wanted], request: _Request) -> Sheet:
    def placed(order: Order | OwnOrder) -> Order | OwnOrder:
        unset = {name: v for name, v in request.placing.items() if getattr(order, name) is None}
        return replace(order, **unset)

    entries = [placed(e) if isinstance(e, Order | OwnOrder) else e for e in entries]
    seed = request.seed
    if seed is None and any(isinstance(entry, Order) and entry.wish for entry in entries):
        seed = new_seed()
    defaults = request.settings.passed_on
    defaults |= {} if request.digits is None else {"digits": request.digits}
    groups = assemble(entries, request.groups, seed or 0, defaults)
    return Sheet(Plan(request.title, seed, groups), request)


def _is_plain(path: str) -> bool:
    """Whether writing replaces what is there, as it does not for a pipe or a device."""
    return os.path.isfile(path) or not os.path.exists(path)

"""The public function that judges a student's answer."""

import json
import re
from dataclasses import dataclass, replace
from typing import Any, Unpack

from exactschool import limits
from exactschool.api.options import Options, Settings, one_of, places, term_text
from exactschool.api.report import Report
from exactschool.api.solution import Solution
from exactschool.catalogue import Phrase
from exactschool.classroom.answers.marks import Marks, MistakeKind, shown
from exactschool.classroom.answers.parts import PARTS, Marker, marker
from exactschool.classroom.assembly import verified_solution
from exactschool.classroom.statements import task_paragraph
from exactschool.commands.call import Call, read_call, split_line
from exactschool.commands.table import COMMANDS
from exactschool.errors import InputError
from exactschool.formula.reading.spelling import standard, with_decimal_points
from exactschool.formula.reading.vocabulary import meaning
from exactschool.log.codec import FORMAT
from exactschool.present.blocks import Block, Document, Paragraph, Section, Text
from exactschool.present.page import Page, plain

_SPARE_PLACES = 20  # beyond those of the student's longest decimal
_MOST_SHOWN = 12  # mistakes of one part
_PART_NAME = re.compile(r"(?:^|(?<=[;,])) ?([^\W\d_](?:[^\W\d]|[ -]){1,30}?) ?[:=]")


@dataclass(frozen=True)
class Mistake:
    part: str
    kind: MistakeKind
    message: str


class Feedback(Report):
    """What `check` found. It is true if the answer is correct."""

    def __init__(self, solution: Solution[Any], marked: dict[str, Marks], settings: Settings):
        super().__init__(settings)
        self._solution = solution
        self._marked = marked

    @property
    def correct(self) -> bool:
        return not any(marks.mistakes for marks in self._marked.values())

    @property
    def approximate(self) -> bool:
        """Whether a rounded decimal was accepted for an irrational value."""
        return any(marks.approximate for marks in self._marked.values())

    @property
    def mistakes(self) -> tuple[Mistake, ...]:
        return self._mistakes(self._settings)

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return f"<Feedback: {self._outcome}>"

    @property
    def _outcome(self) -> str:
        return "wrong" if not self.correct else "approximate" if self.approximate else "correct"

    def _mistakes(self, settings: Settings) -> tuple[Mistake, ...]:
        page = self._solution._page(settings)
        found = (
            Mistake(part, note.kind, plain(note.text(page)))
            for part, marks in self._marked.items()
            for note in marks.notes
            if note.kind is not None
        )
        return tuple(dict.fromkeys(found))

    def _document(self, settings: Settings) -> Document:
        page = self._solution._page(settings)
        blocks: list[Block] = [task_paragraph(self._solution._log, page, rounding=False)]
        for part, marks in self._marked.items():
            name = page.plain(f"check.parts.{part}").split("|")[0]
            notes = list(dict.fromkeys(note.text(page) for note in marks.notes))[:_MOST_SHOWN]
            read = page.paragraph("check.read", answer=_as_read(marks, page))
            blocks.append(Section("step", "", (name,), (read, *map(Paragraph, notes))))
        verdict = page.paragraph(f"check.verdict.{self._outcome}")
        blocks.append(Section("answer", "", page.say("check.verdict.title"), (verdict,)))
        return Document(page.say("check.title"), tuple(blocks), settings.lang)

    def _json(self, settings: Settings) -> str:
        mistakes = [vars(mistake) for mistake in self._mistakes(settings)]
        result = {"correct": self.correct, "approximate": self.approximate, "mistakes": mistakes}
        return json.dumps({"format": FORMAT, "topic": "check", "result": result}) + "\n"

    def _exit_status(self) -> int:
        return 0 if self.correct else 1


def _as_read(marks: Marks, page: Page) -> Text:
    between = f"{page.notation.separator.text} "
    return tuple(piece for show in marks.read for piece in (between, shown(show, page)))[1:]


def check(
    topic: str,
    exercise: object,
    *,
    answer: object,
    part: str | None = None,
    interval: tuple[object, object] | None = None,
    on: object = None,
    complex: bool = False,
    over: str | None = None,
    order: int | None = None,
    at: object = None,
    side: str | None = None,
    digits: int | None = None,
    **options: Unpack[Options],
) -> Feedback:
    """Judges an answer by its exact value. `digits` is the fewest places of a rounded decimal.

    >>> check("roots", "x^2 - 2x - 1", answer="1 ± √2").correct
    True
    >>> check("roots", "x^2 - 4", answer="2").mistakes[0].message
    'A root is missing.'
    """
    settings = Settings.of(options)
    topic = one_of("TOPIC", topic.lower() if isinstance(topic, str) else topic, PARTS)
    typed = _answer_text(answer)
    limits.require_within(len(typed), limits.ANSWER_LENGTH, "check.too_long")
    text = standard(typed)
    named = _named_parts(text, topic, part)
    asked = {"interval": interval, "on": on, "complex": complex or None, "over": over}
    asked |= {"order": order, "at": at, "side": side}
    call = _exercise_call(topic, exercise, asked)
    least_places = places(call.options.get("digits", 1) if digits is None else digits)
    longest = max(map(len, re.findall("(?<=[.,])[0-9]+", text)), default=0)
    call = replace(call, options={**call.options, "digits": longest + _SPARE_PLACES})
    with limits.time_limit(settings.timeout):
        shared = settings.passed_on
        solution = verified_solution(call, shared)
        marked = {
            name: _marked(marker(solution._log, name), piece, least_places, settings)
            for name, piece in named.items()
        }
    return Feedback(solution, marked, settings)


def _answer_text(answer: object) -> str:
    if isinstance(answer, list | tuple | set | frozenset):
        return "; ".join(map(term_text, answer)) or "∅"
    return term_text(answer)


def _exercise_call(topic: str, exercise: object, asked: dict[str, object]) -> Call:
    """The exercise may be all that follows the topic on a line of a sheet."""
    command = COMMANDS[topic]
    relaxed = replace(command, options=tuple(replace(o, required=False) for o in command.options))
    call = read_call(relaxed, split_line(term_text(exercise)), quoted=False)
    kept = {
        k: v for k, v in call.options.items() if k in (*asked, "digits", "count", "decimal", "log")
    }
    for name, value in asked.items():
        if value is None:
            continue
        if name not in [option.name for option in command.options]:
            raise InputError("command.unknown_option", command=topic, option=f"--{name}")
        kept[name] = value
    if topic == "zeros" and "interval" not in kept:
        raise InputError("command.required", command=topic, option="--interval", shape="A B")
    if topic == "lim" and "at" not in kept:
        raise InputError("command.required", command=topic, option="--at", shape="X")
    return Call(command, call.arguments, kept)


def _named_parts(text: str, topic: str, part: str | None) -> dict[str, str]:
    """The answer to each part. Parts may be named within it: "zeros: 1, 2; poles: 0"."""
    known = PARTS[topic]
    if part is not None:
        part = one_of("--part", meaning(str(part), "check.parts", known) or part, known)
    named = {} if topic == "divide" else _cut_at_names(text, known)
    if not named and part is None and topic == "curve":
        raise InputError("check.which_part", parts=", ".join(known))
    if named and part is not None and list(named) != [part]:
        raise InputError("check.other_part", part=part)
    named = named or {part or known[0]: text}
    if not all(re.search(r"[^\s;,∪∧]", piece) for piece in named.values()):
        raise InputError("check.no_answer")
    return named


def _cut_at_names(text: str, known: tuple[str, ...]) -> dict[str, str]:
    """Nothing, unless the text starts with the name of a part."""
    labels = ((meaning(at[1], "check.parts", known), at) for at in _PART_NAME.finditer(text))
    starts = [(name, at) for name, at in labels if name is not None]
    if not starts or starts[0][1].start() > 0:
        return {}
    named: dict[str, str] = {}
    ends = [*(at.start() for _, at in starts[1:]), len(text)]
    for (name, at), end in zip(starts, ends, strict=True):
        named[name] = f"{named.get(name, '')};{text[at.end() : end]}".strip(" ;,")
    return named


def _marked(mark: Marker, text: str, least_places: int, settings: Settings) -> Marks:
    """1,5 is one number or two. Unless an option settles that, a right reading counts."""
    with_points = with_decimal_points(text)
    settled = settings.typed_decimal
    hints_at_decimals = re.search("[;|]|, ", text) is not None
    prefers_decimals = settled == "comma" if settled else hints_at_decimals
    readings = (with_points, text) if prefers_decimals else (text, with_points)
    outcomes: list[Marks] = []
    errors: list[InputError] = []
    for reading in dict.fromkeys(readings):
        try:
            mark(reading, marks := Marks(least_places))
        except InputError as error:
            errors.append(error)
            continue
        if settled or not marks.mistakes:
            return marks
        outcomes.append(marks)
    if not outcomes:
        raise InputError("check.unreadable", reason=_Reason(errors[0]))
    return outcomes[0]


class _Reason(Phrase):
    """An error's whole message, with the place that it points at."""

    def __init__(self, error: InputError) -> None:
        self._error = error

    def text(self, lang: str = "en") -> str:
        return self._error.message(lang)

"""The public function that judges a student's answer."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

from exactschool import limits
from exactschool.api.options import Options, Settings, one_of, places, term_text
from exactschool.api.report import Report
from exactschool.api.solution import Solution
from exactschool.classroom.answers.case_tables import CaseMarker
from exactschool.classroom.answers.case_text import WrittenCases, read_cases
from exactschool.classroom.answers.curves import CURVE_PARTS
from exactschool.classroom.answers.families import family_claims, has_parameter, part_entry
from exactschool.classroom.answers.markers import Marker
from exactschool.classroom.answers.marks import Marks, MistakeKind, shown
from exactschool.classroom.answers.parts import LETTERS, PARTS, marker
from exactschool.classroom.answers.restatements import slips
from exactschool.classroom.assembly import verified_solution
from exactschool.classroom.lines import TOPICS, mark_working
from exactschool.classroom.lines.cutting import lines_of
from exactschool.classroom.lines.marks import Grade, MarkedWorking
from exactschool.classroom.lines.printout import mistakes_in, verdict_on, working_section
from exactschool.classroom.statements import task_paragraph
from exactschool.commands.call import CommandCall, read_call, split_line
from exactschool.commands.table import COMMANDS, CONIC_DATA
from exactschool.errors import InputError, Reason
from exactschool.formula.reading.answers.claims import Question, sorted_claims
from exactschool.formula.reading.answers.lexer import answer_tokens
from exactschool.formula.reading.answers.readings import TypedAnswer, readings
from exactschool.formula.reading.tokens import Token
from exactschool.formula.reading.vocabulary import meaning
from exactschool.log.codec import FORMAT
from exactschool.log.families import FamilyExercise
from exactschool.log.step import Log
from exactschool.present.blocks import Block, Document, Paragraph, Section, Text
from exactschool.present.document import page_for
from exactschool.present.page import Page, plain

_SPARE_PLACES = 20  # beyond those of the student's longest decimal
_MOST_SHOWN = 12  # mistakes of one part


@dataclass(frozen=True)
class Mistake:
    part: str
    kind: MistakeKind
    message: str


class Feedback(Report):
    """What `check` found. It is true if the answer is correct, and the working too."""

    def __init__(
        self,
        solution: Solution[Any],
        marked: dict[str, Marks],
        settings: Settings,
        working: MarkedWorking | None = None,
    ):
        super().__init__(settings)
        self._solution = solution
        self._marked = marked
        self._working = working or MarkedWorking([])

    @property
    def correct(self) -> bool:
        if self.first_wrong_line is not None or self._working.unfinished is not None:
            return False
        return not any(marks.mistakes for marks in self._marked.values())

    @property
    def first_wrong_line(self) -> int | None:
        """Of the working, counted from 1."""
        return self._working.first_wrong_line

    @property
    def approximate(self) -> bool:
        """Whether a rounded decimal was accepted for an irrational value."""
        return self._working.approximate or any(
            marks.approximate for marks in self._marked.values()
        )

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
        in_lines = (
            Mistake("working", kind, plain(text)) for kind, text in mistakes_in(self._working, page)
        )
        return (*in_lines, *dict.fromkeys(found))

    def _document(self, settings: Settings) -> Document:
        page = self._solution._page(settings)
        blocks: list[Block] = [task_paragraph(self._solution._log, page, rounding=False)]
        working = self._working
        if working.lines:
            blocks.append(working_section(working, page))
        for part, marks in self._marked.items():
            name = page.plain(part_entry(part)).split("|")[0]
            notes = list(dict.fromkeys(note.text(page) for note in marks.notes))[:_MOST_SHOWN]
            read = page.paragraph("check.read", answer=_as_read(marks, page))
            blocks.append(Section("step", "", (name,), (read, *map(Paragraph, notes))))
        verdict = page.paragraph(f"check.verdict.{self._outcome}")
        is_undecided = self.correct and working.lines_with(Grade.UNDECIDED)
        if working.first_wrong_line or working.unfinished or is_undecided:
            verdict = verdict_on(working, page)
        blocks.append(Section("answer", "", page.say("check.verdict.title"), (verdict,)))
        return Document(
            page.say("lines.title" if working.lines else "check.title"),
            tuple(blocks),
            settings.lang,
        )

    def _json(self, settings: Settings) -> str:
        mistakes = [vars(mistake) for mistake in self._mistakes(settings)]
        result: dict[str, object] = {
            "correct": self.correct,
            "approximate": self.approximate,
            "mistakes": mistakes,
        }
        result["first_wrong_line"] = self.first_wrong_line
        return json.dumps({"format": FORMAT, "topic": "check", "result": result}) + "\n"

    def _exit_status(self) -> int:
        return 0 if self.correct else 1


def _as_read(marks: Marks, page: Page) -> Text:
    between = f"{page.notation.separator.text} "
    pieces = dict.fromkeys(shown(show, page) for show in marks.read)  # each once
    return tuple(piece for one in pieces for piece in (between, one))[1:]


def check(
    topic: str,
    exercise: object = None,
    *,
    answer: object = None,
    working: str | Sequence[str] | None = None,
    part: str | None = None,
    interval: tuple[object, object] | None = None,
    on: object = None,
    complex: bool = False,
    over: str | None = None,
    order: int | None = None,
    at: object = None,
    side: str | None = None,
    parameter: str | None = None,
    where: object = None,
    digits: int | None = None,
    **options: Any,
) -> Feedback:
    """Judges an answer by its exact value. `digits` is the fewest places of a rounded decimal.

    `working` is a student's lines, as one text or a list. It may stand with or without an answer.
    For a conic, the keywords of `conic` may add a line or a point, or stand in for the exercise.
    With a parameter, each part is the set of its values for one outcome, such as "two".

    >>> check("roots", "x^2 - 2x - 1", answer="1 ± √2").correct
    True
    >>> check("roots", "x^2 - 4", answer="2").mistakes[0].message
    'A root is missing.'
    >>> check("solve", "5 - 2x > 11", working=["-2x > 6", "x > -3"]).first_wrong_line
    2
    """
    keywords = [option.name.replace("-", "_") for option in CONIC_DATA]
    asked = {name: options.pop(name, None) for name in keywords}
    settings = Settings.of(cast(Options, options))
    topic = one_of("TOPIC", topic.lower() if isinstance(topic, str) else topic, PARTS)
    if answer is None and working is None:
        raise InputError("lines.needs_one")
    lines = [] if working is None else _working_lines(working, topic)
    typed = "" if answer is None else _answer_text(answer)
    limits.require_within(len(typed), limits.ANSWER_LENGTH, "check.too_long")
    asked |= {"interval": interval, "on": on, "complex": complex or None, "over": over}
    asked |= {"order": order, "at": at, "side": side, "parameter": parameter, "where": where}
    call = _exercise_call(topic, exercise, asked)
    is_family = has_parameter(call, settings.dialect)
    if is_family and lines:
        raise InputError("families.refusal.option", option="--working")
    claims = {} if answer is None or is_family else _claims(typed, call, part, settings)
    least_places = places(call.options.get("digits", 1) if digits is None else digits)
    longest = max(map(len, re.findall("(?<=[.,])[0-9]+", typed)), default=0)
    call = replace(call, options={**call.options, "digits": longest + _SPARE_PLACES})
    if topic == "curve":  # a section that nobody asks about may well be undecided
        parts = call.options.get("parts", _parts_of_family(typed)) if is_family else None
        parts = parts or [CURVE_PARTS[name] for name in claims]
        call = replace(call, options={**call.options, "parts": parts})
    with limits.time_limit(settings.timeout):
        shared = settings.passed_on
        solution = verified_solution(call, shared)
        variable = page_for(solution._log, settings.lang, None, "none").variable
        if isinstance(family := solution._log.input, FamilyExercise):
            written = read_cases(typed, family.parameter, family.main_question)
            if written is not None and part is None:
                marks = _marked_cases(written, solution._log, family, least_places, settings)
                return Feedback(solution, {"cases": marks}, settings)
            variable, claims = family.parameter, _family_claims(typed, family, part, settings)
        marked = {}
        for name, answers in claims.items():
            blank = Marks(least_places, settings.lang, part is not None, tuple(claims))
            answers = [replace(one, variable=variable) for one in answers]
            marked[name] = _marked(marker(solution._log, name), answers, blank)
        if not lines:
            return Feedback(solution, marked, settings)

        def mark_answer(text: str) -> Marks:
            name, answers = _claims(text, call, None, settings).popitem()
            answers = [replace(one, variable=variable) for one in answers]
            return _marked(marker(solution._log, name), answers, Marks(least_places))

        judged = mark_working(lines, solution._log, variable, settings.dialect, mark_answer)
    if marked:
        judged.unfinished = None  # the answer ends it
    return Feedback(solution, marked, settings, judged)


def _working_lines(working: object, topic: str) -> list[str]:
    if topic not in TOPICS:
        raise InputError("lines.topics", topics=", ".join(TOPICS))
    if isinstance(working, list | tuple):
        return lines_of("\n".join(map(term_text, working)))
    return lines_of(term_text(working))


def _answer_text(answer: object) -> str:
    if isinstance(answer, list | tuple | set | frozenset):
        return "; ".join(map(term_text, answer)) or "∅"
    return term_text(answer)


def _exercise_call(topic: str, exercise: object, asked: dict[str, object]) -> CommandCall:
    """The exercise may be all that follows the topic on a line of a sheet."""
    command = COMMANDS[topic]
    relaxed = replace(command, options=tuple(replace(o, required=False) for o in command.options))
    words = [] if exercise is None else split_line(term_text(exercise))
    call = read_call(relaxed, words, quoted=False)
    kept = {
        k: v
        for k, v in call.options.items()
        if k in (*asked, "digits", "count", "decimal", "log", "parts")
    }
    for name, value in asked.items():
        if value is None:
            continue
        flag = name.replace("_", "-")
        if flag not in [option.name for option in command.options]:
            raise InputError("command.unknown_option", command=topic, option=f"--{flag}")
        kept[name] = value
    if topic == "zeros" and "interval" not in kept:
        raise InputError("command.required", command=topic, option="--interval", shape="A B")
    if topic == "lim" and "at" not in kept:
        raise InputError("command.required", command=topic, option="--at", shape="X")
    return CommandCall(command, call.arguments, kept)


def _claims(
    typed: str, call: CommandCall, part: str | None, settings: Settings
) -> dict[str, list[TypedAnswer]]:
    """What is said about each part. Parts may be named within it: "zeros: 1, 2; poles: 0"."""
    topic = call.command.name
    known = PARTS[topic]
    if part is not None:
        part = one_of("--part", meaning(str(part), "check.parts", known) or part, known)
    tokens = _tokens(typed)
    usual = usual_part(call)
    # "Quotient" and "remainder" name the two halves of one answer.
    named = () if topic == "divide" else known
    letters = {} if usual in ("intersections", "tangents") else dict(LETTERS.get(topic, {}))
    if settings.lang == "de":
        letters.pop("e", None)  # there it is the distance of a focus from the center
    found = sorted_claims(tokens, Question(named, letters, part, usual))
    return {
        name: [TypedAnswer(typed, tuple(claim), settings.dialect, name) for claim in claims]
        for name, claims in found.items()
    }


def _parts_of_family(typed: str) -> list[str]:
    """Those of a family of curves that the answer has a heading for, and its extrema."""
    headings = {"solutions": "zeros", "inflections": "inflections"}
    lines = [line.strip().rstrip(":：") for line in typed.splitlines()]
    found = {meaning(line, "families.heading", headings) for line in lines}
    return ["extrema", *(part for heading, part in headings.items() if heading in found)]


def _marked_cases(
    written: WrittenCases, log: Log, family: FamilyExercise, least_places: int, settings: Settings
) -> Marks:
    def judge(mark: Marker, text: str, part: str, variable: str) -> Marks:
        answer = TypedAnswer(text, tuple(_tokens(text)), settings.dialect, part, variable)
        return _best_reading(mark, answer, Marks(least_places, settings.lang, True))

    marks = Marks(least_places, settings.lang)
    CaseMarker(log, family, settings.dialect, judge, marks).mark(written)
    return marks


def _family_claims(
    typed: str, exercise: FamilyExercise, part: str | None, settings: Settings
) -> dict[str, list[TypedAnswer]]:
    return {
        name: [TypedAnswer(text, tuple(_tokens(text)), settings.dialect, name) for text in texts]
        for name, texts in family_claims(typed, exercise, part).items()
    }


def _tokens(typed: str) -> list[Token]:
    try:
        return answer_tokens(typed)
    except InputError as error:
        raise InputError("check.unreadable", reason=Reason(error)) from None


def usual_part(call: CommandCall) -> str | None:
    """What an answer that names no part is about."""
    topic = call.command.name
    if topic != "conic":
        return None if topic == "curve" else PARTS[topic][0]
    if "tangents_from" in call.options:
        return "tangents"
    if "line" in call.options:
        return "intersections"
    is_in_x_and_y = any(re.search("[xy]", equation) for equation in call.arguments)
    return "type" if is_in_x_and_y else "equation"


def _marked(mark: Marker, claims: list[TypedAnswer], blank: Marks) -> Marks:
    """Of all that is said about one part."""
    outcomes = [_best_reading(mark, claim, blank) for claim in claims]
    return replace(
        blank,
        read=[show for marks in outcomes for show in marks.read],
        notes=[note for marks in outcomes for note in marks.notes],
        approximate=any(marks.approximate for marks in outcomes),
    )


def _best_reading(mark: Marker, claim: TypedAnswer, blank: Marks) -> Marks:
    """1,5 is one number or two. Among the readings that the options allow, a right one counts."""
    errors: list[InputError] = []
    for group in readings(claim):
        outcomes: list[Marks] = []
        for reading in group:
            marks = replace(blank, read=[], notes=[])
            try:
                mark(reading, marks)
                if not marks.mistakes:
                    marks.notes += slips(reading)
            except InputError as error:
                errors.append(error)
                continue
            if not marks.mistakes:
                return marks
            outcomes.append(marks)
        if outcomes:
            return outcomes[0]
    raise InputError("check.unreadable", reason=Reason(errors[0]))

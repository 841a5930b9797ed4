"""The jobs of the part "Practise"."""

import re
from dataclasses import replace
from typing import Any

from exactschool.api.options import Settings, one_of
from exactschool.api.solution import Solution
from exactschool.classroom.answers.parts import PARTS, marker, parts_of
from exactschool.classroom.assembly import verified_solution
from exactschool.classroom.marking import check, usual_part
from exactschool.classroom.orders import exercise_text
from exactschool.classroom.statements import task_paragraph
from exactschool.classroom.worksheets import practice
from exactschool.commands.call import CommandCall
from exactschool.errors import Error, InputError
from exactschool.present.blocks import Paragraph, walk
from exactschool.present.page import plain
from exactschool.web.replies import Hints, Marked, PracticeTask
from exactschool.web.work.lines import line_of, read_sheet_line
from exactschool.web.work.markup import writer_for
from exactschool.web.work.stages import RevealStages

_MOVE = re.compile(r"\s\|[^|]*$")


def draw(lang: str, topic: str, kind: str | None, level: int, seed: int) -> str:
    """The line of a random exercise."""
    made = practice(topic, count=1, kind=kind, level=level, seed=seed, lang=lang)
    return f"{topic} {made.result.exercises[0].exercise}"


def task(lang: str, line: str) -> PracticeTask:
    """The exercise as a sheet words it."""
    call = _call(line)
    solution = _solution(call, lang)
    settings = solution._settings
    paragraph = task_paragraph(solution._log, solution._page(settings))
    topic = call.command.name
    parts = [part for part in parts_of(solution._log) if _can_be_marked(solution, part)]
    parts.sort(key=lambda part: part != usual_part(call))
    return PracticeTask(topic, tuple(parts), writer_for(settings).blocks([paragraph]))


def mark(lang: str, line: str, part: str, answer: str, working: str) -> Marked:
    """The marks for an answer, for the working, or for both."""
    call = _call(line)
    if not answer and not working:
        raise InputError("web.practise.nothing")
    feedback = check(
        call.command.name,
        exercise_text(call),
        answer=answer or None,
        working=working or None,
        part=part if answer and part else None,
        lang=lang,
    )
    settings = Settings(lang=lang)
    _, *marks, verdict = feedback._document(settings).blocks  # the page has the task already
    words = " ".join(plain(one.text) for one in walk([verdict]) if isinstance(one, Paragraph))
    html = writer_for(settings).blocks(marks)
    if feedback.correct:
        return Marked("right", words, html)
    is_open = not answer and feedback.first_wrong_line is None
    return Marked("open" if is_open else "wrong", words, html)


def line_reached(lang: str, line: str, working: str) -> str:
    """The exercise that is left after a student's working, so that hints can go on from there.

    It is the last line of the working if that has the same solutions, and else the exercise.
    """
    call = _call(line)
    if call.command.name != "solve" or not working.strip():
        return line
    # A move may stand behind a bar, as in "2x = 6 | :2".
    last = _MOVE.sub("", working.strip().splitlines()[-1]).strip()
    reached = replace(call, arguments=(last,))
    try:
        given, left = _solution(call, lang), _solution(_call(line_of(reached)), lang)
    except Error:
        return line
    letters = [one._page(one._settings).variable for one in (given, left)]
    is_same = given.result == left.result and letters[0] == letters[1]
    return line_of(reached) if is_same else line


def hints(lang: str, line: str, count: int) -> Hints:
    """The first so many steps of the solution. The others are not sent."""
    solution = _solution(_call(line), lang)
    settings = solution._settings
    stages = RevealStages(solution._document(settings).blocks)
    count = min(count, stages.count)
    return Hints(count, count < stages.count, writer_for(settings).blocks(stages.up_to(count)))


def _can_be_marked(solution: Solution[Any], part: str) -> bool:
    """A derivative with no point has no tangent, for one."""
    try:
        marker(solution._log, part)
    except Error:
        return False
    return True


def _call(line: str) -> CommandCall:
    order = read_sheet_line(line)
    one_of("TOPIC", order.call.command.name, PARTS)
    if order.wish is not None:
        raise InputError("web.refusal.random")
    return order.call


def _solution(call: CommandCall, lang: str) -> Solution[Any]:
    return verified_solution(call, {"lang": lang, "timeout": None})

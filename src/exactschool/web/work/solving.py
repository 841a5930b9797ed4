"""The jobs of the part "Solve"."""

from contextvars import Context
from dataclasses import replace
from typing import Any

from exactschool.api.options import Settings
from exactschool.api.solution import Solution
from exactschool.classroom.worksheets import sheet
from exactschool.errors import InputError, OutOfTimeError
from exactschool.log.step import Log
from exactschool.present import document
from exactschool.web.replies import Offer, Solved, Understood
from exactschool.web.work.lines import TopicCandidate, line_of, read_field, try_first_step
from exactschool.web.work.markup import staged_printout, writer_for


def understand(lang: str, text: str) -> Understood:
    """The field typeset, or what is wrong with it."""
    chosen, others = read_field(text, lang)
    if chosen is not None and chosen.exercise is not None:
        try_first_step(chosen.order.call, lang)
    return _understood(lang, chosen, others)


def statement(lang: str, line: str) -> str:
    """A line typeset, with no step of its solution tried."""
    return _understood(lang, *read_field(line, lang)).html


def solve(lang: str, text: str) -> Solved:
    """The solution, unless the topic has yet to be chosen."""
    chosen, others = read_field(text, lang)
    if chosen is None:
        return Solved(_understood(lang, chosen, others))
    if chosen.order.wish is not None:
        drawn = sheet([text], lang=lang).result.exercises[0]
        return solve(lang, f"{drawn.topic} {drawn.exercise}")
    understood = _understood(lang, chosen, others)
    try:
        solution = _solution(chosen, lang)
    except OutOfTimeError as late:
        if late.partial is None:
            raise
        solution = late.partial
    settings = replace(solution._settings, format="html")
    # A fresh context has no time limit, so that what was proved in time is still printed.
    printout = Context().run(lambda: staged_printout(solution._document(settings), settings))
    is_complete = solution.status != "out_of_time"
    return Solved(understood, line_of(chosen.order.call), printout, is_complete)


def solution_file(lang: str, text: str, format: str) -> str | bytes:
    """The printout to download."""
    chosen, _ = read_field(text, lang)
    if chosen is None or chosen.order.wish is not None:
        raise InputError("command.empty_line")
    return _solution(chosen, lang).render(format)


def _solution(chosen: TopicCandidate, lang: str) -> Solution[Any]:
    solution = chosen.order.call.run(lang=lang, timeout=None)
    assert isinstance(solution, Solution)
    return solution


def _understood(
    lang: str, chosen: TopicCandidate | None, others: list[TopicCandidate]
) -> Understood:
    offers = tuple(Offer(other.topic, line_of(other.order.call)) for other in others)
    shown = chosen or others[0]
    topic = chosen.topic if chosen else None
    if shown.exercise is None:
        return Understood(topic, "", offers)
    settings = Settings(lang=lang, decimal=shown.order.call.options.get("decimal"))
    log = Log(shown.exercise, (), None, "out_of_time")
    page = document.page_for(log, lang, settings.decimal)
    readings = document.wording_of(log.input).readings(log.input)
    statement = document.statement(log, page) if chosen else (page.whole.box(readings[0]),)
    notes = dict.fromkeys(note for reading in readings for note in reading.notes)
    return Understood(
        topic,
        writer_for(settings).inline(statement, display=True),
        offers,
        tuple(page.plain(f"reader.note.{note}") for note in notes),
    )

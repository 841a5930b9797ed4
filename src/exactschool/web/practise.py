"""The part "Practise". The address holds the exercise, the answer and the number of hints."""

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from exactschool.catalogue import Phrase
from exactschool.classroom.answers.families import part_entry
from exactschool.classroom.lines import TOPICS as WORKING_TOPICS
from exactschool.classroom.seeds import new_seed
from exactschool.web.picks import Pick, bounded
from exactschool.web.rendering import link, page, work
from exactschool.web.replies import Hints, RefusalError
from exactschool.web.work import practising

routes = Blueprint("practise", __name__, url_prefix="/practise")

_MOST_HINTS = 10_000


@routes.get("")
def show() -> tuple[str, int]:
    """The exercise, with its marks and hints once these are asked for."""
    typed = {name: request.args.get(name, "").strip() for name in ("part", "answer")}
    typed["working"] = request.args.get("working", "").replace("\r\n", "\n").strip()
    line, action = request.args.get("line", "").strip(), request.args.get("action", "")
    task = hints = marked = refusal = None
    hints_from = line
    try:
        if line:
            task = work(practising.task, line)
            hints_from, hints = _hints(line, typed["working"], action)
        if task and action == "check":
            marked = work(practising.mark, line, *typed.values())
    except RefusalError as error:
        refusal = error
    return page(
        "part_practise",
        refusal,
        pick=_pick(task.topic if task else ""),
        line=line,
        action=action,
        typed=typed,
        task=task,
        parts={part: _part_name(part) for part in task.parts} if task else {},
        answer_help=_answer_help(task.topic if task else "any"),
        takes_working=task is not None and task.topic in WORKING_TOPICS,
        hints=hints,
        hints_from=hints_from,
        marked=marked,
    )


@routes.get("/draw")
def draw() -> Response:
    """Leads to a new exercise, whose address can be shared."""
    pick = _pick("")
    line = work(practising.draw, pick.topic, pick.kind or None, pick.level, new_seed())
    query = {"topic": pick.topic, "kind": pick.kind, "level": str(pick.level), "line": line}
    return redirect(link(".show", **query), 303)


def _hints(line: str, working: str, action: str) -> tuple[str, Hints | None]:
    """The line that the hints start from, and the hints so far."""
    start = request.args.get("hints_from", line)
    count = bounded(request.args.get("hints", ""), 0, _MOST_HINTS)
    if action == "solution":
        start, count = line, _MOST_HINTS
    elif action == "hint":
        reached = work(practising.line_reached, line, working)
        start, count = reached, count + 1 if reached == start else 1
    return start, work(practising.hints, start, count) if count else None


def _pick(usual_topic: str) -> Pick:
    asked = request.args
    return Pick.of(asked.get("topic", usual_topic), asked.get("kind", ""), asked.get("level", ""))


def _answer_help(topic: str) -> str:
    try:
        return Phrase(f"web.notation.{topic}").text(g.lang)
    except KeyError:
        return Phrase("web.notation.any").text(g.lang)


def _part_name(part: str) -> str:
    return Phrase(part_entry(part)).text(g.lang).split("|")[0]

"""The part "Practise". The address holds the exercise, the answer and the number of hints."""

from flask import Blueprint, g, redirect, request
from werkzeug import Response

from exactschool.catalogue import Phrase
from exactschool.classroom.seeds import new_seed
from exactschool.web.picks import Pick, bounded
from exactschool.web.rendering import link, page, work
from exactschool.web.replies import RefusalError
from exactschool.web.work import practising

routes = Blueprint("practise", __name__, url_prefix="/practise")

_MOST_HINTS = 10_000


@routes.get("")
def show() -> tuple[str, int]:
    """The exercise, with its marks and hints once these are asked for."""
    typed = {name: request.args.get(name, "").strip() for name in ("part", "answer", "working")}
    line, action = request.args.get("line", "").strip(), request.args.get("action", "")
    hint_count = bounded(request.args.get("hints", ""), 0, _MOST_HINTS)
    if action == "hint":
        hint_count += 1
    elif action == "solution":
        hint_count = _MOST_HINTS
    task = hints = marked = refusal = None
    try:
        if line:
            task = work(practising.task, line)
        if task and hint_count:
            hints = work(practising.hints, line, hint_count)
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
        takes_working=False,
        hints=hints,
        marked=marked,
    )


@routes.get("/draw")
def draw() -> Response:
    """Leads to a new exercise, whose address can be shared."""
    pick = _pick("")
    line = work(practising.draw, pick.topic, pick.kind or None, pick.level, new_seed())
    query = {"topic": pick.topic, "kind": pick.kind, "level": str(pick.level), "line": line}
    return redirect(link(".show", **query), 303)


def _pick(usual_topic: str) -> Pick:
    asked = request.args
    return Pick.of(asked.get("topic", usual_topic), asked.get("kind", ""), asked.get("level", ""))


def _answer_help(topic: str) -> str:
    try:
        return Phrase(f"web.notation.{topic}").text(g.lang)
    except KeyError:
        return Phrase("web.notation.any").text(g.lang)


def _part_name(part: str) -> str:
    return Phrase(f"check.parts.{part}").text(g.lang).split("|")[0]

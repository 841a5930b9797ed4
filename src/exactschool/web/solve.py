"""The part "Solve"."""

from functools import cache

from flask import Blueprint, Response, g, request

from exactschool.web import offer
from exactschool.web.rendering import download, page, work
from exactschool.web.replies import RefusalError
from exactschool.web.work import solving

routes = Blueprint("solve", __name__)


@routes.get("/")
def show() -> tuple[str, int]:
    """The field, and the solution of the line in the address."""
    line, solved, refusal = _line(), None, None
    try:
        if line:
            solved = work(solving.solve, line)
    except RefusalError as error:
        refusal = error
    return page(
        "part_solve",
        refusal,
        line=line,
        solved=solved,
        understood=solved.understood if solved else None,
        typeset_examples=typeset_examples(g.lang),
    )


@routes.get("/reading")
def reading() -> str:
    """What stands below the field while someone types. A slip in typing is no HTTP error."""
    line = _line()
    try:
        understood = g.workers.reading.run(solving.understand, g.lang, line) if line else None
    except RefusalError as refusal:
        # What takes long to read may still be solved, as that is given more time.
        return page("reading", refusal if refusal.status == 400 else None, understood=None)[0]
    return page("reading", understood=understood)[0]


@routes.get("/download")
def file() -> Response:
    """The solution as a file."""
    format = request.args.get("format", "pdf")
    return download("solution", format, lambda: work(solving.solution_file, _line(), format))


def _line() -> str:
    return " ".join(request.args.get("line", "").split())


@cache
def typeset_examples(lang: str) -> dict[str, str]:
    """They are our own and are only read, so they need no worker."""
    return {
        command.name: solving.statement(lang, offer.examples(command)[0])
        for command in offer.topics()
    }

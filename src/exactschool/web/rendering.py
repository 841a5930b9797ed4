"""What the three parts share: templates with the catalogue at hand, jobs, and downloads."""

from collections.abc import Callable, Hashable
from typing import NamedTuple, TypeVar
from urllib.parse import urlencode

from flask import Response, g, render_template, request, url_for
from jinja2 import Environment, StrictUndefined

from exactschool import __version__, limits
from exactschool.api.options import one_of
from exactschool.catalogue import LANGUAGES, Phrase
from exactschool.errors import InputError, display_width
from exactschool.web import guard, offer
from exactschool.web.replies import RefusalError

Reply = TypeVar("Reply")

_MEDIA_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}


class MessageLine(NamedTuple):
    """In a line that quotes the user's text, `marked` is the place of the error."""

    before: str
    marked: str = ""
    after: str = ""


def equip(templates: Environment) -> None:
    """Gives the templates what does not depend on the request."""
    templates.undefined = StrictUndefined
    templates.trim_blocks = templates.lstrip_blocks = True
    templates.globals.update(
        LANGUAGES=LANGUAGES,
        VERSION=__version__,
        limits=limits,
        offer=offer,
        phrase=Phrase,
        too_large=guard.too_large,
        message_lines=message_lines,
        say=_say,
        label=_label,
        link=link,
        address_in=_address_in,
    )


def page(name: str, refusal: RefusalError | None = None, **values: object) -> tuple[str, int]:
    """A template filled in, and its status. A refusal is shown at its place on the page."""
    error = None if refusal is None else refusal.message(g.lang)
    html = render_template(f"{name}.html", error=error, **values)
    return html, 200 if refusal is None else refusal.status


def work(job: Callable[..., Reply], *arguments: Hashable) -> Reply:
    """Has a worker run the job, in the language of the request."""
    reply: Reply = g.workers.solving.run(job, g.lang, *arguments)
    return reply


def link(endpoint: str, **query: str) -> str:
    """An address within the page, which keeps the language."""
    return url_for(endpoint, **{"lang": g.lang, **query})


def download(
    name: str, format: str, content: Callable[[], str | bytes], for_sheet: bool = False
) -> Response:
    """A file to save. `content` is asked only if the page offers the format."""
    endings = {one.name: one.ending for one in offer.formats(for_sheet)}
    try:
        one_of("--format", format, endings)
    except InputError as error:
        raise RefusalError(400, error.phrase) from None
    response = Response(content(), mimetype=_MEDIA_TYPES.get(format, "text/plain"))
    response.headers.set("Content-Disposition", "attachment", filename=name + endings[format])
    return response


def message_lines(message: str) -> list[MessageLine]:
    """An error's text, in which a ^ below a quotation has become a mark within it."""
    lines: list[MessageLine] = []
    for line in message.split("\n"):
        if line.strip() != "^" or not lines:
            lines.append(MessageLine(line))
            continue
        quoted, column = lines.pop().before, line.index("^")
        at = next((i for i in range(len(quoted)) if display_width(quoted[:i]) >= column), None)
        if at is None:
            lines.append(MessageLine(quoted.lstrip(), "\N{NO-BREAK SPACE}"))
        else:
            lines.append(MessageLine(quoted[:at].lstrip(), quoted[at], quoted[at + 1 :]))
    return lines


def _address_in(lang: str) -> str:
    """This very page in another language; for one that only refuses, the first page."""
    if request.endpoint is None or not request.endpoint.endswith(".show"):
        return f"/?lang={lang}"
    return f"{request.path}?{urlencode({**request.args.to_dict(), 'lang': lang})}"


def _say(key: str, /, **values: object) -> str:
    return Phrase(key, **values).text(g.lang)


def _label(table: str, *path: str) -> str:
    return offer.label(g.lang, table, *path)

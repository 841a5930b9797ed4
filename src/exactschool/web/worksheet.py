"""The part "Worksheet". The form holds the whole sheet, and its code draws it again."""

import secrets
from itertools import islice

from flask import Blueprint, Response, request

from exactschool.catalogue import Phrase
from exactschool.web import offer
from exactschool.web.picks import MOST_OF_A_ROW, Pick
from exactschool.web.rendering import download, page, work
from exactschool.web.replies import RefusalError
from exactschool.web.work import sheets

routes = Blueprint("worksheet", __name__, url_prefix="/worksheet")

_MOST_ROWS = 30
# The options of `sheet` that the form may set, with their values at first. None names a file.
_OPTIONS = {"title": "", "groups": "1", "solutions": "worked", "paper": "a4", "seed": ""}


@routes.route("", methods=["GET", "POST"])
def show() -> tuple[str, int]:
    """The form, and the sheet once it is asked for."""
    form = request.form
    # A change of language sends the form too, and names no action.
    action = form.get("action") or form.get("last_action", "")
    rows, options = _rows(action), _options()
    source, text = form.get("source", "topics"), form.get("text", "").replace("\r\n", "\n")
    lines, preview, refusal = "", None, None
    notes: tuple[str, ...] = ()
    try:
        upload = request.files.get("file")
        if source == "text" and upload:
            text, notes = work(sheets.read_upload, upload.read())
        if action in ("show", "again"):
            lines = text if source == "text" else "\n".join(row.line for row in rows)
            if action == "again":
                options["seed"] = ""
            preview = work(sheets.preview, lines, _given(options), secrets.randbits(64))
            options["seed"] = preview.code
    except RefusalError as error:
        refusal = error
    return page(
        "part_worksheet",
        refusal,
        action=action,
        source=source,
        rows=rows,
        can_add_row=len(rows) < _MOST_ROWS,
        most_of_a_row=MOST_OF_A_ROW,
        text=text,
        notes=notes,
        options=options,
        kinds_of_key=_kinds_of_key(),
        lines=lines,
        preview=preview,
    )


@routes.post("/<any(sheet, key):which>")
def file(which: str) -> Response:
    """The sheet that is shown, or its key, as a file."""
    format, lines = request.form.get("format", "pdf"), request.form.get("lines", "")
    is_key = which == "key"
    if is_key and format == "moodle":  # a quiz holds its own answers
        raise RefusalError(404, Phrase("web.refusal.unknown"))
    return download(
        "worksheet-key" if is_key else "worksheet",
        format,
        lambda: work(sheets.sheet_file, lines, _given(_options()), format, is_key),
        for_sheet=True,
    )


def _rows(action: str) -> list[Pick]:
    columns = [request.form.getlist(name) for name in ("topic", "kind", "level", "count")]
    rows = [Pick.of(*row) for row in islice(zip(*columns, strict=False), _MOST_ROWS)]
    rows = [row for index, row in enumerate(rows) if action != f"remove-{index}"]
    if action == "add" or not rows:
        unused = (topic for topic in offer.kinds() if all(row.topic != topic for row in rows))
        rows.append(Pick.of(next(unused, ""), count="3"))
    return rows


def _kinds_of_key() -> list[str]:
    return [kind for kind in offer.choices("sheet", "solutions") if kind != "none"]


def _options() -> dict[str, str]:
    options = {name: request.form.get(name, usual).strip() for name, usual in _OPTIONS.items()}
    if options["solutions"] not in _kinds_of_key():
        options["solutions"] = _OPTIONS["solutions"]
    return options


def _given(options: dict[str, str]) -> sheets.TypedOptions:
    return tuple((name, value) for name, value in options.items() if value)

"""The web application: it puts the three parts together, and words every refusal."""

import mimetypes

from flask import Flask, Response, g, request
from werkzeug.exceptions import HTTPException

from exactschool import limits
from exactschool.catalogue import LANGUAGES, Phrase
from exactschool.present.writers.html import asset
from exactschool.web import guard, practise, rendering, solve, worksheet
from exactschool.web.replies import RefusalError
from exactschool.web.workers import WarmWorkers

# The registry of Windows may name other types, and a browser would then refuse these files.
_STATIC_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def create_app(workers: WarmWorkers, lang: str = "en", host: str | None = "127.0.0.1") -> Flask:
    """It answers to `host` and to the names of loopback; with None, to every name."""
    for ending, media_type in _STATIC_TYPES.items():
        mimetypes.add_type(media_type, ending)
    app = Flask(__name__)
    app.request_class = guard.MemoryRequest
    app.config.update(
        MAX_CONTENT_LENGTH=limits.PAGE_REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=limits.PAGE_REQUEST_BYTES,
    )
    rendering.equip(app.jinja_env)
    for part in (solve, practise, worksheet):
        app.register_blueprint(part.routes)
    solve.typeset_examples(lang)  # imports the topics now, and not in several threads at once
    printout_style = asset("html.css")

    @app.before_request
    def begin() -> None:
        g.workers = workers
        g.lang = request.args.get("lang", "").lower()
        if g.lang not in LANGUAGES:
            g.lang = _browser_language() or lang
        guard.admit(request, host)

    @app.after_request
    def confine(response: Response) -> Response:
        response.headers.update(guard.HEADERS)
        if response.status_code == 503:
            response.headers["Retry-After"] = "5"
        return response

    @app.get("/printout.css")
    def style() -> Response:
        return Response(printout_style, mimetype="text/css")

    @app.errorhandler(RefusalError)
    def refuse(refusal: RefusalError) -> tuple[str, int]:
        return rendering.page("refusal", refusal)

    @app.errorhandler(HTTPException)
    def refuse_http(error: HTTPException) -> tuple[str, int]:
        status = error.code or 500
        if status == 413:
            return refuse(RefusalError(status, guard.too_large()))
        key = "web.refusal.fault" if status >= 500 else "web.refusal.unknown"
        return refuse(RefusalError(status, Phrase(key)))

    return app


def _browser_language() -> str | None:
    wanted = (tag.lower().partition("-")[0] for tag in request.accept_languages.values())
    return next((lang for lang in wanted if lang in LANGUAGES), None)

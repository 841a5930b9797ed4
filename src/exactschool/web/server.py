"""The public function that serves the page."""

import logging
import socket
import threading
import webbrowser

from exactschool import limits
from exactschool.api.options import Settings, whole_number
from exactschool.catalogue import Phrase
from exactschool.errors import InputError, note, printable

_USUAL_PORTS = range(8000, 8020)
_HIGHEST_PORT = 65_535
_LONGEST_TIMEOUT = 24 * 3600
_SPARE_THREADS = 8  # answer and refuse while all others wait for a worker


def serve(
    *,
    port: int | None = None,
    host: str = "127.0.0.1",
    no_browser: bool = False,
    timeout: float = limits.PAGE_TIMEOUT,
    lang: str = "en",
) -> None:
    """Serves the page until Ctrl-C. `timeout` holds for each request, and port 0 is any free one.

    `lang` is for a browser that asks for none of our languages.
    """
    from waitress.server import create_server

    from exactschool.web.app import create_app
    from exactschool.web.guard import is_loopback
    from exactschool.web.workers import WarmWorkers

    Settings.of({"timeout": timeout, "lang": lang})  # refuses a bad value
    seconds = min(timeout or _LONGEST_TIMEOUT, _LONGEST_TIMEOUT)
    with _bound_socket(host, port) as listener, WarmWorkers(seconds) as workers:
        bound_host, bound_port = listener.getsockname()[:2]
        is_open = not is_loopback(bound_host)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        server = create_server(
            create_app(workers, lang, host=None if is_open else host),
            sockets=[listener],
            threads=workers.capacity + _SPARE_THREADS,
            connection_limit=400,  # a browser holds several, and Windows can watch 512
            channel_timeout=30,
            # Up to here the page refuses in the user's language, and beyond it the server does.
            max_request_body_size=4 * limits.PAGE_REQUEST_BYTES,
            # Larger requests and answers would be kept in temporary files.
            inbuf_overflow=8 * limits.PAGE_REQUEST_BYTES,
            outbuf_overflow=limits.PAGE_WORKER_BYTES,
            ident="exactschool",
        )
        address = _address(bound_host, bound_port)
        if is_open:
            note("web.server.open", port=bound_port)
        _announce(Phrase("web.server.running", address=address), lang)
        if not no_browser:
            # A browser that runs in the terminal would not return.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        try:
            server.run()
        finally:
            server.close()


def _announce(phrase: Phrase, lang: str) -> None:
    try:
        print(phrase.text(lang), flush=True)
    except UnicodeEncodeError:
        print(phrase.text("en"), flush=True)


def _bound_socket(host: str, port: int | None) -> socket.socket:
    """With no port, the first of the usual ones that is free."""
    if port is not None:
        limits.require_within(whole_number("--port", port), _HIGHEST_PORT, "web.server.port")
    if not host.strip():  # the system would take that for every address
        raise InputError("command.values", option="--host", shape="H", count=1)
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for number in [*_USUAL_PORTS, 0] if port is None else [port]:
        try:
            return socket.create_server((host, number), family=family)
        except (OSError, TypeError, ValueError) as error:
            reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
    raise InputError("web.server.unbound", host=printable(host), port=port or 0, reason=reason)


def _address(host: str, port: int) -> str:
    """Where a browser on this computer finds the page."""
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"

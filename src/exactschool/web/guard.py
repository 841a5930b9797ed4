"""Which requests are answered at all, and the headers that confine the page."""

import io
from ipaddress import ip_address
from typing import IO, Any
from urllib.parse import urlsplit

from flask import Request

from exactschool import limits
from exactschool.catalogue import Phrase
from exactschool.web.replies import RefusalError

_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "style-src-attr 'unsafe-inline'",  # places the labels of a number line
    "img-src 'self' data:",
    "connect-src 'self'",
    "form-action 'self'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
)
HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
}


class MemoryRequest(Request):
    """Keeps an upload in memory, where Flask would put a large one into a temporary file."""

    def _get_file_stream(self, *details: Any, **more: Any) -> IO[bytes]:
        return io.BytesIO()


def is_loopback(host: str) -> bool:
    """Whether a name or an address means this computer, whatever a name server says."""
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def admit(request: Request, host: str | None) -> None:
    """Raises the refusal, if there is one. With no `host`, the page answers to every name."""
    # A site may point a name of its own at this computer, and could then read the answers.
    name = _host_name(request.headers.get("Host", ""))
    if host is not None and not (is_loopback(name) or name == host.lower()):
        raise RefusalError(403, Phrase("web.refusal.host"))
    if _is_from_another_site(request):
        raise RefusalError(403, Phrase("web.refusal.other_site"))
    if len(request.query_string) > limits.PAGE_QUERY_BYTES:
        raise RefusalError(414, Phrase("web.refusal.long"))
    if (request.content_length or 0) > limits.PAGE_REQUEST_BYTES:
        raise RefusalError(413, too_large())


def too_large() -> Phrase:
    """Says that a request is past its limit."""
    return Phrase("web.refusal.large", megabytes=limits.PAGE_REQUEST_BYTES // 10**6)


def _host_name(header: str) -> str:
    try:
        return "" if "@" in header else urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return ""


def _is_from_another_site(request: Request) -> bool:
    """Another site may link to the page, but not make it work unseen."""
    site = request.headers.get("Sec-Fetch-Site")
    if site is None:  # an older browser, or an address that is not loopback
        origin = request.headers.get("Origin")
        return origin is not None and origin.partition("://")[2] != request.headers.get("Host")
    is_link = request.method == "GET" and request.headers.get("Sec-Fetch-Dest") == "document"
    return site not in ("same-origin", "none") and not is_link

"""Lets long work report how far it is. Nothing is shown unless a front door listens."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

Report = Callable[[int], None]
Listener = Callable[[str, int], AbstractContextManager[Report]]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def progress(key: str, total: int) -> AbstractContextManager[Report]:
    """`with progress(key, total) as report: report(done)`; the catalogue entry names the work."""
    listener = _listener.get()
    return nullcontext(lambda done: None) if listener is None else listener(key, total)

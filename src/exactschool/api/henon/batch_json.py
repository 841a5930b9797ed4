"""Parses a batch file one run at a time, so that a limit is met before the memory is full."""

import json
import re
from contextlib import suppress
from typing import Any

from exactschool import limits
from exactschool.api.files import decode, is_crowded, read_bytes, shown
from exactschool.errors import InputError

_SPACE = re.compile(r"[ \t\n\r]*")


class _Object(dict[str, Any]):
    """A JSON object that remembers a key which it was given twice."""

    __slots__ = ("repeated",)

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__()
        self.repeated: str | None = None
        for key, value in pairs:
            self.repeated = key if key in self else self.repeated
            self[key] = value


# Numbers stay text, so that they are read exactly.
_DECODER = json.JSONDecoder(object_pairs_hook=_Object, parse_float=str, parse_int=str)


def parsed_runs(path: Any, encoding: str | None) -> list[Any] | None:
    """None if `path` is no path, or the file holds neither a list nor a single run."""
    if not isinstance(path, str) and not hasattr(path, "__fspath__"):
        return None
    text = decode(read_bytes(path), encoding).removeprefix("\ufeff")
    try:
        if is_crowded(text, "[{,"):
            with suppress(json.JSONDecodeError):  # its start may show the plainer cause
                _runs(text[: limits.CROWDED_VALUES])
            raise InputError("files.crowded")
        return _runs(text)
    except json.JSONDecodeError as error:
        where = {"path": shown(path), "line": error.lineno, "column": error.colno}
        raise InputError("henon.file.syntax", **where) from None
    except RecursionError:
        return None


def _runs(text: str) -> list[Any] | None:
    at = _past_space(text, 0)
    if not text.startswith("[", at):
        single = _DECODER.decode(text)
        return [single] if isinstance(single, dict) else None
    runs: list[Any] = []
    at = _past_space(text, at + 1)
    while not text.startswith("]", at):
        if runs:
            if not text.startswith(",", at):
                raise json.JSONDecodeError("a comma is missing", text, at)
            at = _past_space(text, at + 1)
        run, end = _DECODER.raw_decode(text, at)
        runs.append(run)
        limits.require_within(len(runs), limits.HENON_RUNS, "henon.limit.runs")
        at = _past_space(text, end)
    if (end := _past_space(text, at + 1)) < len(text):
        raise json.JSONDecodeError("something follows the list", text, end)
    return runs


def _past_space(text: str, start: int) -> int:
    return next(_SPACE.finditer(text, start)).end()

"""All wording, by language: the key `roots.answer` is the entry `answer` of `en/roots.toml`.

An entry is a text with `{named}` gaps, or a table of such texts under `one` and `other`, chosen by
the value `count`.
"""

import os
import tomllib
from functools import cache
from typing import Any

LANGUAGES = ("en", "de", "zh")


@cache
def _entries(lang: str, domain: str) -> dict[str, Any]:
    try:
        with open(os.path.join(os.path.dirname(__file__), lang, f"{domain}.toml"), "rb") as file:
            return tomllib.load(file)
    except FileNotFoundError:
        return {}


def _find(key: str, lang: str) -> Any:
    domain, *path = key.split(".")
    entry: Any = _entries(lang, domain)
    for name in path:
        entry = entry.get(name) if isinstance(entry, dict) else None
    return entry


def template(key: str, lang: str = "en", count: object = None) -> str:
    """The entry with its gaps unfilled. A language that lacks it falls back to English."""
    entry = _find(key, lang) or _find(key, "en")
    if isinstance(entry, dict):
        entry = entry.get("one" if count == 1 else "other")
    if not isinstance(entry, str):
        raise KeyError(key)
    return entry


def names(table: str) -> list[str]:
    """The names of the entries in a table such as `check.words`."""
    return list(_find(table, "en"))


class Phrase:
    """Wording whose language is chosen later. Its values may be phrases themselves."""

    def __init__(self, key: str, /, **values: object) -> None:
        self.key = key
        self.values = values

    def text(self, lang: str = "en") -> str:
        filled = {
            name: value.text(lang) if isinstance(value, Phrase) else value
            for name, value in self.values.items()
        }
        return template(self.key, lang, self.values.get("count")).format_map(filled)

    def __repr__(self) -> str:
        return f"Phrase({self.key!r})"

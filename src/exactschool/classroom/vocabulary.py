"""The words that teachers and students type, which are understood in every language at once."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from exactschool.catalogue import LANGUAGES, template

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "_": " ", "-": " "})


@cache
def spellings(key: str) -> tuple[str, ...]:
    """A catalogue entry lists them with bars between; the longest come first here."""
    words = {word for lang in LANGUAGES for word in template(key, lang).split("|")}
    return tuple(sorted(words, key=lambda word: (-len(word), word)))


def pattern(key: str) -> str:
    """A regular expression for any of the words, but not for a part of a longer Latin one."""
    either = "|".join(
        rf"(?<![a-zäöü\\]){re.escape(word)}(?![a-zäöü])" if word[0] < "\u3000" else word
        for word in spellings(key)
    )
    return f"(?i:{either})"


def meaning(typed: str, table: str, names: Iterable[str]) -> str | None:
    """The name whose entry in this catalogue table lists the typed word."""
    word = _folded(typed)
    return next(
        (name for name in names if word in map(_folded, (name, *spellings(f"{table}.{name}")))),
        None,
    )


def _folded(word: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", word).casefold().translate(_UMLAUTS).split())

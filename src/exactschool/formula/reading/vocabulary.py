"""The words that teachers and students type, which are understood in every language at once."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from exactschool.catalogue import LANGUAGES, template

_LONGEST = 60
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


def spells(typed: str, key: str) -> bool:
    """Whether the entry lists the typed word, in any case, and with or without a colon."""
    return _folded(typed[:_LONGEST].rstrip(":：")) in map(_folded, spellings(key))


def meaning(typed: str, table: str, names: Iterable[str]) -> str | None:
    """The name that was typed, as it is or as its entry in this catalogue table spells it."""
    word = _folded(typed[:_LONGEST])
    return next((n for n in names if word == _folded(n) or spells(typed, f"{table}.{n}")), None)


def _folded(word: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", word).casefold().translate(_UMLAUTS).split())

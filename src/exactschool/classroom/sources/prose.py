"""What a sheet file may hold beside exercises: a teacher's own words, and the letters of parts."""

import re
import unicodedata
from typing import Literal

from exactschool.formula.reading.vocabulary import spells

ProseKind = Literal["text", "task"]

_LETTER = re.compile(r"[(（]?([a-zａ-ｚ])[)）]\s*", re.IGNORECASE)
_FIRST_WORD = re.compile(r"([^\s:：]*)[:：]?\s*(.*)", re.DOTALL)
_PLACING = re.compile(r"\s(?:--|[–—]-?)(?:points|space|grid)\b", re.IGNORECASE)


def without_letter(text: str) -> tuple[str, str]:
    """For "b) roots x", the letter b and the rest. The letter is empty if there is none."""
    found = _LETTER.match(text)
    if found is None:
        return "", text
    return unicodedata.normalize("NFKC", found[1]).lower(), text[found.end() :]


def prose_in(text: str) -> tuple[ProseKind, str] | None:
    """If it starts with the word "text" or "task": that word, and what follows."""
    found = _FIRST_WORD.fullmatch(text)
    assert found is not None
    if spells(found[1], "sheet.words.text"):
        return "text", found[2]
    if spells(found[1], "sheet.words.task"):
        return "task", found[2]
    return None


def before_options(text: str) -> tuple[str, str]:
    """A task's words, and the options after them. Any other dash belongs to the words."""
    found = _PLACING.search(text)
    return (text, "") if found is None else (text[: found.start()], text[found.start() :])

"""Finds the encoding of a text file that does not name it."""

import re

from exactschool.api.files import unicode_text

_MATHS, _PUNCTUATION = "²³¹·×÷°±½¼¾€§µ", "\u00a0–—‘’“”„«»…•´"
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def decoded(data: bytes) -> str | None:
    """UTF-8, UTF-16, Windows-1252 or GB18030; None for a file that is no text."""
    text = unicode_text(data)
    if text is None:
        western, chinese = _attempt(data, "cp1252"), _attempt(data, "gb18030")
        text = western if chinese is None or (western and _looks_western(western)) else chinese
    return None if text is None or _CONTROL.search(text) else text.rstrip("\x1a")


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _looks_western(text: str) -> bool:
    """Accented letters stand within words. Chinese, misread, gives long runs of odd signs."""
    for run in re.finditer(r"[^\x00-\x7f]+", text):
        letters = run[0].strip(_PUNCTUATION)
        if len(run[0]) <= 3 and not letters.strip(_MATHS + _PUNCTUATION):
            continue
        around = text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1]
        one_case = letters.islower() or letters.replace("ß", "").isupper()
        is_word = letters.isalpha() and one_case and len(letters) <= 3
        if not (is_word and any(char.isalpha() for char in around)):
            return False
    return True

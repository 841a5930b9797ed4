"""Finds the encoding of a text file that does not name it, or says where it is in doubt.

Only Unicode, Windows-1252 and GB18030 are ever taken unasked. The other encodings are rivals: if
one of them reads better, the file is refused, and if it reads as well, there is a note.
"""

import re

from exactschool.api.files import decode, decoded_or_none, has_mark, unicode_text
from exactschool.catalogue import Phrase
from exactschool.classroom.sources.legibility import GARBLED, LEGIBILITY
from exactschool.errors import InputError, note, printable

_MATHS, _PUNCTUATION = "²³¹·×÷°±½¼¾€§µ", "\u00a0–—‘’“”„«»…•´"
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_CONTROL_BYTE = re.compile(_CONTROL.pattern.encode())
_BEYOND_ASCII = re.compile(rb"[\x80-\xff]")
_LINE_END = re.compile(rb"[\r\n]|\Z")
_JUDGED_LINES = 300
_JUDGED_BYTES = 2_000  # of a line
_SHOWN = 40  # characters of a line in doubt


def decoded(data: bytes, encoding: str | None = None) -> str | None:
    """The text; None for a file that is no text."""
    text = unicode_text(data) if encoding is None else decode(data, encoding)
    if text is None and has_mark(data):
        text = decode(data)  # it names the line that is damaged
    if text is None and not _CONTROL_BYTE.search(data):
        text = _guessed(data)
    if text is None:
        return None
    if control := _CONTROL.search(text):
        line, code = text.count("\n", 0, control.start()) + 1, f"{ord(control[0]):02X}"
        raise InputError("sheet.file.control", line=line, code=code)
    if (lost := text.find("\ufffd")) >= 0:
        note("sheet.file.lost_character", line=text.count("\n", 0, lost) + 1)
    return text.rstrip("\x1a")


def _guessed(data: bytes) -> str:
    """The text of bytes that are not Unicode."""
    lines = _lines_beyond_ascii(data)
    usual = _usual_encoding(data)
    grades = {encoding: _grade(lines, encoding) for encoding in LEGIBILITY}
    # Code pages overlap. Those that give the usual text speak for it, and are no rivals.
    alike = [name for name in grades if usual and _readings(lines, name) == _readings(lines, usual)]
    grade = max((grades[name] for name in alike), default=GARBLED)
    if grade == GARBLED and _is_mostly_utf8(lines):
        return decode(data)  # it names the line with the stray byte
    best = max(grades.values())
    rivals = [name for name in grades if name not in alike and grades[name] == best > GARBLED]
    if usual is None or grade < best:
        raise InputError("sheet.file.encoding_doubt", **_doubt(lines, usual, rivals))
    if rivals or grade == GARBLED:
        note("sheet.file.encoding_taken", encoding=usual, **_doubt(lines, usual, rivals))
    return data.decode(usual)


def _lines_beyond_ascii(data: bytes) -> dict[int, bytes]:
    """The first of them, by their numbers. Every encoding here spells a line end as ASCII does."""
    lines: dict[int, bytes] = {}
    number, end = 1, 0
    line_end = b"\n" if b"\n" in data else b"\r"
    while len(lines) < _JUDGED_LINES and (found := _BEYOND_ASCII.search(data, end)):
        start = max(data.rfind(b"\n", end, found.start()), data.rfind(b"\r", end, found.start()))
        number += data.count(line_end, end, found.start())
        end = next(_LINE_END.finditer(data, found.start())).start()
        line = data[start + 1 : end]
        if len(line) > _JUDGED_BYTES:
            line = line[:_JUDGED_BYTES].rpartition(b" ")[0]  # not within a character
        lines[number] = line
    return lines


def _readings(lines: dict[int, bytes], encoding: str) -> list[str]:
    return [line.decode(encoding, "replace") for line in lines.values()]


def _grade(lines: dict[int, bytes], encoding: str) -> int:
    return LEGIBILITY[encoding]("\n".join(_readings(lines, encoding)))


def _is_mostly_utf8(lines: dict[int, bytes]) -> bool:
    """Bytes of another encoding are seldom UTF-8 by chance."""
    readings = _readings(lines, "utf-8")
    text = "".join(readings)
    stray = text.count("\ufffd")
    sound = sum(not char.isascii() for char in text) - stray
    return sound >= stray or sum("\ufffd" not in line for line in readings) * 2 >= len(readings)


def _doubt(lines: dict[int, bytes], usual: str | None, rivals: list[str]) -> dict[str, object]:
    """The first line on which the encodings differ, and how each of them reads it."""
    names = rivals if usual is None else [usual, *rivals]
    number = min(lines)
    for candidate, line in lines.items():
        if len({line.decode(name, "replace") for name in names}) > 1:
            number = candidate
            break
    readings: Phrase | str = ""
    for name in names:
        text = lines[number].decode(name, "replace")
        first = next((at for at, char in enumerate(text) if not char.isascii()), 0)
        shown = printable(text[max(first - _SHOWN // 2, 0) :], _SHOWN)
        readings = Phrase("sheet.file.reading", above=readings, encoding=name, text=shown)
    return {"line": number, "readings": readings}


def _usual_encoding(data: bytes) -> str | None:
    western = decoded_or_none(data, "windows-1252")
    if decoded_or_none(data, "gb18030") is None:
        return None if western is None else "windows-1252"
    return "windows-1252" if western and _looks_western(western) else "gb18030"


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

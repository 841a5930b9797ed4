"""Reads users' files, and writes a file whole or not at all."""

import codecs
import contextlib
import os
import stat
import sys

from exactschool import limits
from exactschool.errors import InputError, printable

PathLike = str | os.PathLike[str]

_MARKS = (
    *((mark, "utf-32") for mark in (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)),
    *((mark, "utf-16") for mark in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape")
_LEAST_MEAN_LENGTH = 5  # of a value in a large JSON file


def shown(path: PathLike) -> str:
    return printable(os.fspath(path), 200)


def _reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)


def read_bytes(path: PathLike) -> bytes:
    """The path "-" is standard input."""
    try:
        if path == "-":
            data = sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        else:
            limits.require_within(os.path.getsize(path), limits.FILE_BYTES, "limits.file")
            with open(path, "rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError("files.unreadable", path=shown(path), reason=_reason(error)) from None
    limits.require_within(len(data), limits.FILE_BYTES, "limits.file")
    return data


def _unicode_encoding(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    start = data[:200]
    if encoding == "utf-8" and b"\0" in start:  # UTF-16 with no mark, or a stray NUL in UTF-8
        if start.count(0) * 10 < len(start) and decoded_or_none(data, encoding) is not None:
            return encoding
        return "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    return encoding


def has_mark(data: bytes) -> bool:
    """Whether the bytes start with a byte-order mark."""
    return any(data.startswith(mark) for mark, _ in _MARKS)


def decoded_or_none(data: bytes, encoding: str) -> str | None:
    """None if the bytes are no text in this encoding."""
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def unicode_text(data: bytes) -> str | None:
    """The text of UTF-8, UTF-16 or UTF-32 bytes; None if they are none of these."""
    return decoded_or_none(data, _unicode_encoding(data))


def decode(data: bytes, encoding: str | None = None) -> str:
    """The text, or an error that names the line. A byte-order mark wins over `encoding`."""
    if encoding is not None:
        _require_encoding(encoding)
    if encoding is None or has_mark(data):
        encoding = _unicode_encoding(data)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
        line = 1 + (before.count("\n") or before.count("\r"))
        start = max(before.rfind("\n"), before.rfind("\r")) + 1
        byte, name = f"{error.object[error.start]:02X}", encoding.removesuffix("-sig").upper()
        stray = InputError("files.stray_byte", line=line, byte=byte, encoding=name)
        raise stray.at(before[start:] + "?", len(before) - start) from None


def _require_encoding(name: str) -> None:
    try:
        "a".encode(name)  # fails for a codec that makes no text, such as zip
        is_known = codecs.lookup(name).name not in _NOT_FOR_FILES
    except (LookupError, TypeError, ValueError):
        is_known = False
    if not is_known:
        raise InputError("files.encoding", name=printable(str(name), 30))


def read_text(path: PathLike) -> str:
    text = unicode_text(read_bytes(path))
    if text is None:
        raise InputError("files.not_text", path=shown(path))
    return text


def is_crowded(json_text: str, signs: str) -> bool:
    """Whether so many of these signs stand so close that parsing would fill the memory.

    An empty `{}` takes 25 times its length once parsed. No real file is made of such values.
    """
    count = sum(json_text.count(sign) for sign in signs)
    return count > max(limits.CROWDED_VALUES, len(json_text) // _LEAST_MEAN_LENGTH)


def write_whole(*files: tuple[PathLike, str | bytes]) -> None:
    """Each goes to a scratch file first, and none replaces its target until all are written."""
    staged: list[tuple[str, str]] = []
    path: PathLike = ""
    try:
        for path, content in files:
            data = content.encode(errors="replace") if isinstance(content, str) else content
            target = os.path.realpath(path)
            if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device
                with open(path, "wb") as stream:
                    stream.write(data)
                continue
            scratch = os.path.join(os.path.dirname(target), f".exactschool-{os.urandom(6).hex()}")
            with open(scratch, "xb") as file:
                staged.append((scratch, target))
                file.write(data)
            if os.path.exists(target):
                os.chmod(scratch, stat.S_IMODE(os.stat(target).st_mode))
        for scratch, path in staged:
            os.replace(scratch, path)
    except (OSError, ValueError) as error:
        raise InputError("files.unwritable", path=shown(path), reason=_reason(error)) from None
    finally:
        for scratch, _ in staged:
            with contextlib.suppress(OSError):
                os.remove(scratch)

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


def unicode_text(data: bytes) -> str | None:
    """The text of UTF-8, UTF-16 or UTF-32 bytes; None if they are none of these."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:200]:  # UTF-16 with no mark
        encoding = "utf-16-le" if data[1:200:2].count(0) > data[:200:2].count(0) else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def read_text(path: PathLike) -> str:
    text = unicode_text(read_bytes(path))
    if text is None:
        raise InputError("files.not_text", path=shown(path))
    return text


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

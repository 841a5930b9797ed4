"""Checks the options of the public functions, and reads their terms."""

import numbers
import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal, TypedDict, TypeVar

from exactschool import limits
from exactschool.analysis.expand import rational_value
from exactschool.api.files import PathLike
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import to_rational
from exactschool.catalogue import LANGUAGES
from exactschool.errors import InputError, printable
from exactschool.formula.build import polynomial_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.dialect import DecimalMark, Dialect
from exactschool.formula.reading.reader import Reading, read_constant
from exactschool.formula.reading.sets import SetReading, read_set
from exactschool.present.page import Detail
from exactschool.present.writers import DOCUMENT_FORMATS

FORMATS = ("json", *DOCUMENT_FORMATS)
DETAILS = ("full", "normal", "none")
DECIMAL_MARKS = ("point", "comma")
LOG_BASES = ("e", "10")
PAPERS = ("a4", "letter")

Choice = TypeVar("Choice", bound=str)


class PrintingOptions(TypedDict, total=False):
    """The defaults for rendering, and the time limit."""

    steps: Detail
    format: str
    figure: PathLike | None
    lang: str
    decimal: DecimalMark | None
    paper: Literal["a4", "letter"]
    timeout: float | None


class Options(PrintingOptions, total=False):
    """The keywords that every topic's function takes."""

    log: Literal["e", "10", 10]


@dataclass(frozen=True)
class Settings:
    """The options that every command shares."""

    steps: Detail = "normal"
    format: str = "text"
    figure: PathLike | None = None
    lang: str = "en"
    decimal: DecimalMark | None = None
    paper: Literal["a4", "letter"] = "a4"
    timeout: float | None = limits.DEFAULT_TIMEOUT
    log: Literal["e", "10", 10] = "e"

    @staticmethod
    def of(options: PrintingOptions, formats: Collection[str] = FORMATS) -> "Settings":
        for name in sorted(options.keys() - {field.name for field in fields(Settings)}):
            raise InputError("options.unknown", option=name)
        settings = Settings(**options)
        one_of("--steps", settings.steps, DETAILS)
        one_of("--format", settings.format, formats)
        one_of("--lang", settings.lang, LANGUAGES)
        one_of("--decimal", settings.decimal or "point", DECIMAL_MARKS)
        one_of("--log", str(settings.log), LOG_BASES)
        one_of("--paper", settings.paper, PAPERS)
        timeout = settings.timeout
        if timeout is not None and not (isinstance(timeout, int | float) and timeout > 0):
            raise InputError("options.seconds", value=printable(str(timeout)))
        if settings.figure is not None:
            image_format(settings.figure)
        return settings

    @property
    def typed_decimal(self) -> DecimalMark | None:
        """What settles whether 1,000 is one or a thousand."""
        return self.decimal or ("comma" if self.lang == "de" else None)

    @property
    def dialect(self) -> Dialect:
        """How what is typed is read."""
        return Dialect(self.typed_decimal, "e" if self.log == "e" else "10")

    @property
    def passed_on(self) -> dict[str, Any]:
        """The options that hold for each exercise of a sheet or a check."""
        return {
            "lang": self.lang,
            "decimal": self.decimal,
            "log": self.log,
            "timeout": self.timeout,
        }


def one_of(option: str, value: Choice, choices: Collection[str]) -> Choice:
    if not isinstance(value, str) or value not in choices:
        shown = printable(str(value))
        raise InputError("options.choice", option=option, choices=", ".join(choices), value=shown)
    return value


def whole_number(option: str, value: object, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < least:
        raise InputError("options.whole", option=option, least=least, value=printable(str(value)))
    return int(value)


def places(digits: object) -> int:
    count = whole_number("--digits", digits)
    limits.require_within(count, limits.DIGITS, "limits.digits")
    return count


def image_format(path: PathLike) -> Any:
    ending = os.path.splitext(path)[1].lower()[1:]
    if ending not in ("svg", "png", "pdf"):
        raise InputError("figure.ending", path=printable(os.fspath(path), 200))
    return ending


def term_text(term: object) -> str:
    """Text as it is; a number or a SymPy expression as text that the reader takes."""
    if isinstance(term, str):
        return term
    if type(term).__module__.partition(".")[0] == "sympy":
        from exactschool.analysis.sympy_bridge import from_sympy

        relation = getattr(term, "rel_op", None)
        sides = [plain_text(from_sympy(side)) for side in (term.args if relation else [term])]  # type: ignore[attr-defined]
        return f" {relation} ".join(sides)
    if isinstance(term, numbers.Number) and not isinstance(term, bool):
        return str(to_rational(term))
    if isinstance(term, Polynomial):
        return plain_text(polynomial_term(term))
    if hasattr(term, "enclosure"):
        from exactschool.api.real_text import real_text

        if text := real_text(term):  # type: ignore[arg-type]
            return text
    raise InputError("reader.not_a_term", kind=type(term).__name__)


def constant_pair(option: str, pair: object, settings: Settings) -> tuple[Reading, Reading]:
    """Two constant terms, such as the coordinates of a point."""
    if isinstance(pair, Interval):
        pair = (pair.lower, pair.upper)
    if isinstance(pair, str) or not isinstance(pair, Sequence) or len(pair) != 2:
        raise InputError("options.pair", option=option)
    first, second = (read_constant(term_text(part), settings.dialect) for part in pair)
    return first, second


def closed_interval(pair: object, settings: Settings) -> tuple[Reading, Reading]:
    start, end = constant_pair("--interval", pair, settings)
    lower, upper = rational_value(start.left), rational_value(end.left)
    if lower is None or upper is None:
        from exactschool.analysis.values.constant import compare

        with limits.time_limit(settings.timeout):
            crossed = compare(start.left, end.left) > 0
    else:
        crossed = lower > upper
    if crossed:
        raise InputError("options.crossed", start=printable(start.text), end=printable(end.text))
    return start, end


def read_on(on: object, settings: Settings) -> SetReading:
    """The set of `--on`: a text such as "[0, 2pi)", or the two ends of a closed interval."""
    from exactschool.analysis.written_sets import crossed_intervals, real_set

    if not isinstance(on, str):
        start, end = constant_pair("--on", on, settings)
        on = f"[{plain_text(start.left)}; {plain_text(end.left)}]"
    reading = read_set(on, settings.dialect)
    with limits.time_limit(settings.timeout):
        real_set(reading)  # refuses an end that has no value
        crossed = crossed_intervals(reading.tree)
    if crossed:
        first, second = (printable(plain_text(one.term)) for one in crossed[0])
        raise InputError("options.crossed", start=first, end=second)
    return reading


def read_region(on: object, interval: object, settings: Settings) -> SetReading | None:
    """The set of `--on`, or else the closed one of `--interval`."""
    if interval is None:
        return None if on is None else read_on(on, settings)
    if on is not None:
        raise InputError("options.on_and_interval")
    start, end = closed_interval(interval, settings)
    return read_on((plain_text(start.left), plain_text(end.left)), settings)

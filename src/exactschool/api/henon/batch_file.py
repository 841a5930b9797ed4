"""Reads the runs of a batch. All of them are checked before the first one starts."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from exactschool import limits
from exactschool.api.files import PathLike
from exactschool.api.henon import study as read
from exactschool.api.henon import unused
from exactschool.api.henon.batch_json import parsed_runs
from exactschool.api.henon.grid import grid_points, is_list_of_values, varied_settings
from exactschool.api.henon.study import MethodOptions, ModelOptions
from exactschool.api.options import Settings, one_of, places, whole_number
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.ball import NOUGHT, Ball
from exactschool.arithmetic.models.monomials import Symbol, Terms, collected, monomial
from exactschool.errors import Error, InputError, printable
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.reader import Reading
from exactschool.log.henon.models import Models
from exactschool.log.henon.studies import Entry
from exactschool.log.henon.study import Study, enclosed

_RECTANGLE = ("center", "radius", "iterations", "area")
_SYNONYMS = {"iter": "iterations", "decimals": "digits"}
_PRECISIONS: tuple[str, ...] = ("error", "prec")
_MODEL_KEYS = ("support_space", "x", "y")
_PUBLISHED = ("strategy", "error_in_lambda", "linear", "rel", "macro_thresh", "micro_thresh")
_KEYS = {
    *("comment", "digits", "error", "prec"),
    *(*_RECTANGLE, *_SYNONYMS, *_MODEL_KEYS, *_PUBLISHED, *MethodOptions.__optional_keys__),
}
_WHOLE = {"iterations", "digits", "error", "prec", "bits", "keep", "sweep_to"}
_WORDS = {"method", "sweep", "split", "initial", "rounding", "multiply"}
_HIGHEST_EXPONENT = 100


def read_entries(
    file: PathLike | Sequence[Mapping[str, Any]],
    encoding: str | None,
    a: Reading,
    b: Reading,
    digits: int,
    settings: Settings,
) -> tuple[Entry, ...]:
    """a, b and digits hold for the runs that do not give their own."""
    runs = file if isinstance(file, list | tuple) else parsed_runs(file, encoding)
    if not isinstance(runs, list | tuple) or not runs:
        raise InputError("henon.file.list")
    limits.require_within(len(runs), limits.HENON_RUNS, "henon.limit.runs")
    # JSON writes its decimals with a point in every language.
    settings = replace(settings, decimal=None, lang="en")
    defaults = {"a": plain_text(a.left), "b": plain_text(b.left), "digits": digits}
    with limits.time_limit(settings.timeout):
        entries: list[Entry] = []
        for number, run in enumerate(runs, 1):
            entries += _entries(number, run, defaults, settings)
            limits.require_within(len(entries), limits.HENON_RUNS, "henon.limit.runs")
        return tuple(entries)


def _entries(
    number: int, run: object, defaults: dict[str, Any], settings: Settings
) -> Iterator[Entry]:
    """One entry, or those of a grid."""
    if not isinstance(run, Mapping):
        raise InputError("henon.file.object", run=number)
    keys = [key for key, value in run.items() if is_list_of_values(_name(key), value)]
    repeated = getattr(run, "repeated", None)
    entries = []
    for point in grid_points(run, keys):
        reader = _Run(number, point, repeated, settings)
        entries.append(reader.entry(defaults))
    unused.note_for_methods(reader.values, entries[-1].study.methods)
    varied = varied_settings([_name(key) for key in keys], [entry.study for entry in entries])
    for entry in entries:
        yield replace(entry, grid=number, varied=varied) if varied else entry


def _name(key: object) -> str:
    return str(key).strip().lower().removeprefix("--").replace("-", "_")


class _Run:
    """Turns the keys of one run into the options of `box`."""

    def __init__(
        self, number: int, data: Mapping[str, Any], repeated: str | None, settings: Settings
    ) -> None:
        limits.check_time()
        self._number, self._settings = number, settings
        self.values: dict[str, Any] = {}
        self._spelled: dict[str, str] = {}  # the key that gave each value
        for key, value in data.items():
            name = _name(key)
            with self._at(str(key)):
                if name not in _KEYS:
                    raise _unknown(name)
                if key == repeated:
                    raise InputError("henon.file.twice")
                if value is not None:
                    name = _SYNONYMS.get(name, name)
                    self._set(name, _tidied(name, value), str(key))

    def entry(self, defaults: dict[str, Any]) -> Entry:
        self._translate()
        values = {**defaults, **self.values}
        with self._at(self._spelled.get("digits", "")):
            digits = places(values["digits"])
        with self._at("comment"):
            if not isinstance(comment := values.get("comment", ""), str | int | float):
                raise InputError("henon.file.text")
        has_models = any(key in values for key in _MODEL_KEYS)
        if "radius" not in values and not has_models:
            with self._at("radius"):
                raise InputError("henon.file.missing")
        study = self._study(values)
        if has_models:
            study = replace(study, models=self._models(study.bits))
        text = str(comment).encode(errors="replace").decode()
        return Entry(text, study, digits, "micro_thresh" in values)

    @contextmanager
    def _at(self, key: str) -> Iterator[None]:
        try:
            yield
        except Error as error:
            if error.phrase.key in ("henon.file.key", "limits.time"):
                raise
            where = {"run": self._number, "key": printable(key)}
            raise InputError("henon.file.key", reason=error.phrase, **where) from None

    def _set(self, name: str, value: object, key: str) -> None:
        if name in self.values:
            raise InputError("henon.file.clash", other=printable(self._spelled[name]))
        self.values[name], self._spelled[name] = value, key

    def _translate(self) -> None:
        """The keys of the published program."""
        values = self.values

        def derive(key: str, name: str, meaning: Callable[[Any], object]) -> None:
            if key in values:
                with self._at(self._spelled[key]):
                    self._set(name, meaning(values[key]), self._spelled[key])

        derive("strategy", "sweep", _strategy)
        derive("error_in_lambda", "split", lambda on: "support" if _flag(on) else "unit")
        derive("rel", "rounding", lambda on: "relative" if _flag(on) else "absolute")
        derive("linear", "method", lambda on: "generalized" if _flag(on) else "taylor")
        if given := [key for key in _PRECISIONS if key in values]:
            for key in given:
                with self._at(key):
                    read.bit_count(values[key], key)
            if "bits" not in values or "prec" in values:
                derive(given[-1], "bits", lambda _: max(values[key] for key in given))
        if any(key in values for key in _MODEL_KEYS):
            for key in ("center", "radius", "radius_y", "initial"):
                derive(key, "x" if "x" in values else "y", lambda value: value)
        elif "error" in values:
            values.setdefault("radius", "e")
        for key in ("radius", "radius_y"):
            if key in values:
                with self._at(self._spelled.get(key, key)):
                    values[key] = self._radius(values[key])
        if "micro_thresh" in values:
            with self._at("micro_thresh"):
                read.constant(values["micro_thresh"], self._settings)
        derive("macro_thresh", "split_above", self._threshold)
        if values.keys() & {*_PUBLISHED, *_MODEL_KEYS, *ModelOptions.__optional_keys__}:
            values.setdefault("method", "taylor")

    def _threshold(self, k: object) -> str:
        bits = self._study(self.values).bits
        threshold = f"2^(-({read.size('macro_thresh', k, self._settings).text})*{bits})"
        return plain_text(read.constant(threshold, self._settings).left)

    def _radius(self, value: object) -> object:
        if value != "e":
            return value
        if "error" not in self.values:
            raise InputError("henon.file.error")
        return f"2^-{self.values['error']}"

    def _study(self, values: dict[str, Any]) -> Study:
        def study(given: dict[str, Any]) -> Study:
            rectangle = {"center": (0, 0), "radius": 0, "iterations": None}
            rectangle |= {key: given[key] for key in _RECTANGLE if key in given}
            return read.study_of(given, self._settings, **rectangle)

        try:
            return study(values)
        except Error:
            for name, value in values.items():  # which key is to blame?
                with self._at(self._spelled.get(name, name)):
                    study({name: value})
            raise

    def _models(self, bits: int) -> Models:
        with self._at("support_space"):
            supports = [
                self._ball(one, bits) for one in _list(self.values.get("support_space", []))
            ]
        symbols = [Symbol(index, support) for index, support in enumerate(supports, 1)]
        sides = []
        for key in ("x", "y"):
            with self._at(key):
                if key not in self.values:
                    raise InputError("henon.file.missing")
                sides.append(self._terms(self.values[key], symbols, bits))
        return Models.of(*sides)

    def _terms(self, data: object, symbols: list[Symbol], bits: int) -> Terms:
        model = _fields(data, "kernel", "monomials")
        kernel = self._ball(model["kernel"], bits) if "kernel" in model else NOUGHT
        summands = [(monomial({}), kernel)]
        for term in _list(model.get("monomials", [])):
            interval = _fields(term, "point", "mid", "rad", "lambdas")
            powers: dict[Symbol, int] = {}
            for power in _list(interval.pop("lambdas", [])):
                fields = _fields(power, "index", "exp")
                index = whole_number("index", _whole(fields.get("index")))
                if index >= len(symbols):
                    raise InputError("henon.file.index", index=index, count=len(symbols))
                exponent = whole_number("exp", _whole(fields.get("exp", 1)))
                powers[symbols[index]] = total = powers.get(symbols[index], 0) + exponent
                limits.require_within(total, _HIGHEST_EXPONENT, "limits.degree")
            coefficient = self._ball(interval, bits)
            if all(symbol.support for symbol, _ in monomial(powers)):  # or else the term is 0
                summands.append((monomial(powers), coefficient))
        return collected(summands)

    def _ball(self, data: object, bits: int) -> Ball:
        fields = _fields(data, "point", "mid", "rad")
        is_point = _flag(fields.get("point", False))
        if "mid" not in fields:
            raise InputError("henon.file.interval")
        middle = read.constant(fields["mid"], self._settings)
        spread = 0 if is_point else self._radius(fields.get("rad", 0))
        radius = read.size("rad", spread, self._settings)
        return Ball.of(enclosed(middle, bits) + enclosed(radius, bits) * Interval(-1, 1))


def _unknown(name: str) -> InputError:
    from difflib import get_close_matches

    if close := get_close_matches(name[:30], sorted(_KEYS), 1):
        return InputError("henon.file.meant", meant=close[0])
    return InputError("henon.file.unknown")


def _tidied(name: str, value: object) -> object:
    if name in _WORDS and isinstance(value, list | tuple):
        return [word.strip().lower() if isinstance(word, str) else word for word in value]
    if name in _WORDS and isinstance(value, str):
        return value.strip().lower().replace("_", "-")
    return _whole(value) if name in _WHOLE else value


def _whole(value: object) -> object:
    """1000, "1000" and 1000.0 are whole numbers. Anything else is left to be refused."""
    found = isinstance(value, str) and re.fullmatch(r"\s*([-+]?[0-9]{1,15})(?:\.0{1,2})?\s*", value)
    return int(found[1]) if found else value


def _flag(value: object) -> bool:
    word = str(value).strip().lower()
    if word not in ("true", "false", "1", "0"):
        raise InputError("henon.file.flag", value=printable(word))
    return word in ("true", "1")


def _strategy(value: object) -> str:
    word = str(value).strip().upper().replace("-", "_")
    return one_of("strategy", word, ("SQUARE_ONLY", "SQUARE_FIRST")).lower().replace("_", "-")


def _list(value: object) -> Sequence[Any]:
    if not isinstance(value, list | tuple):
        raise InputError("henon.file.sublist")
    return value


def _fields(value: object, *known: str) -> dict[str, Any]:
    if not isinstance(value, Mapping) or value.keys() - known or getattr(value, "repeated", None):
        raise InputError("henon.file.fields", known=", ".join(known))
    return dict(value)

"""Checks the options that say what is iterated and how."""

from collections.abc import Mapping, Sequence
from typing import Any, TypedDict, get_args

from exactschool import limits
from exactschool.analysis.values.constant import enclose, sign
from exactschool.api.options import (
    Options,
    Settings,
    constant_pair,
    one_of,
    term_text,
    whole_number,
)
from exactschool.arithmetic.models.housekeeping import Initial, Split, Sweep
from exactschool.arithmetic.models.monomials import Multiplication
from exactschool.errors import InputError
from exactschool.formula.reading.reader import Reading, read_constant
from exactschool.log.henon.study import Method, Rounding, Study, bits_for_radius

A, B = "7/5", "3/10"


class ModelOptions(TypedDict, total=False):
    """Giving one of these makes "taylor" the default method, as "frame" has no use for them."""

    sweep: Sweep
    sweep_to: int
    keep: int
    split: Split
    split_above: object
    initial: Initial
    rounding: Rounding
    multiply: Multiplication


class MethodOptions(ModelOptions, total=False):
    a: object
    b: object
    radius_y: object
    bits: int
    method: Method | Sequence[Method]


class StudyOptions(MethodOptions, Options, total=False):
    pass


def settings_of(options: Mapping[str, Any]) -> Settings:
    others: Any = {k: v for k, v in options.items() if k not in MethodOptions.__optional_keys__}
    return Settings.of(others)


def constant(term: object, settings: Settings) -> Reading:
    """A term that has a value."""
    reading = read_constant(term_text(term), settings.dialect)
    with limits.time_limit(settings.timeout):
        enclose(reading.left, 0)
    return reading


def point(option: str, pair: object, settings: Settings) -> tuple[Reading, Reading]:
    x, y = constant_pair(option, pair, settings)
    return constant(x.text, settings), constant(y.text, settings)


def size(option: str, term: object, settings: Settings, zero_allowed: bool = True) -> Reading:
    reading = constant(term, settings)
    with limits.time_limit(settings.timeout):
        side = sign(reading.left)
    if side < 0 or not (side or zero_allowed):
        key = "henon.refused.negative" if zero_allowed else "henon.refused.positive"
        raise InputError(key, option=option)
    return reading


def bounded(option: str, value: object, least: int, limit: int) -> int:
    number = whole_number(option, value, least)
    limits.require_within(number, limit, "henon.limit.option", option=option)
    return number


def iteration_count(value: object, least: int = 0) -> int:
    return bounded("--iterations", value, least, limits.HENON_ITERATIONS)


def bit_count(value: object, option: str = "--bits") -> int:
    return bounded(option, value, 1, limits.HENON_BITS)


def study_of(
    options: Mapping[str, Any],
    settings: Settings,
    *,
    center: object,
    radius: object,
    iterations: object,
    area: object = None,
) -> Study:
    """An option that is None has its default."""
    given = {key: value for key, value in options.items() if value is not None}
    wide = size("--radius", radius, settings)
    high = size("--radius-y", given["radius_y"], settings) if "radius_y" in given else wide
    above = given.get("split_above")
    count = None if iterations is None else iteration_count(iterations)
    has_models = given.keys() & ModelOptions.__optional_keys__
    return Study(
        a=constant(given.get("a", A), settings),
        b=constant(given.get("b", B), settings),
        center=point("--center", center, settings),
        radius=(wide, high),
        bits=bit_count(given["bits"]) if "bits" in given else _bits_for((wide, high), count),
        iterations=count,
        area=size("--area", "2^-5" if area is None else area, settings, zero_allowed=False),
        methods=_methods(given.get("method", "taylor" if has_models else "frame")),
        sweep=one_of("--sweep", given.get("sweep", "square-only"), get_args(Sweep)),
        sweep_to=bounded("--sweep-to", given.get("sweep_to", 0), 0, limits.MODEL_SYMBOLS),
        keep=bounded("--keep", given.get("keep", 3), 0, limits.MODEL_SYMBOLS),
        split=one_of("--split", given.get("split", "support"), get_args(Split)),
        split_above=None if above is None else size("--split-above", above, settings),
        initial=one_of("--initial", given.get("initial", "support"), get_args(Initial)),
        rounding=one_of("--rounding", given.get("rounding", "relative"), get_args(Rounding)),
        multiply=one_of("--multiply", given.get("multiply", "hashing"), get_args(Multiplication)),
    )


def _methods(method: Any) -> tuple[Method, ...]:
    listed = method if isinstance(method, list | tuple) and method else [method]
    return tuple(dict.fromkeys(one_of("--method", one, get_args(Method)) for one in listed))


def _bits_for(radii: tuple[Reading, Reading], iterations: int | None) -> int:
    """A point has no radius to go by. It loses less than one bit in each iteration."""
    bits = max(map(bits_for_radius, radii))
    if not any(sign(radius.left) for radius in radii):
        bits += iterations or 0
    return min(bits, limits.HENON_BITS)

"""A list as the value of a key makes one run of a batch for each of its items."""

import itertools
import math
from collections.abc import Iterator, Mapping
from typing import Any, get_args

from exactschool import limits
from exactschool.log.henon.study import Setting, Study

# These take a list, or an object, as one value.
_NEVER_A_GRID = ("comment", "method", "support_space", "x", "y")
# What the keys of the published program set
_SETTING_OF = {
    "iter": "iterations",
    "strategy": "sweep",
    "error_in_lambda": "split",
    "rel": "rounding",
    "error": "bits",
    "prec": "bits",
    "macro_thresh": "split_above",
}


def is_list_of_values(name: str, value: object) -> bool:
    """A center is a list itself, so only a list of lists makes a grid of centers."""
    if name in _NEVER_A_GRID or not isinstance(value, list | tuple) or not value:
        return False
    return name != "center" or isinstance(value[0], list | tuple)


def grid_points(run: Mapping[str, Any], keys: list[str]) -> Iterator[dict[str, Any]]:
    """One choice from the list of each key, in every way. The last key changes fastest."""
    size = math.prod(len(run[key]) for key in keys)
    limits.require_within(size, limits.HENON_RUNS, "henon.limit.runs")
    for choice in itertools.product(*(run[key] for key in keys)):
        yield {**run, **dict(zip(keys, choice, strict=True))}


def varied_settings(names: list[str], studies: list[Study]) -> tuple[Setting, ...]:
    """The settings behind these keys. Numbers come before words, as the first goes on the axis."""
    meant = [_SETTING_OF.get(name, name) for name in names]
    if "error" in names and len({study.radius for study in studies}) > 1:
        meant[names.index("error")] = "radius"
    varied: list[Any] = [key for key in dict.fromkeys(meant) if key in get_args(Setting)]
    return tuple(sorted(varied, key=lambda key: isinstance(studies[0].setting(key), str | tuple)))

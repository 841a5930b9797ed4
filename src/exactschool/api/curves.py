"""The public function on curves."""

import re
from collections.abc import Iterable
from typing import Unpack

from exactschool.api.families import is_family, solve_family
from exactschool.api.options import Options, Settings, one_of, places, read_region, term_text
from exactschool.api.solution import Solution, solved
from exactschool.formula.reading.reader import read_graph
from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.log.curve.parts import SECTIONS_OF
from exactschool.topics.curve import discuss


def curve(
    function: object,
    *,
    on: object = None,
    interval: tuple[object, object] | None = None,
    parts: str | Iterable[str] | None = None,
    parameter: str | None = None,
    where: object = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[CurveResult]:
    """The discussion of a function, from its domain as written to its graph.

    `on` is a set such as "[0, 2pi]", and `interval` a closed one. `parts`, such as "zeros,extrema",
    picks sections; the fields of the others are None. With a `parameter`, which a letter beside x
    is anyway, the result has its cases, for its values in `where`.

    >>> [(str(point.x), str(point.y)) for point in curve("x + 2/x").result.extrema]
    [('-sqrt(2)', '-2*sqrt(2)'), ('sqrt(2)', '2*sqrt(2)')]
    >>> [str(point.x) for point in curve("x e^(-x)", parts="inflections").result.inflections]
    ['2']
    """
    settings = Settings.of(options)
    reading = read_graph(term_text(function), settings.dialect, may_have_parameter=True)
    asked = () if parts is None else _read_parts(parts)
    region = read_region(on, interval, settings)
    if is_family(reading, parameter, where):
        return solve_family("curve", reading, parameter, where, digits, settings, region, {}, asked)
    exercise = CurveExercise(function=reading, digits=places(digits), parts=asked, on=region)
    return solved(exercise, discuss, settings)


def _read_parts(parts: object) -> tuple[str, ...]:
    if isinstance(parts, str):
        names = [name.replace("-", "_") for name in re.findall(r"[^\s,;]+", parts.lower())]
    else:
        names = list(parts) if isinstance(parts, Iterable) else [str(parts)]
    return tuple(dict.fromkeys(one_of("--parts", name, SECTIONS_OF) for name in names or [""]))

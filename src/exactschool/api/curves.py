"""The public function on curves."""

from typing import Unpack

from exactschool.api.options import Options, Settings, places, term_text
from exactschool.api.solution import Solution, solved
from exactschool.formula.reading.reader import read_graph
from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.topics.curve import discuss


def curve(
    function: object, *, digits: int = 6, **options: Unpack[Options]
) -> Solution[CurveResult]:
    """The discussion of a rational function, from its domain as written to its graph.

    >>> [(str(point.x), str(point.y)) for point in curve("x + 2/x").result.extrema]
    [('-sqrt(2)', '-2*sqrt(2)'), ('sqrt(2)', '2*sqrt(2)')]
    """
    settings = Settings.of(options)
    reading = read_graph(term_text(function), settings.dialect)
    return solved(CurveExercise(function=reading, digits=places(digits)), discuss, settings)

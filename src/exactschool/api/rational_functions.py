"""The public functions on rational terms."""

from typing import Unpack

from exactschool.api.options import Options, Settings, places, term_text
from exactschool.api.solution import Solution, solved
from exactschool.formula.reading.reader import read_function, read_graph
from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.log.solve import SolveExercise, SolveResult
from exactschool.topics.curve import discuss
from exactschool.topics.solve import solve_relation


def curve(
    function: object, *, digits: int = 6, **options: Unpack[Options]
) -> Solution[CurveResult]:
    """The discussion of a rational function, from its domain as written to its graph.

    >>> [(str(point.x), str(point.y)) for point in curve("x + 2/x").result.extrema]
    [('-sqrt(2)', '-2*sqrt(2)'), ('sqrt(2)', '2*sqrt(2)')]
    """
    settings = Settings.of(options)
    reading = read_graph(term_text(function), settings.typed_decimal)
    return solved(CurveExercise(function=reading, digits=places(digits)), discuss, settings)


def solve(
    statement: object, *, digits: int = 6, **options: Unpack[Options]
) -> Solution[SolveResult]:
    """The real solutions of an equation or inequality between rational terms.

    >>> [(str(span.from_), str(span.to)) for span in solve("1/x > 2").result.solution]
    [('0', '1/2')]
    """
    settings = Settings.of(options)
    reading = read_function(term_text(statement), settings.typed_decimal, e_may_vary=True)
    return solved(SolveExercise(statement=reading, digits=places(digits)), solve_relation, settings)

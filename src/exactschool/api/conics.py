"""The public function on conics."""

from typing import Unpack

from exactschool.api.options import Options, Settings, places, term_text
from exactschool.api.solution import Solution, solved
from exactschool.formula.reading.reader import read_equation
from exactschool.log.conic import ConicExercise, ConicResult
from exactschool.topics.conic import solve_conic


def conic(
    equation: object, *, digits: int = 6, **options: Unpack[Options]
) -> Solution[ConicResult]:
    """The type and the elements of the curve that an equation of degree two in x and y describes.

    >>> result = conic("xy = 1").result
    >>> result.type, str(result.foci[1].x)
    ('hyperbola', 'sqrt(2)')
    """
    settings = Settings.of(options)
    reading = read_equation(term_text(equation), settings.dialect)
    return solved(ConicExercise(equation=reading, digits=places(digits)), solve_conic, settings)

"""The public function on equations and inequalities."""

from typing import Unpack, get_args

from exactschool.api.families import is_family, is_family_equation, solve_family
from exactschool.api.options import Options, Settings, one_of, places, read_region, term_text
from exactschool.api.solution import Solution, solved
from exactschool.formula.reading.reader import read_function
from exactschool.log.roots import Method
from exactschool.log.solve import SolveExercise, SolveResult
from exactschool.topics.solve import solve_statement


def solve(
    statement: object,
    *,
    on: object = None,
    interval: tuple[object, object] | None = None,
    method: Method = "auto",
    parameter: str | None = None,
    where: object = None,
    digits: int = 6,
    **options: Unpack[Options],
) -> Solution[SolveResult]:
    """The real solutions of an equation or inequality in one variable.

    `on` is a set such as "[0, 2pi)", and `interval` a closed one. `method` is that of `roots`, for
    the polynomial equations on the way. With a `parameter`, which a letter beside x is anyway, the
    result has its cases, for its values in `where`.

    >>> [(str(span.from_), str(span.to)) for span in solve("1/x > 2").result.solution]
    [('0', '1/2')]
    >>> str(solve("tan(2x) = 1").result.period)
    'pi/2'
    """
    settings = Settings.of(options)
    text, dialect = term_text(statement), settings.dialect
    reading = read_function(
        text, dialect, e_may_vary=True, may_be_compound=True, may_have_parameter=True
    )
    if is_family(reading, parameter, where) or is_family_equation(reading):
        region, unused = read_region(on, interval, settings), {"--method": method != "auto"}
        return solve_family("solve", reading, parameter, where, digits, settings, region, unused)
    exercise = SolveExercise(
        statement=reading,
        digits=places(digits),
        method=one_of("--method", method, get_args(Method)),
        on=read_region(on, interval, settings),
    )
    return solved(exercise, solve_statement, settings)

"""A discussion on a sheet: the task names only what this function has."""

from exactschool.log.curve import CurveExercise, CurveResult
from exactschool.log.step import Log
from exactschool.present.blocks import Text
from exactschool.present.page import Page
from exactschool.present.wording.written_set import written_set


def subject(exercise: CurveExercise, page: Page) -> Text:
    """The function with its name, and with its set if it has one."""
    function = exercise.function
    named = page.math("{f}({x}) = {term}", f=function.name or "f", term=function)
    if exercise.on is None:
        return (named,)
    return page.say("sheet.task.curve_on", function=named, set=written_set(exercise.on.tree, page))


def asked_parts(log: Log) -> list[str]:
    """Zeros, extrema and inflection points are worth a search even where there are none.

    Only a line or a parabola plainly has no inflection point.
    """
    exercise, result = _exercise(log), log.result
    assert isinstance(result, CurveResult)
    stretches = [(span.from_, span.to) for span in result.domain or ()]
    has_gaps = stretches != [("-inf", "inf")] and not _is_whole_period(result)
    part = result.polynomial_part
    is_polynomial = part is not None and not has_gaps and not result.asymptotes
    degree = part.degree if part is not None and is_polynomial else None
    applies = {
        "domain": has_gaps and exercise.on is None,
        "period": result.period is not None,
        "zeros": True,
        "poles": bool(result.poles),
        "holes": bool(result.holes),
        "asymptotes": bool(result.asymptotes),
        "extrema": degree is None or degree > 1,
        "inflections": degree is None or degree > 2,
        "global_extrema": exercise.on is not None and bool(result.global_extrema),
    }
    return [name for name, does in applies.items() if does]


def sheet_task(log: Log, page: Page) -> Text:
    """For an exercise that names no parts of its own."""
    parts = asked_parts(log)
    if "poles" in parts and page.lang != "de":  # other schools know them as vertical asymptotes
        parts.remove("poles")
    names = [page.plain(f"sheet.curve_parts.{part}") for part in parts]
    function = subject(_exercise(log), page)
    return page.say("sheet.task.curve_asked", function=function, parts=page.in_words(names))


def _exercise(log: Log) -> CurveExercise:
    assert isinstance(log.input, CurveExercise)
    return log.input


def _is_whole_period(result: CurveResult) -> bool:
    if result.period is None or result.domain is None or len(result.domain) != 1:
        return False
    (span,) = result.domain
    return span.from_closed and span.to == result.period

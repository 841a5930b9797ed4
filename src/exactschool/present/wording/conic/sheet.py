"""A conic on a sheet: the task names the elements that this conic has, and the key gives those."""

from exactschool.analysis.radicals.polar import is_polar
from exactschool.log.conic import ConicExercise, ConicResult
from exactschool.log.conic.steps import ReadOffForm
from exactschool.log.step import Log
from exactschool.present.blocks import Block, Text
from exactschool.present.page import Page, plain
from exactschool.present.wording.conic.answer import answer
from exactschool.present.wording.conic.notation import equation_box, step_of
from exactschool.present.wording.conic.statement import further_tasks, given_elements

_CENTRAL = ("center", "semi_axes", "vertices", "foci", "eccentricity")
_ELEMENTS = {
    "circle": ("center", "radius"),
    "ellipse": _CENTRAL,
    "hyperbola": (*_CENTRAL, "asymptotes"),
    "parabola": ("vertex", "focus", "directrix"),
}
# The entries of the answer that give an element, and the role in which an exercise may give it.
_ENTRIES = {
    "radius": ("semi_axes",),
    "vertex": ("vertices",),
    "vertices": ("vertices", "co_vertices"),
    "focus": ("foci",),
    "directrix": ("directrices",),
}
_ROLES = {"vertices": "vertex", "foci": "focus", "asymptotes": "asymptote"}


def sheet_task(log: Log, page: Page) -> Text:
    """With a line or with tangents, it asks for nothing else about the conic."""
    exercise = _exercise(log)
    sentences = [_opening(log, page)]
    if elements := _asked_elements(log):
        names = [page.plain(f"sheet.conic.element.{name}") for name in elements]
        sentences.append(page.say("sheet.conic.give", elements=page.in_words(names)))
    return page.sentences(*sentences, *further_tasks(exercise, page)).text


def sheet_key(log: Log, page: Page) -> list[Block]:
    """The answer to `sheet_task`."""
    exercise = _exercise(log)
    entries = set()
    if exercise.equation is None or not _is_about_lines(exercise):
        entries |= {"type", "equations", "lines"}
        if log.result.type == "point":
            entries.add("center")
    for element in _asked_elements(log):
        entries.update(_ENTRIES.get(element, (element,)))
    return answer(log, page, entries)


def _exercise(log: Log) -> ConicExercise:
    assert isinstance(log.input, ConicExercise)
    return log.input


def _is_about_lines(exercise: ConicExercise) -> bool:
    return exercise.line is not None or exercise.tangents_from is not None


def _opening(log: Log, page: Page) -> Text:
    exercise = _exercise(log)
    reading = exercise.equation
    if reading is None:
        kind = next((given.text for given in exercise.given if given.role == "type"), "conic")
        conic, given = page.say(f"conic.of_the.{kind}"), given_elements(exercise, page)
        return page.say("sheet.conic.from_elements", conic=conic, given=given)
    term = page.box(reading) if reading.relation else page.math("{t} = 0", t=reading)
    read = step_of(page, ReadOffForm)
    if _is_about_lines(exercise):
        key = "given"
    elif is_polar(reading):
        key = "polar"
    elif log.result.type not in _ELEMENTS:
        key = "degenerate"
    elif read is not None and plain((equation_box(page, read.form.sides),)) == plain((term,)):
        key = "standard"
    else:
        key = "general"
    return page.say(f"sheet.conic.{key}", term=term)


def _asked_elements(log: Log) -> list[str]:
    exercise = _exercise(log)
    if _is_about_lines(exercise):
        return []
    result: ConicResult = log.result
    elements = _ELEMENTS.get(result.type or "", ())
    return [element for element in elements if not _is_given(element, exercise, result)]


def _is_given(element: str, exercise: ConicExercise, result: ConicResult) -> bool:
    role = _ROLES.get(element, element)
    count = sum(len(given.values) for given in exercise.given if given.role == role)
    return count >= (len(getattr(result, element)) if element in _ROLES else 1)

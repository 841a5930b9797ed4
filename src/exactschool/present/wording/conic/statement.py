"""The exercise in words, and the names of the points that it gives."""

from exactschool.analysis.radicals.polar import is_polar
from exactschool.formula.printing.boxes import Box, Row
from exactschool.formula.tree import Term
from exactschool.log.conic import ConicExercise
from exactschool.log.conic.forms import ZERO
from exactschool.log.conic.given import ROLES
from exactschool.present.blocks import Text
from exactschool.present.page import Page
from exactschool.present.wording.conic.notation import equation_box, point_box

_NAMED = ("through", "diameter")


def given_points(exercise: ConicExercise, page: Page) -> list[tuple[Box, tuple[Term, ...]]]:
    """Those that are no element of the conic, with the names that text and figure share."""
    points = [terms for given in exercise.given if given.role in _NAMED for terms in given.values]
    template = "P_{i}" if len(points) > 1 else "P"
    named = [(page.math(template, i=i), terms) for i, terms in enumerate(points, 1)]
    if exercise.tangents_from is not None:
        named.append((page.box("Q"), exercise.tangents_from.values[0]))
    return named


def _named(name: Box, terms: tuple[Term, ...], page: Page) -> Box:
    return Row((name, point_box(page, terms)))


def given_elements(exercise: ConicExercise, page: Page) -> Text:
    """As a list in running text."""
    by_role: dict[str, list[Text]] = {}
    names = iter(given_points(exercise, page))
    for given in exercise.given:
        shape, items = ROLES[given.role].shape, by_role.setdefault(given.role, [])
        if shape == "word" and given.role != "type":
            items.append(page.say(f"conic.way.{given.text}"))
        for terms in given.values:
            if given.role in _NAMED:
                items.append((_named(*next(names), page),))
            elif shape == "point":
                items.append((point_box(page, terms),))
            else:
                line = shape == "line"
                items.append(
                    (equation_box(page, (terms[0], terms[1])) if line else page.box(terms[0]),)
                )
    phrases = [
        page.say(f"conic.given.{role}", count=len(items), items=joined(items, page))
        for role, items in by_role.items()
        if items
    ]
    return joined(phrases, page, "conic.between_kinds")


def joined(texts: list[Text], page: Page, last: str = "conic.before_last") -> Text:
    """As a list in running text. With another `last` separator, all of them are that one."""
    between = "conic.between_items" if last == "conic.before_last" else last
    text: Text = ()
    for index, item in enumerate(texts):
        if index:
            text += page.say(last if index == len(texts) - 1 else between)
        text += item
    return text


def _start(exercise: ConicExercise, table: str, page: Page) -> Text:
    if exercise.equation is None:
        kind = next((given.text for given in exercise.given if given.role == "type"), "conic")
        conic = page.say(f"conic.of_the.{kind}")
        return page.say(f"{table}.elements", conic=conic, given=given_elements(exercise, page))
    reading = exercise.equation
    term = page.box(reading) if reading.relation else page.math("{t} = 0", t=reading)
    if is_polar(reading):
        return page.say(f"{table}.polar", term=term)
    if table == "conic.task":
        return page.say("sheet.task.conic", term=term)
    if exercise.rotation != "clockwise":
        return page.say("conic.title.equation", left=reading.left, right=reading.right or ZERO)
    return page.say("conic.statement", left=reading.left, right=reading.right or ZERO)


def further_tasks(exercise: ConicExercise, page: Page) -> list[Text]:
    """The sentences that ask about a line, and for tangents."""
    tasks = []
    if exercise.line is not None:
        left, right = exercise.line.values[0]
        tasks.append(page.say("conic.task.line", line=equation_box(page, (left, right))))
    if exercise.tangents_from is not None:
        point = _named(*given_points(exercise, page)[-1], page)
        tasks.append(page.say("conic.task.tangents", point=point))
    return tasks


def statement(exercise: ConicExercise, page: Page) -> Text:
    """The title of a printout."""
    start, further = _start(exercise, "conic.title", page), further_tasks(exercise, page)
    if not further:
        return start
    return page.sentences((*start, *page.say("conic.full_stop")), *further).text


def task(exercise: ConicExercise, page: Page) -> Text:
    """The exercise as it stands on a sheet."""
    further = further_tasks(exercise, page)
    return page.sentences(_start(exercise, "conic.task", page), *further).text

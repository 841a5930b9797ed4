"""The letters for a conic's lengths, which differ from language to language."""

from exactschool.formula.build import power_term, scaled_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Quotient, Term, Variable, substitute
from exactschool.log.conic.forms import ONE
from exactschool.log.conic.relations import sides_of
from exactschool.log.conic.steps import LocatePoint, ReadOffForm, SetUp
from exactschool.present.page import Page
from exactschool.present.wording.conic.notation import chain, step_of

_P = Variable("p")


def _is_parabola(page: Page) -> bool:
    if located := step_of(page, LocatePoint):
        return located.elements.type == "parabola"
    written = step_of(page, ReadOffForm) or step_of(page, SetUp)
    return bool(written and written.form and written.form.type == "parabola")


def p_reaches_vertex(page: Page) -> bool:
    """Whether the language writes y² = 4px, and not y² = 2px."""
    return page.plain("conic.measure_focus.p_reaches") == "vertex"


def letters(page: Page) -> dict[str, Term]:
    """What is printed for the letters of `log/conic/relations.py`."""
    names: dict[str, Term] = {
        "c": Variable(page.plain("conic.symbol.c")),
        "ε": Variable(page.plain("conic.symbol.e")),
        "l": Variable("L"),
        "k": Variable("m"),
        "u": Variable("r_1"),
        "v": Variable("r_2"),
    }
    names |= {name.upper(): power_term(names.get(name, Variable(name)), 2) for name in "abcr"}
    if _is_parabola(page) and p_reaches_vertex(page):
        names |= {"f": _P, "q": scaled_term(2, _P), "l": scaled_term(4, _P)}
    elif _is_parabola(page):
        names |= {"f": Quotient(_P, scaled_term(2, ONE)), "q": _P, "l": scaled_term(2, _P)}
    return names


def letter_box(letter: str, page: Page) -> Box:
    """One of those letters."""
    return page.box(letters(page).get(letter, Variable(letter)))


def law_box(equation: str, page: Page) -> Box:
    """A formula of `log/conic/relations.py`, in the language's letters."""
    return chain(page, *(substitute(side, letters(page)) for side in sides_of(equation)))

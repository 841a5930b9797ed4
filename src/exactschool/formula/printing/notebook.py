"""How `print` and a notebook show the types of `arithmetic`."""

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.monomials import Terms
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.layout import Notation
from exactschool.formula.printing.models import exact_model
from exactschool.formula.printing.to_latex import to_latex
from exactschool.formula.printing.to_text import to_text

_NOTATION = Notation(most_digits=80, most_terms=60)


def displayed(box: Box) -> str:
    return f"$\\displaystyle {to_latex(box)}$"


def interval_latex(interval: Interval) -> str:
    lower, upper = (_NOTATION.term(rational_term(end)) for end in (interval.lower, interval.upper))
    return displayed(_NOTATION.interval(lower, upper, True, True))


def polynomial_text(p: Polynomial) -> str:
    return to_text(Notation().term(polynomial_term(p)))


def polynomial_latex(p: Polynomial) -> str:
    return displayed(_NOTATION.term(polynomial_term(p)))


def model_latex(terms: Terms) -> str:
    return displayed(exact_model(terms, _NOTATION, with_supports=True))


def model_text(terms: Terms, with_supports: bool = False) -> str:
    return to_text(exact_model(terms, _NOTATION if with_supports else Notation(), with_supports))

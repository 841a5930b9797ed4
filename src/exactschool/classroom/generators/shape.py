"""What decides an exercise's method and effort: how it is written, and what its answer is like.

All of it is a fact about the exercise. None of it says how a solver goes about it, so a better
solver changes no sheet.
"""

import dataclasses
import re
from collections.abc import Hashable, Iterator
from typing import Any

from gmpy2 import mpq

from exactschool.analysis.one_fraction import addends, as_written, is_rational_function
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.errors import InputError
from exactschool.formula.build import product_term
from exactschool.formula.reading.reader import Reading, read_equation, read_function
from exactschool.formula.statement import all_sides, comparisons
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    children,
    subterms,
    variables,
)
from exactschool.log.values import Number, Span, is_point

# The fields of a result that count. Naming them keeps a later field from changing a sheet.
_ANSWERS = {
    "roots": ("roots", "nonreal"),
    "factor": ("factors",),
    "divide": ("quotient", "remainder"),
    "solve": ("solution", "period"),
    "zeros": ("zeros",),
    "curve": ("zeros", "poles", "holes", "extrema", "inflections"),
    "conic": ("type", "center", "semi_axes", "lines", "intersections", "tangents"),
    "derivative": ("derivative", "value"),
    "lim": ("value",),
}
_WITHIN_ANSWERS = ("x", "re", "im", "multiplicity", "order", "polynomial", "power")
_GUESSES = (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5)


def outline(exercise: str) -> str:
    """The text without its numbers and inner signs: 2x^2 - 3x > 0 and 5x^2 + x < 0 share one."""
    text = re.sub(r" [-+] ([0-9]+\*?(?=[a-z]))?", "±", exercise)
    text = re.sub(r"(log.* [=<>]+) 1\b", r"\1 one", text)  # no power has to be worked out
    text = re.sub(r"(?<![\^0-9])[1-9][0-9]*", "n", text)
    text = re.sub(r"([=<>] |--at |[(,] ?)-(?=n(?![a-z]))", r"\1", text)
    # Sine and cosine count alike, but it matters whether both occur.
    if first := re.search("sin|cos", text):
        text = re.sub("sin|cos", lambda name: "f" if name[0] == first[0] else "g", text)
    return re.sub("[<>]=?", "<", text)


def build(exercise: str) -> Hashable:
    """What can be done with the polynomials in it, and with all on one side of a relation."""
    terms: list[Term] = []
    for reading in _readings(exercise):
        terms += all_sides(reading.statement)
        for comparison in comparisons(reading.statement):
            terms += [_on_one_side(link.left, link.right) for link in comparison.links()]
    return tuple(_traits(p) for term in terms for p in _polynomials(term))


def answer_of(topic: str, result: Any) -> tuple[object, ...]:
    """The parts of a result that count."""
    if hasattr(result, "cases"):
        return (tuple(span for row in result.cases for span in row.where),)
    return tuple(getattr(result, name) for name in _ANSWERS[topic])


def form(value: object) -> str:
    """An answer without its numbers: how many there are, and whether whole, rational or not."""
    if isinstance(value, Number):
        if value.lower != value.upper:
            return "irrational"
        return "whole" if value.lower.denominator == 1 else "fraction"
    if isinstance(value, Span):
        return form(value.to) if is_point(value) else form((value.from_, value.to))
    if isinstance(value, Polynomial):
        return f"degree {value.degree} with {len(value.terms())} terms"
    if isinstance(value, tuple):
        return f"({', '.join(sorted(map(form, value)))})"
    if dataclasses.is_dataclass(value):
        return form(tuple(getattr(value, name, None) for name in _WITHIN_ANSWERS))
    return "inf" if value == "-inf" else str(value)


def is_silly(exercise: str) -> bool:
    """Whether a teacher would strike it: x², 4cos x − 1 = −1, or (2x + 2)/(4x + 6)."""
    readings = _readings(exercise)
    for reading in readings[:1]:
        for comparison in comparisons(reading.statement):
            if any(_is_given_away(link.left, link.right) for link in comparison.links()):
                return True
    sides = [side for reading in readings for side in all_sides(reading.statement)]
    return any(_is_unreduced(part) for side in sides for part in subterms(side))


def _readings(exercise: str) -> list[Reading]:
    terms = re.split("(?:^| )--", exercise)[0]
    if "k" in terms:  # a family has no polynomials in one letter to compare
        return []
    if re.search("y|θ", terms.replace(" by ", "")):  # the equation of a conic
        return [read_equation(terms, "point")]
    return [
        read_function(text, "point", may_be_compound=True) for text in terms.split(" by ") if text
    ]


def _on_one_side(left: Term, right: Term) -> Term:
    """left − right, once a root or the logarithms on the left have been undone."""
    logarithms = [part for part in addends(left) if isinstance(part, Logarithm)]
    if isinstance(left, Call) and left.function == "sqrt":
        left, right = left.argument, Product((right, right))
    elif logarithms == addends(left):
        left = product_term([part.argument for part in logarithms])
        right = Power(logarithms[0].base, right)
    return Sum((left, Negation(right)))


def _is_given_away(left: Term, right: Term) -> bool:
    """Both sides share an addend or a factor, or a mere multiple of something stands against 0."""
    if right == Numeral(mpq(0)):
        p = _polynomial(left)
        if p is not None:
            return len(p.terms()) == 1
        factors = left.factors if isinstance(left, Product) else ()
        return len(factors) == 2 and isinstance(factors[0], Numeral)
    if set(addends(left)) & set(addends(right)):
        return True
    return isinstance(left, Product) and right in left.factors


def _is_unreduced(term: Term) -> bool:
    """A fraction from which a number, a minus sign, or the whole denominator cancels at sight."""
    if not isinstance(term, Quotient) or not variables(term):
        return False
    top, bottom = _polynomial(term.top), _polynomial(term.bottom)
    if top is None or bottom is None:
        return False
    together = Polynomial([*top.coefficients, *bottom.coefficients])
    if _content(together) > 1 or (top.leading < 0 and bottom.leading < 0):
        return True
    return top.monic() == bottom.monic()


def _polynomial(term: Term) -> Polynomial | None:
    parts = _fraction(term)
    return parts[0] if parts is not None and len(parts) == 1 else None


def _fraction(term: Term) -> list[Polynomial] | None:
    """Its numerator, and its denominator if it has one. None for any other kind of term."""
    if len(variables(term)) > 1 or not is_rational_function(term):
        return None
    try:
        fraction = as_written(term).fraction
    except InputError:
        return None
    return [fraction.top] if fraction.is_polynomial else [fraction.top, fraction.bottom]


def _polynomials(term: Term) -> Iterator[Polynomial]:
    parts = _fraction(term)
    if parts is None:
        for child in children(term):
            yield from _polynomials(child)
    else:
        yield from (p for p in parts if p.degree > 0)


def _content(p: Polynomial) -> mpq:
    return abs(p.leading / p.primitive().leading)


def _traits(p: Polynomial) -> Hashable:
    """Each of them opens or closes the way for some method."""
    if p.degree == 1:
        return p.leading > 0, abs(p.leading) == 1, p.coefficient(0) == 0
    powers = tuple(power for power, _ in p.terms())
    values = [value for _, value in p.terms()]
    in_pairs = len(values) == 4 and values[0] * values[3] == values[1] * values[2]
    repeats = tuple((factor.degree, power) for factor, power in p.square_free_factors())
    guessed = [x for x in _GUESSES if p.degree > 2 and p(x) == 0]
    rest = _traits(p // (X - guessed[0])) if guessed else None
    leading = (p.leading > 0, abs(p.primitive().leading) == 1, _content(p) == 1)
    return powers, leading, in_pairs, repeats, rest

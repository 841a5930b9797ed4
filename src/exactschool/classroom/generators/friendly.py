"""The pieces that friendly exercises are built from, and the text that they are typed as."""

import math
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import Rational
from exactschool.classroom.generators.chance import Chance
from exactschool.formula.build import polynomial_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Quotient, Term

LARGEST_NUMBER = {1: 30, 2: 100, 3: 1000}  # in the text of an exercise, by level
RADICANDS = (2, 3, 5, 6, 7)


class Kind(NamedTuple):
    """`build` gives an exercise for a level, or None if this try came out unfriendly.

    A seed that is a plain number draws only the kinds marked `by_default`, and a code draws all
    that `takes_turns` does not leave out.
    So a kind that is added after a release changes what a code draws, unless it gets new codes.
    """

    build: Callable[[Chance, int], str | None]
    least_level: int = 1
    by_default: bool = True
    takes_turns: bool = True


def with_roots(roots: Iterable[Rational]) -> Polynomial:
    """The polynomial with these roots and the smallest whole coefficients."""
    factors = (root.denominator * X - root.numerator for root in roots)
    return math.prod(factors, start=Polynomial([1]))


def simple_fraction(chance: Chance) -> mpq:
    """Halves, thirds or quarters, and never a whole number."""
    bottom = chance.pick(2, 2, 3, 4)
    return mpq(chance.sign() * chance.pick(*(n for n in range(1, 6) if n % bottom)), bottom)


def with_radical_roots(chance: Chance, size: int) -> Polynomial:
    """It has the roots m ± √d."""
    return (X - chance.between(-size, size)) ** 2 - chance.pick(*RADICANDS)


def with_no_root(chance: Chance) -> Polynomial:
    return (X - chance.between(-2, 2)) ** 2 + chance.between(1, 5)


def typed(term: Term | Polynomial) -> str:
    """As a person types it: 2x^3 - 1."""
    text = plain_text(polynomial_term(term) if isinstance(term, Polynomial) else term)
    return re.sub(r"\*(?=[xys(])", "", text)


def typed_fraction(top: Polynomial, bottom: Polynomial) -> str:
    if bottom.degree == 0:
        return typed(top / bottom.leading)
    if top.leading < 0 and len(top.terms()) == 1:
        return f"-{typed_fraction(-top, bottom)}"
    return typed(Quotient(polynomial_term(top), polynomial_term(bottom)))

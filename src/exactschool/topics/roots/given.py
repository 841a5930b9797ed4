"""Looks at the form that a polynomial was written in, which often shows the way."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from gmpy2 import mpq

from exactschool.analysis.expand import polynomial_of, standard_monomials
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.formula.build import factored_term, negated, polynomial_term, product_term
from exactschool.formula.tree import (
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    subterms,
    variables,
)
from exactschool.log.roots import ZeroProduct
from exactschool.topics.roots import rules
from exactschool.topics.roots.factoring import as_product

_MOST_ADDENDS = 12  # a person sees no pattern in a longer sum


@dataclass(frozen=True)
class WrittenAddend:
    """constant · the product of the powers, as it was written."""

    constant: mpq
    powers: Counter[Polynomial]

    def without(self, common: Counter[Polynomial]) -> Term:
        return factored_term(self.constant, (self.powers - common).items())


@dataclass(frozen=True)
class GivenForm:
    """A polynomial, the term that it was written as (in x), and the addends of that term."""

    polynomial: Polynomial
    term: Term
    addends: list[WrittenAddend]

    @staticmethod
    def of(p: Polynomial, written: Term) -> GivenForm | None:
        """None for a long sum."""
        parts = _addends_of(written)
        if len(parts) > _MOST_ADDENDS:
            return None
        addends = []
        for part in parts:
            powers = _powers_of(part)
            leading = p.leading if len(parts) == 1 else polynomial_of(part).leading
            if leading:
                constant = leading / math.prod(q.leading**n for q, n in powers.items())
                addends.append(WrittenAddend(constant, powers))
        in_x = substitute(written, dict.fromkeys(variables(written), Variable("x")))
        return GivenForm(p, in_x, addends)

    @property
    def varying(self) -> list[WrittenAddend]:
        return [addend for addend in self.addends if addend.powers]

    @property
    def is_standard(self) -> bool:
        """Whether it is a sum of monomials with falling powers."""
        if any(q != X for addend in self.addends for q in addend.powers):
            return False
        return all(a.powers[X] > b.powers[X] for a, b in pairwise(self.addends))


def _addends_of(term: Term) -> list[Term]:
    """A subtracted sum is one bracket, unless it has brackets itself, as a right side may."""
    if isinstance(term, Negation) and isinstance(term.operand, Sum) and _brackets(term.operand):
        return [negated(addend) for addend in _addends_of(term.operand)]
    if isinstance(term, Sum):
        return [addend for part in term.terms for addend in _addends_of(part)]
    return [term]


def _brackets(term: Term) -> list[Term]:
    """The sums inside the term."""
    return [part for part in subterms(term) if isinstance(part, Sum) and part is not term]


def has_brackets(term: Term) -> bool:
    """Whether there is anything to multiply out."""
    return bool(_brackets(term))


def _powers_of(term: Term) -> Counter[Polynomial]:
    """The factors that are not constant, with their exponents."""
    powers: Counter[Polynomial] = Counter()
    waiting = [(term, 1)]
    while waiting:
        match waiting.pop():
            case (Negation(inner) | Quotient(inner, _), power):
                waiting.append((inner, power))
            case (Product(factors), power):
                waiting += [(inner, power) for inner in reversed(factors)]
            case (Power(base, Numeral(n)), power) if n.denominator == 1 and n > 0:
                waiting.append((base, power * int(n)))
            case (inner, power):
                if (polynomial := polynomial_of(inner)).degree > 0:
                    powers[polynomial] += power
    return powers


def zero_product(form: GivenForm) -> ZeroProduct | None:
    """A product is not multiplied out."""
    if len(form.addends) != 1 or form.addends[0].powers.total() < 2:
        return None
    return ZeroProduct(*as_product(form.polynomial, form.addends[0].powers.items()))


def number_outside(form: GivenForm) -> rules.TakeOut | None:
    """2(x² − 4) is not multiplied out, only to take the 2 out again."""
    if len(form.addends) != 1 or form.addends[0].constant == 1:
        return None
    (addend,) = form.addends
    if addend.powers.total() != 1 or X in addend.powers:
        return None
    product = as_product(form.polynomial, addend.powers.items())
    return rules.TakeOut(*product, (), Polynomial([addend.constant]), given=form.term)


def one_power(form: GivenForm) -> tuple[Polynomial, int] | None:
    """The linear base and the exponent, if the variable occurs only in one such power."""
    if len(form.varying) != 1 or len(form.varying[0].powers) != 1:
        return None
    ((base, exponent),) = form.varying[0].powers.items()
    return (base, exponent) if base.degree == 1 and exponent > 1 else None


def common_bracket(form: GivenForm) -> rules.TakeOut | None:
    """x(x − 1) + 3(x − 1) = (x − 1)(x + 3)."""
    common = form.addends[0].powers.copy()
    for addend in form.addends[1:]:
        common &= addend.powers
    if len(form.addends) < 2 or all(q == X for q in common):
        return None
    p, outside = form.polynomial, factored_term(1, common.items())
    inside = Sum(tuple([addend.without(common) for addend in form.addends]))
    rest = p // polynomial_of(outside)
    lines = () if inside == polynomial_term(rest) else (product_term([outside, inside]),)
    product = as_product(p, [*common.items(), (rest, 1)])
    return rules.TakeOut(*product, lines, polynomial_of(outside), given=form.term)


def two_squares(form: GivenForm) -> rules.Binomial | None:
    """(2x + 1)² − (x − 3)², where at least one of the squares is that of a bracket."""
    if len(form.addends) != 2 or form.addends[0].constant * form.addends[1].constant > 0:
        return None
    if all(q == X for addend in form.addends for q in addend.powers):
        return None
    first, second = sorted(form.addends, key=lambda addend: -addend.constant)
    a_term, b_term = _square_root(first), _square_root(second)
    if a_term is None or b_term is None:
        return None
    a, b = polynomial_of(a_term), polynomial_of(b_term)
    line = Product((Sum((a_term, negated(b_term))), Sum((a_term, b_term))))
    product = as_product(form.polynomial, [(a - b, 1), (a + b, 1)])
    return rules.Binomial(*product, (line,), "squares", a, b, given=form.term)


def _square_root(addend: WrittenAddend) -> Term | None:
    size = abs(addend.constant)
    root = mpq(math.isqrt(int(size.numerator)), math.isqrt(int(size.denominator)))
    if root * root != size or any(power % 2 for power in addend.powers.values()):
        return None
    return factored_term(root, [(q, power // 2) for q, power in addend.powers.items()])


def repeated_part(form: GivenForm) -> tuple[Polynomial, int, Polynomial] | None:
    """A base, an exponent n and `outer`, such that the polynomial is outer(baseⁿ)."""
    p = form.polynomial
    for base in dict.fromkeys(map(polynomial_of, _brackets(form.term)[:_MOST_ADDENDS])):
        if not 0 < 2 * base.degree <= p.degree:
            continue
        # Every polynomial is one in x + 1. That helps only if it was written so.
        if base.degree == 1 and any(set(addend.powers) != {base} for addend in form.varying):
            continue
        outer = in_powers_of(p, base)
        if outer is not None:
            n = math.gcd(*[power for power, _ in outer.terms()]) if base.degree == 1 else 1
            if outer.degree > n:
                return base, n, Polynomial(outer.coefficients[::n])
    return None


def in_powers_of(p: Polynomial, base: Polynomial) -> Polynomial | None:
    """The q with p = q(base), if there is one."""
    coefficients = []
    while p:
        p, remainder = divmod(p, base)
        if remainder.degree > 0:
            return None
        coefficients.append(remainder.coefficient(0))
    return Polynomial(coefficients)


def is_standard(p: Polynomial, written: Term) -> bool:
    """Whether the term is p with falling powers, in whichever variable."""
    if (monomials := standard_monomials(written)) is not None:
        return monomials == dict(p.terms())
    return written == polynomial_term(p, next(iter(variables(written)), "x"))

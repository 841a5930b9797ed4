"""The rules of differentiation. Each is a small function that applies to a term, or gives None."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    substitute,
    subterms,
    variables,
)
from exactschool.log.derivative import Derived, Rule
from exactschool.topics.derivative.products import Factorizer, Factors
from exactschool.topics.working.expansion import ONE, ZERO

Derive = Callable[[Term], Derived]

_MULTIPLIED_UP_TO = 4  # the degree of a polynomial that is quicker to multiply out


class Applied(NamedTuple):
    """`form` is the term as the rule needs it, and `put_in` the rule's formula with the parts."""

    method: Rule
    form: Term
    parts: tuple[Derived, ...]
    put_in: Term


def apply_a_rule(term: Term, derive: Derive, writer: Factorizer) -> Applied:
    """The rule that is shortest for this term. `derive` differentiates its parts."""
    if not variables(term):
        return Applied("constant", term, (), ZERO)
    term = _with_the_minus_inside(term, writer)
    for rule in (_power, _sum, _constant_factor, _product, _quotient, _logarithmic):
        applied = rule(term, derive, writer)
        if applied is not None:
            return applied
    return _chain(term, derive, writer)


def _with_the_minus_inside(term: Term, writer: Factorizer) -> Term:
    """(−u)·v or (−u)/v, which saves a use of the constant factor rule."""
    if _is_monomial(term, writer):
        return term
    match term:
        case Negation(Quotient(top, bottom)) if variables(top) and variables(bottom):
            return Quotient(negated(top), bottom)
        case Negation(Product(factors)) if len(list(filter(variables, factors))) > 1:
            return Product((negated(factors[0]), *factors[1:]))
    return term


def _power(term: Term, derive: Derive, writer: Factorizer) -> Applied | None:
    """(c·xⁿ)′ = c·n·xⁿ⁻¹, also for roots and for powers in the denominator."""
    x = writer.algebra.x
    if not _is_monomial(term, writer):
        return None
    factors = writer.factors(term)
    n = factors.powers.get(x)
    if n is None:
        return Applied("constant", writer.write(factors), (), ZERO)
    if n > 0 and n.denominator == 1:
        lowered = Factors(factors.coefficient * n, writer.of({x: n - 1}).powers)
        return Applied("power", writer.write(factors), (), writer.write(lowered))
    constant = writer.algebra.constant
    form = _scaled(constant(factors.coefficient), power_term(x, n))
    return Applied(
        "power", form, (), _scaled(constant(factors.coefficient * n), power_term(x, n - 1))
    )


def _sum(term: Term, derive: Derive, writer: Factorizer) -> Applied | None:
    """(u + v)′ = u′ + v′. A power of x times a sum of such powers is multiplied out first."""
    form = term if isinstance(term, Sum) else _as_sum_of_powers(term, writer)
    if not isinstance(form, Sum):
        return None
    parts = tuple(derive(_unsigned(addend)) for addend in form.terms)
    put_in = [
        _negative(part.derivative) if isinstance(addend, Negation) else part.derivative
        for addend, part in zip(form.terms, parts, strict=True)
    ]
    return Applied("sum", form, parts, sum_term(put_in))


def _constant_factor(term: Term, derive: Derive, writer: Factorizer) -> Applied | None:
    """(c·u)′ = c·u′."""
    match term:
        case Negation(inner):
            part = derive(inner)
            return Applied("factor", term, (part,), _negative(part.derivative))
        case Quotient(top, bottom) if not variables(bottom):
            part = derive(top)
            return Applied("factor", term, (part,), Quotient(part.derivative, bottom))
        case Call("degrees", inner):
            one_degree = Quotient(Constant("pi"), rational_term(180))
            return _constant_factor(Product((one_degree, inner)), derive, writer)
        case Product(factors):
            varying = [factor for factor in factors if variables(factor)]
            if len(varying) == 1:
                part = derive(varying[0])
                constants = [factor for factor in factors if not variables(factor)]
                return Applied("factor", term, (part,), _times(*constants, part.derivative))
    return None


def _product(term: Term, derive: Derive, writer: Factorizer) -> Applied | None:
    """(uv)′ = u′v + uv′. The factors in front that are polynomials make up u."""
    if not isinstance(term, Product):
        return None
    factors = term.factors
    cut = next(i for i, factor in enumerate(factors) if variables(factor)) + 1
    last = max(i for i, factor in enumerate(factors) if variables(factor))
    while cut < last and all(map(_is_polynomial, factors[: cut + 1])):
        cut += 1
    first, second = product_term(factors[:cut]), product_term(factors[cut:])
    if isinstance(factors[0], Negation):
        first = Negation(product_term([factors[0].operand, *factors[1:cut]]))
    u, v = derive(_multiplied_out(first, writer)), derive(second)
    form = term if u.term == first and u.term == _unsigned(first) else _times(u.term, v.term)
    put_in = Sum((_times(u.derivative, v.term), _times(u.term, v.derivative)))
    return Applied("product", form, (u, v), put_in)


def _quotient(term: Term, derive: Derive, writer: Factorizer) -> Applied | None:
    """(u/v)′ = (u′v − uv′)/v². A constant over v is left to the chain rule."""
    match term:
        case Quotient(top, bottom) if variables(top):
            top = _multiplied_out(top, writer)
        case Logarithm(base, argument) if variables(base):
            top, bottom = Call("ln", argument), Call("ln", base)
        case _:
            return None
    u, v = derive(top), derive(bottom)
    above = Sum((_times(u.derivative, v.term), Negation(_times(u.term, v.derivative))))
    put_in = Quotient(above, power_term(bottom, 2))
    return Applied("quotient", Quotient(top, bottom), (u, v), put_in)


def _logarithmic(term: Term, derive: Derive, writer: Factorizer) -> Applied | None:
    """f′ = f·(ln f)′, for a power in which both the base and the exponent vary."""
    if not (isinstance(term, Power) and variables(term.base) and variables(term.exponent)):
        return None
    part = derive(product_term([term.exponent, Call("ln", term.base)]))
    return Applied("logarithmic", term, (part,), _times(term, part.derivative))


def _chain(term: Term, derive: Derive, writer: Factorizer) -> Applied:
    """(g(u))′ = g′(u)·u′. With the variable itself for u, it is a basic derivative."""
    x = writer.algebra.x
    outer, inner = _outer_and_inner(term, x)
    if _is_monomial(outer, writer):
        factors = writer.factors(outer)
        n = factors.powers.get(x, mpq(0))
        slope = writer.write(Factors(factors.coefficient * n, writer.of({x: n - 1}).powers))
    else:
        slope = _basic_derivative(outer, x, writer)
    if inner == x:
        return Applied("basic", term, (), slope)
    part = derive(inner)
    put_in = _times(substitute(slope, {x.name: inner}), part.derivative)
    return Applied("chain", term, (Derived(outer, slope), part), put_in)


def _outer_and_inner(term: Term, x: Term) -> tuple[Term, Term]:
    match term:
        case Call(function, inner):
            return Call(function, x), inner
        case Logarithm(base, inner):
            return Logarithm(base, x), inner
        case Power(base, inner) if variables(inner):
            return Power(base, x), inner
        case Power(inner, exponent):
            return Power(x, exponent), inner
        case Quotient(top, Power(inner, exponent)) if _is_rational(exponent):
            return Quotient(top, Power(x, exponent)), inner
        case Quotient(top, Call("sqrt", inner)):
            return Quotient(top, Call("sqrt", x)), inner
    assert isinstance(term, Quotient)
    return Quotient(term.top, x), term.bottom


def _basic_derivative(outer: Term, x: Term, writer: Factorizer) -> Term:
    """The table that is learnt by heart."""
    match outer:
        case Power(Constant("e"), exponent) if exponent == x:
            return outer
        case Power(base, exponent) if exponent == x:
            return Product((outer, Call("ln", base)))
        case Power(_, exponent):
            lowered = writer.algebra.tidy(Sum((exponent, Negation(ONE))))
            return _scaled(exponent, Power(x, lowered))
        case Logarithm(base, _):
            return Quotient(ONE, Product((x, Call("ln", base))))
    assert isinstance(outer, Call)
    square = power_term(x, 2)
    one_minus_square = Sum((ONE, Negation(square)))
    table: dict[str, Term] = {
        "abs": Quotient(x, outer),
        "exp": outer,
        "ln": Quotient(ONE, x),
        "sin": Call("cos", x),
        "cos": Negation(Call("sin", x)),
        "tan": Quotient(ONE, power_term(Call("cos", x), 2)),
        "asin": Quotient(ONE, Call("sqrt", one_minus_square)),
        "acos": Negation(Quotient(ONE, Call("sqrt", one_minus_square))),
        "atan": Quotient(ONE, Sum((ONE, square))),
        "sinh": Call("cosh", x),
        "cosh": Call("sinh", x),
        "tanh": Quotient(ONE, power_term(Call("cosh", x), 2)),
        "asinh": Quotient(ONE, Call("sqrt", Sum((square, ONE)))),
        "acosh": Quotient(ONE, Call("sqrt", Sum((square, Negation(ONE))))),
        "atanh": Quotient(ONE, one_minus_square),
    }
    return table[outer.function]


def _is_monomial(term: Term, writer: Factorizer) -> bool:
    """Whether it is written as a constant times rational powers of x."""
    x = writer.algebra.x
    match term:
        case _ if term == x or not variables(term):
            return True
        case Negation(inner):
            return _is_monomial(inner, writer)
        case Product(factors):
            return all(_is_monomial(factor, writer) for factor in factors)
        case Quotient(top, bottom):
            return _is_monomial(top, writer) and _is_monomial(bottom, writer)
        case Call("sqrt", base):
            return base == x
        case Power(base, exponent):
            return base == x and _is_rational(exponent)
    return False


def _as_sum_of_powers(term: Term, writer: Factorizer) -> Term | None:
    """x + 4/x for (x² + 4)/x, and x³ − x² for x²(x − 1)."""
    if isinstance(term, Quotient) and variables(term.bottom):
        bracket, outside = term.top, Quotient(ONE, term.bottom)
        if not _is_monomial(outside, writer):
            return None
        bracket = _multiplied_out(bracket, writer)
    elif isinstance(term, Product):
        brackets = [factor for factor in term.factors if not _is_monomial(factor, writer)]
        others = product_term(factor for factor in term.factors if _is_monomial(factor, writer))
        if len(brackets) != 1 or not variables(others):
            return None
        bracket, outside = brackets[0], Quotient(others, ONE)
    else:
        return None
    if not isinstance(bracket, Sum) or not all(_is_monomial(t, writer) for t in bracket.terms):
        return None
    return sum_term(writer.write(writer.factors(Product((t, outside)))) for t in bracket.terms)


def _multiplied_out(term: Term, writer: Factorizer) -> Term:
    """A short product of polynomials as a sum; any other term as it is."""
    if not isinstance(_unsigned(term), Product) or not _is_polynomial(term):
        return term
    factors = writer.factors(term)
    degree = mpq(0)
    for base, n in factors.powers.items():
        p = writer.polynomial(base)
        if p is None:
            return term
        degree += p.degree * n
    has_bracket = any(isinstance(part, Sum) for part in subterms(term))
    return writer.algebra.tidy(term) if has_bracket and degree <= _MULTIPLIED_UP_TO else term


def _is_polynomial(term: Term) -> bool:
    for part in subterms(term):
        match part:
            case Call() | Logarithm() if variables(part):
                return False
            case Quotient(_, bottom) if variables(bottom):
                return False
            case Power(_, exponent) if variables(part):
                n = None if variables(exponent) else rational_exponent(exponent)
                if n is None or n < 0 or n.denominator != 1:
                    return False
    return True


def _is_rational(exponent: Term) -> bool:
    return not variables(exponent) and rational_exponent(exponent) is not None


def _unsigned(term: Term) -> Term:
    return term.operand if isinstance(term, Negation) else term


def _negative(term: Term) -> Term:
    return term if term == ZERO else negated(term)


def _scaled(constant: Term, term: Term) -> Term:
    product = product_term([_unsigned(constant), term])
    return Negation(product) if isinstance(constant, Negation) else product


def _times(*factors: Term) -> Term:
    """The product as it is put in: a factor 1 stays, and only the first may lead with a minus."""
    first, *others = factors
    if isinstance(first, Negation):
        return Negation(_times(first.operand, *others))
    parts: list[Term] = []
    for factor in factors:
        parts += factor.factors if isinstance(factor, Product) else [factor]
    return Product(tuple(parts))

"""Terms to and from SymPy, node by node: no text is ever handed to SymPy's parser."""

from typing import Any

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.expand import rational_value
from exactschool.arithmetic.algebraic import Algebraic, real_roots
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import to_rational
from exactschool.arithmetic.value_at import ValueAt
from exactschool.errors import InputError, printable
from exactschool.formula.build import negated, product_term, rational_term, root_term
from exactschool.formula.tree import (
    FUNCTIONS,
    Call,
    Constant,
    Logarithm,
    Negation,
    Numeral,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
)

_SYMPY_NAMES = {name: name for name in FUNCTIONS} | {"abs": "Abs", "ln": "log", "degrees": "rad"}
_OUR_NAMES = {theirs: ours for ours, theirs in _SYMPY_NAMES.items()}


def sympy_rational(value: mpq) -> Any:
    import sympy

    return sympy.Rational(int(value.numerator), int(value.denominator))


def sympy_decimal(text: str) -> Any:
    import sympy

    return sympy.Float(sympy_rational(to_rational(text)), max(15, len(text)))


def sympy_root(root: Algebraic) -> Any:
    import sympy

    descending = [int(c) for c in reversed(root.polynomial.integers)]
    index = sum(other < root for other in real_roots(root.polynomial))
    return sympy.CRootOf(sympy.Poly(descending, sympy.Symbol("x")), index)


def sympy_value(value: ValueAt) -> Any:
    import sympy

    x = sympy_root(value.x)
    top, bottom = (
        sympy.Add(*[sympy_rational(c) * x**power for power, c in p.terms()])
        for p in (value.function.top, value.function.bottom)
    )
    return top / bottom


def to_sympy(term: Term) -> Any:
    """SymPy simplifies as it builds, so the gaps of the term as written may be lost."""
    import sympy

    match term:
        case Numeral(value):
            return sympy_rational(value)
        case Variable(name):
            return sympy.Symbol(name, real=True)
        case Constant(name):
            return sympy.pi if name == "pi" else sympy.E
        case Negation(operand):
            return -to_sympy(operand)
        case Sum(terms):
            return sympy.Add(*[to_sympy(part) for part in terms])
        case Product(factors):
            return sympy.Mul(*[to_sympy(factor) for factor in factors])
        case Quotient(top, bottom):
            return to_sympy(top) / to_sympy(bottom)
        case Power(base, exponent):
            power = rational_value(exponent)
            if power is not None and power.denominator > 1 and power.denominator % 2:
                root = sympy.real_root(to_sympy(base), int(power.denominator))
                return root ** int(power.numerator)
            return to_sympy(base) ** to_sympy(exponent)
        case Call(function, argument):
            return getattr(sympy, _SYMPY_NAMES[function])(to_sympy(argument))
        case Logarithm(base, argument):
            return sympy.log(to_sympy(argument), to_sympy(base))


def from_sympy(expression: Any, depth: int = 0) -> Term:
    limits.make_room_for_nesting()
    limits.require_within(depth, 3 * limits.NESTING, "limits.nesting")
    kind = type(expression).__name__
    if kind in ("Poly", "PurePoly"):
        return from_sympy(expression.as_expr(), depth)
    if getattr(expression, "is_Rational", False):
        return rational_term(mpq(expression.p, expression.q))
    if getattr(expression, "is_Float", False):
        is_double = expression._prec == 53
        return rational_term(to_rational(float(expression) if is_double else str(expression)))
    if kind in ("Pi", "Exp1"):
        return Constant("pi" if kind == "Pi" else "e")
    if kind == "Symbol" and expression.name != "e" and expression.name.isalpha():
        return Variable(expression.name)
    if kind == "Add":
        return Sum(tuple([from_sympy(part, depth + 1) for part in expression.as_ordered_terms()]))
    if kind in ("Mul", "Pow"):
        return _product(expression.args if kind == "Mul" else [expression], depth + 1)
    if kind in _OUR_NAMES and len(expression.args) == 1:
        return Call(_OUR_NAMES[kind], from_sympy(expression.args[0], depth + 1))
    raise InputError("reader.sympy", part=printable(str(expression), 40))


def _product(factors: Any, depth: int) -> Term:
    """Negative powers go below a fraction bar, and the sign in front."""
    above: list[Term] = []
    below: list[Term] = []
    negative = False
    for factor in factors:
        if factor.is_Rational:
            negative ^= factor.p < 0
            above.append(rational_term(abs(factor.p)))
            below += [rational_term(factor.q)] * (factor.q != 1)
        elif not factor.is_Pow:
            above.append(from_sympy(factor, depth))
        elif factor.exp.is_Rational and factor.exp.p < 0:
            below.append(_power(factor.base, -factor.exp, depth))
        else:
            above.append(_power(factor.base, factor.exp, depth))
    term = Quotient(product_term(above), product_term(below)) if below else product_term(above)
    return negated(term) if negative else term


def _power(base: Any, exponent: Any, depth: int) -> Term:
    inner = from_sympy(base, depth)
    if exponent.is_Rational and exponent.p == 1:
        return root_term(inner, exponent.q)
    return Power(inner, from_sympy(exponent, depth))


def proposed_factors(p: Polynomial) -> list[tuple[Polynomial, int]]:
    """SymPy's factors of p over the rationals, each primitive, with their exponents."""
    import sympy

    descending = [int(c) for c in reversed(p.integers)]
    _, factors = sympy.Poly(descending, sympy.Symbol("x")).factor_list()
    return [
        (Polynomial([int(c) for c in reversed(factor.all_coeffs())]).primitive(), int(power))
        for factor, power in factors
    ]


def proposed_degrees(p: Polynomial, prime: int) -> list[int] | None:
    """Of the irreducible factors modulo a prime; None if one is repeated, or the degree falls."""
    from sympy import ZZ
    from sympy.polys.galoistools import gf_ddf_zassenhaus, gf_from_int_poly, gf_monic, gf_sqf_p

    reduced = gf_from_int_poly([int(c) for c in reversed(p.integers)], prime)
    if len(reduced) <= p.degree or not gf_sqf_p(reduced, prime, ZZ):
        return None
    groups = gf_ddf_zassenhaus(gf_monic(reduced, prime, ZZ)[1], prime, ZZ)
    return sorted(int(n) for product, n in groups for _ in range((len(product) - 1) // n))

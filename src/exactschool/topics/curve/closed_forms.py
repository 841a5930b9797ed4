"""The value of a function at a root, in a closed form wherever one is found."""

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.one_fraction import fraction_term
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.powers import rational_power
from exactschool.analysis.simplify import quadratic_roots
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.lattice import precision_for, quadratic_through
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import ZERO, bit_size
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.arithmetic.tower.element import Element
from exactschool.arithmetic.value_at import ValueAt, length_bits

_PLAIN_BITS = 48  # of the coefficients of a quadratic equation that is always looked for
_LARGEST_FIELD = 256  # a degree; a larger sum of radicals is slow to check, and tells little


def rational_image(f: RationalFunction, x: ExactReal, thorough: bool = True) -> ExactReal:
    """f(x). A `thorough` search for a surd allows for coefficients as long as those of f."""
    root = x.algebraic
    if x.known_value is not None:
        return ExactReal.rational(f(x.known_value))
    if not isinstance(root, Algebraic):
        return x.value_of(fraction_term(f, "x"))
    value, field = ValueAt(f, root), Field()
    found: Element | None = None
    if root.known_value is None:
        length = max(map(bit_size, (*f.top.coefficients, *f.bottom.coefficients)))
        if root.polynomial.degree > 2:
            found = _as_surd(value, _PLAIN_BITS + 2 * length if thorough else _PLAIN_BITS, field)
        if found is None and x.form is not None:
            found = _in_radicals(value, field)
    term = None if found is None else field.term(found)
    return ExactReal.value_at(value, term)


def _as_surd(value: ValueAt, bits: int, field: Field) -> Element | None:
    """As a + b√d. A lattice suggests the quadratic equation, and exact arithmetic confirms it."""
    size = int(value.enclosure(0).magnitude).bit_length()
    if size > bits:
        return None
    guess = quadratic_through(value.enclosure(precision_for(bits) + size + 2).lower, bits)
    return _surd_root(guess, value, field) if guess and value.is_root_of(guess) else None


def _surd_root(q: Polynomial, value: ValueAt, field: Field) -> Element:
    """The root of q, of degree 1 or 2, that the value is."""
    first, *others = quadratic_roots(q, field)
    surd = others[0] if others and value > -q.coefficient(1) / q.leading / 2 else first
    value.is_root_of(_equation(surd))  # so that a rational value is known as one
    return surd


def _equation(surd: Element) -> Polynomial:
    """(x − a)² − b²d for a + b√d, and x − a for a rational."""
    a = surd.parts.get(0, ZERO)
    square = ((surd - a) * (surd - a)).rational
    assert isinstance(a, mpq)
    return (X - a) ** 2 - square if square else X - a


def _in_radicals(value: ValueAt, field: Field) -> Element | None:
    """For x = shift + t, where tⁿ is a surd u, the value is a sum of multiples of 1, t, … tⁿ⁻¹."""
    found = _as_radical(value.x, field)
    if found is None:
        return None
    shift, n, u = found
    modulus = _equation(u).in_powers_of(n)
    in_t = _as_polynomial(value.function.of(X + shift), modulus)
    multiples = [u * in_t.coefficient(n + k) + in_t.coefficient(k) for k in range(n)]
    exponents = [k for k in range(1, n) if multiples[k].parts]
    is_long = len(exponents) > 1 or (exponents and u.rational is None)
    if is_long and modulus.degree * n ** len(exponents) > _LARGEST_FIELD:
        return None
    total = multiples[0]
    if not exponents:
        value.is_root_of(_equation(total))  # later comparisons profit
    for k in exponents:
        size = rational_power(field, abs(u), mpq(k, n))
        total += multiples[k] * size * value.x.compare(shift) ** k
    return total


def _as_radical(x: Algebraic, field: Field) -> tuple[mpq, int, Element] | None:
    """A shift, and the least n for which (x − shift)ⁿ is a surd."""
    p = x.polynomial
    if p.degree == 2:
        return ZERO, 1, _surd_root(p, ValueAt(RationalFunction(X), x), field)
    shift = -p.coefficient(p.degree - 1) / p.leading / p.degree
    bits = _PLAIN_BITS + length_bits(p(X + shift))
    for n in range(1, p.degree + 1):
        power = RationalFunction((X - shift) ** n)
        if p.degree % n == 0 and (surd := _as_surd(ValueAt(power, x), bits, field)):
            return shift, n, surd
    return None


def _as_polynomial(f: RationalFunction, modulus: Polynomial) -> Polynomial:
    """A polynomial with the values of f at the roots of the modulus, by Euclid's algorithm."""
    modulus //= modulus.gcd(f.bottom)
    rest, next_rest = modulus, f.bottom % modulus
    multiple, next_multiple = Polynomial(), UNIT  # multiple·bottom ≡ rest throughout
    while next_rest:
        quotient, remainder = divmod(rest, next_rest)
        rest, next_rest = next_rest, remainder
        multiple, next_multiple = next_multiple, multiple - quotient * next_multiple
    return f.top * multiple / rest.leading % modulus

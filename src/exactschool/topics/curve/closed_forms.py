"""The value of a function at a root, in a closed form wherever one is found."""

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.surds import Surd, opposite, quadratic_roots, real_nth_roots
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.lattice import precision_for, quadratic_through
from exactschool.arithmetic.polynomial import Polynomial, X
from exactschool.arithmetic.rational import ZERO, bit_size
from exactschool.arithmetic.rational_function import UNIT, RationalFunction
from exactschool.arithmetic.value_at import ValueAt, length_bits
from exactschool.formula.build import sum_term
from exactschool.formula.tree import Negation, Term
from exactschool.log.values import Number, number_of
from exactschool.topics.solve.examination import root_of

_PLAIN_BITS = 48  # of the coefficients of a quadratic equation that is always looked for
_LARGEST_FIELD = 256  # a degree; a larger sum of radicals is slow to check, and tells little


def value_at(f: RationalFunction, x: Number, digits: int, thorough: bool = True) -> Number:
    """f(x). A `thorough` search for a surd allows for coefficients as long as those of f."""
    root = root_of(x)
    value, term = ValueAt(f, root), None
    if root.known_value is None:
        length = max(map(bit_size, (*f.top.coefficients, *f.bottom.coefficients)))
        if root.polynomial.degree > 2:
            surd = _as_surd(value, _PLAIN_BITS + 2 * length if thorough else _PLAIN_BITS)
            term = surd.term() if surd else None
        if term is None and x.exact is not None:
            term = _in_radicals(value)
    return number_of(ExactReal.value_at(value, term), digits)


def _as_surd(value: ValueAt, bits: int) -> Surd | None:
    """A lattice suggests the quadratic equation, and exact arithmetic confirms it."""
    size = int(value.enclosure(0).magnitude).bit_length()
    if size > bits:
        return None
    guess = quadratic_through(value.enclosure(precision_for(bits) + size + 2).lower, bits)
    return _surd_root(guess, value) if guess and value.is_root_of(guess) else None


def _surd_root(q: Polynomial, value: ValueAt) -> Surd:
    """The root of q, of degree 1 or 2, that the value is."""
    first, *others = quadratic_roots(q)
    surd = others[0] if others and value > -q.coefficient(1) / q.leading / 2 else first
    value.is_root_of(_equation(surd))  # so that a rational value is known as one
    return surd


def _equation(surd: Surd) -> Polynomial:
    shifted = X - surd.rational
    return shifted**2 - surd.multiple**2 * surd.radicand if surd.multiple else shifted


def _in_radicals(value: ValueAt) -> Term | None:
    """For x = shift + t, where tⁿ is a surd u, the value is a sum of multiples of 1, t, … tⁿ⁻¹."""
    found = _as_radical(value.x)
    if found is None:
        return None
    shift, n, u = found
    modulus = _equation(u).in_powers_of(n)
    in_t = _as_polynomial(value.function.of(X + shift), modulus)
    parts = [Polynomial(in_t.coefficients[k::n]) for k in range(n)]  # each a + b·u
    radicals = sum(map(bool, parts[1:]))
    if (
        radicals > 1 or (radicals and u.multiple)
    ) and modulus.degree * n**radicals > _LARGEST_FIELD:
        return None
    if not any(parts[1:]):
        value.is_root_of(_equation(_linear_in(u, parts[0])))  # later comparisons profit
    side, terms = value.x.compare(shift), []
    for k, part in enumerate(parts):
        multiple = _linear_in(u, part)
        if k == 0 or not part:
            terms.append(multiple.term())
            continue
        power = _linear_in(u, part**n * X**k % _equation(u))  # the nth power of multiple·tᵏ
        size = real_nth_roots(power.scaled(mpq(power.sign())), n)[-1]
        terms.append(size if multiple.sign() * side**k > 0 else opposite(size))
    return sum_term(sorted(terms, key=lambda term: n > 1 and isinstance(term, Negation)))


def _linear_in(u: Surd, p: Polynomial) -> Surd:
    return u.scaled(p.coefficient(1), plus=p.coefficient(0))


def _as_radical(x: Algebraic) -> tuple[mpq, int, Surd] | None:
    """A shift, and the least n for which (x − shift)ⁿ is a surd."""
    p = x.polynomial
    if p.degree == 2:
        return ZERO, 1, _surd_root(p, ValueAt(RationalFunction(X), x))
    shift = -p.coefficient(p.degree - 1) / p.leading / p.degree
    bits = _PLAIN_BITS + length_bits(p(X + shift))
    for n in range(1, p.degree + 1):
        power = RationalFunction((X - shift) ** n)
        if p.degree % n == 0 and (surd := _as_surd(ValueAt(power, x), bits)):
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

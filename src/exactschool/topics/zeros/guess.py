"""Guesses a closed form for a number from its digits, and keeps only a guess that is proved."""

from collections.abc import Iterable, Iterator
from itertools import islice, pairwise

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.calculus.function import BASE_BITS, depth
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.simplify import quadratic_roots, simplified
from exactschool.analysis.values.constant import compare, enclose
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.lattice import bits_within, quadratic_through
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.rational import ONE, ceil_log2, power_of_two
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.arithmetic.simplest import simplest_fraction
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import power_term, rational_term, scaled_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Power,
    Quotient,
    Term,
    Variable,
    subterms,
    variables,
)
from exactschool.limits import check_time
from exactschool.topics.zeros.undo import quadratic_solutions, solutions

GUESS_BITS = 256  # a number should be known this well
_SIMPLE_BITS = 64
_QUADRATIC_BITS = 40  # of the coefficients of a guessed equation
_LONGEST_FORM = 40
_MOST_PROBES = 12


def closed_form(g: Term, around: Interval, only_simple: bool = False) -> Term | None:
    """A term in the interval at which g is proved to be 0."""
    for guess in simple_forms(around):
        if _is_zero_in(g, guess, around):
            return guess
    if only_simple or around.width > power_of_two(-GUESS_BITS // 2) or not variables(g):
        return None
    forms = set(_simplified_near(_undone(g, around), around))
    short = [form for form in forms if _length(form) <= _LONGEST_FORM]
    ordered = sorted(short, key=_plainness)
    return next((form for form in ordered if _is_zero_in(g, form, around)), None)


def simple_forms(around: Interval) -> Iterator[Term]:
    """A short fraction, a rational multiple of π, and a quadratic irrational in the interval."""
    if (fraction := simplest_fraction(around, _SIMPLE_BITS)) is not None:
        yield rational_term(fraction)
    bits = depth(around) + BASE_BITS
    pi = Outward(bits).pi().interval(bits)
    if turns := simplest_fraction(around / pi, _SIMPLE_BITS // 2):
        yield scaled_term(turns, Constant("pi"))
    if (p := _quadratic(around)) is not None:
        field = Field()
        yield from _simplified_near(map(field.term, quadratic_roots(p, field)), around)


def _quadratic(around: Interval) -> Polynomial | None:
    """A short equation of degree two that changes its sign in the interval."""
    if not around.width:
        return None
    known = min(-ceil_log2(around.width), GUESS_BITS) - ceil_log2(max(around.magnitude, ONE))
    bits = min(bits_within(known), _QUADRATIC_BITS)
    p = quadratic_through(around.midpoint, bits) if bits > 0 else None
    if p is None or p.degree != 2 or p.sign_at(around.lower) == p.sign_at(around.upper):
        return None
    return p


def _simplified_near(guesses: Iterable[Term], around: Interval) -> Iterator[Term]:
    for guess in guesses:
        try:
            if enclose(guess, GUESS_BITS).intersection(around) is not None:
                yield simplified(guess)
        except (InputError, UndecidedError):
            check_time()


def _undone(g: Term, around: Interval) -> Iterator[Term]:
    """Where a part of g has a simple value, as sin x = 1/3, undoing that part gives x."""
    yield from solutions(g, rational_term(0), around)
    yield from quadratic_solutions(g)
    outward = Outward(depth(around) + BASE_BITS)
    x = outward.between(around.lower, around.upper)
    for part in _probes(g):
        check_time()
        try:
            value = Evaluator(part)(outward, x)
        except InputError:
            continue
        if value.is_within(GUESS_BITS * 2 // 3) and value.exponent < _SIMPLE_BITS:
            for form in simple_forms(value.interval(GUESS_BITS + BASE_BITS)):
                yield from solutions(part, form, around)


def _probes(g: Term) -> list[Term]:
    """The parts in which the variable stands once, tan u with sin u or cos u, ln x and x²."""
    found: dict[Term, None] = {}
    for part in subterms(g):
        if len(found) >= _MOST_PROBES:
            break
        if isinstance(part, Variable) or not variables(part):
            continue
        if sum(isinstance(inner, Variable) for inner in subterms(part)) == 1:
            found[part] = None
            if isinstance(part, Call) and part.function in ("sin", "cos"):
                found[Call("tan", part.argument)] = None
    x = Variable(variables(g)[0])
    return [*found, Call("ln", x), power_term(x, 2), *_quotients_of_powers(g, x)]


def _quotients_of_powers(g: Term, x: Term) -> Iterator[Term]:
    """2ˣ = 3ˣ⁻¹ becomes simple as (3/2)ˣ = 3."""
    growths = [
        Power(part.base, slope)
        for part in islice(subterms(g), 10 * _LONGEST_FORM)
        if isinstance(part, Power) and not variables(part.base) and variables(part.exponent)
        if not variables(slope := derivative(part.exponent))
    ]
    for slower, faster in pairwise(growths[:3]):
        yield Power(Quotient(faster, slower), x)


def _length(term: Term) -> int:
    return sum(1 for _ in subterms(term))


def _plainness(form: Term) -> tuple[bool, int, int, str]:
    calls = sum(isinstance(part, Call) for part in subterms(form))
    return _has_nested_roots(form), _length(form), calls, repr(form)


def _has_nested_roots(term: Term) -> bool:
    """Whether a root stands inside another, or inside a function."""
    arguments = [part.argument for part in subterms(term) if isinstance(part, Call)]
    inner = (part for argument in arguments for part in subterms(argument))
    return any(isinstance(part, Call) and part.function == "sqrt" for part in inner)


def _is_zero_in(g: Term, guess: Term, around: Interval) -> bool:
    try:
        ends = [compare(guess, rational_term(end)) for end in (around.lower, around.upper)]
        return ends[0] >= 0 >= ends[1] and sign_at(g, guess) == 0
    except (InputError, UndecidedError):
        check_time()
        return False

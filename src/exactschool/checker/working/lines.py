"""Checks the lines that do the same to each side."""

from exactschool import limits
from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.analysis.sets import RealSet
from exactschool.analysis.signs_at import compare_constants, constant_sign
from exactschool.checker.audit import checks, require
from exactschool.checker.working.state import ZERO, Working, one_side, simple
from exactschool.formula.build import negated, rational_term, replaced
from exactschool.formula.statement import Comparison, Statement
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    variables,
)
from exactschool.log.working import (
    PLACEHOLDER,
    Add,
    Apply,
    DivideByCosine,
    Raise,
    Rewrite,
    Scale,
    Swap,
)

_ONE, _PI = rational_term(1), Constant("pi")
_RISING = ("ln", "asin", "atan", "sinh", "tanh", "asinh", "acosh", "atanh")


def require_same(found: Statement, expected: Comparison, state: Working) -> None:
    """The same relations, between equal sides."""
    require(isinstance(found, Comparison) and found.relations == expected.relations, "after")
    assert isinstance(found, Comparison)
    for side, other in zip(found.sides, expected.sides, strict=True):
        state.require_equal(side, other, "after")


@checks(Working, Rewrite)
def _rewrite(step: Rewrite, state: Working) -> None:
    require_same(step.after, state.begin_line(step, may_hold_k=True), state)


@checks(Working, Swap)
def _swap(step: Swap, state: Working) -> None:
    require(step.after == state.begin_line(step, may_hold_k=True).swapped(), "after")


@checks(Working, Add)
def _add(step: Add, state: Working) -> None:
    before = state.begin_line(step, may_hold_k=True)
    state.require_defined([step.term], "term")
    expected = before.with_sides(Sum((side, step.term)) for side in before.sides)
    # An equation whose left side becomes 0 may be written the other way round.
    is_turned = (
        isinstance(step.after, Comparison) and step.after.left != ZERO and not before.is_order
    )
    if is_turned and state.identities.are_equal(expected.left, ZERO):
        expected = expected.swapped()
    require_same(step.after, expected, state)


@checks(Working, Scale)
def _scale(step: Scale, state: Working) -> None:
    before = state.begin_line(step, may_hold_k=not variables(step.term))
    require(set(variables(step.term)) <= {state.x.name}, "term")
    state.require_defined([step.term], "term")
    require(step.sign or not before.is_order, "sign")
    signs = frozenset({step.sign}) if step.sign else SIGNS_WANTED["≠"]
    require(state.region.has_signs(step.term, signs), "sign")
    sides = [
        Quotient(s, step.term) if step.divides else Product((s, step.term)) for s in before.sides
    ]
    require_same(step.after, before.with_sides(sides, reverse=step.sign < 0), state)


@checks(Working, Apply)
def _apply(step: Apply, state: Working) -> None:
    before, after = state.begin_line(step), simple(step.after, "after")
    require(step.falls == (_direction(step.function, before, state) < 0), "falls")
    inner, outer = (after, before) if step.taken_off else (before, after)
    applied = [substitute(step.function, {PLACEHOLDER: side}) for side in inner.sides]
    state.require_defined(applied, "function")
    require_same(outer, inner.with_sides(applied, reverse=step.falls), state)


def _direction(function: Term, before: Comparison, state: Working) -> int:
    """1 for a function that rises on all of its domain, and −1 for one that falls."""
    t = Variable(PLACEHOLDER)
    direction = 0
    match function:
        case Call(name, argument) if argument == t:
            direction = 1 if name in _RISING else -1 if name == "acos" else 0
        case Logarithm(base, argument) if argument == t and variables(base):
            # To any one base, it takes no value twice: enough for an equation.
            direction = int(not before.is_order and PLACEHOLDER not in variables(base))
        case Logarithm(base, argument) | Power(base, argument) if argument == t and not variables(
            base
        ):
            direction = compare_constants(base, _ONE) if constant_sign(base) > 0 else 0
        case Power(base, exponent) if base == t and not variables(exponent):
            n = rational_value(exponent)
            direction = int(constant_sign(exponent) > 0 and (n is None or n.numerator % 2 == 1))
    require(direction, "function")
    return direction


@checks(Working, Raise)
def _raise(step: Raise, state: Working) -> None:
    before = simple(state.begin_line(step), "before")
    require(2 <= step.exponent <= limits.RATIONAL_FUNCTION_DEGREE, "exponent")
    if step.gains:
        require(before.relation == "=" and step.exponent % 2 == 0, "gains")
        state.has_gained = True
    elif step.exponent % 2 == 0:
        require(all(state.region.has_signs(s, SIGNS_WANTED["≥"]) for s in before.sides), "gains")
    powers = [Power(side, rational_term(step.exponent)) for side in before.sides]
    require_same(step.after, before.with_sides(powers), state)


@checks(Working, DivideByCosine)
def _divide_by_cosine(step: DivideByCosine, state: Working) -> None:
    """The equation is p(sin u, cos u) = 0, where p(±1, 0) is not 0."""
    state.begin(step.before)
    before, u = simple(step.before, "before"), step.angle
    require(before.relation == "=" and 0 < step.power <= limits.RATIONAL_FUNCTION_DEGREE, "power")
    slope = state.identities.ratio(derivative(u), _ONE)
    require(slope is not None and variables(u) == [state.x.name], "angle")
    assert slope is not None
    state.require_defined([u], "angle")
    a, b = state.constants.term(slope), substitute(u, {state.x.name: ZERO})
    state.require_equal(u, Sum((Product((a, state.x)), b)), "angle")
    cosine = Call("cos", u)
    for sine in (_ONE, negated(_ONE)):
        value = replaced(replaced(one_side(before), cosine, ZERO), Call("sin", u), sine)
        require(not variables(value) and constant_sign(value), "before")
    zero = ExactReal.of(Quotient(Sum((Quotient(_PI, rational_term(2)), negated(b))), a))
    period = ExactReal.of(Quotient(_PI, Call("abs", a)))
    zeros = RealSet.repeating(RealSet.points([zero]), period)
    if not state.region.has_signs(cosine, SIGNS_WANTED["≠"]):
        state.region = state.region.narrowed(zeros.complement(), (cosine, SIGNS_WANTED["≠"]))
    state.begin_line(step)
    divisor = Power(cosine, rational_term(step.power))
    require_same(step.after, before.with_sides(Quotient(s, divisor) for s in before.sides), state)

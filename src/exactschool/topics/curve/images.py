"""f(−x) and f(x + p), written so that it shows where they are ±f(x)."""

from collections.abc import Callable

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    map_children,
    substitute,
    variables,
)
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.angles import PI, is_trigonometric
from exactschool.topics.working.expansion import ONE

_EVEN = ("abs", "cos", "cosh")
_ODD = ("degrees", "sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh")


def mirror_image(term: Term, algebra: SchoolAlgebra | None) -> Term:
    """f(−x). Without an `algebra`, nothing is multiplied out to compare it with f(x)."""

    def turn(part: Term) -> Term | None:
        return Negation(part) if isinstance(part, Variable) else None

    return _image(term, turn, algebra)


def shifted_image(term: Term, shift: Term, algebra: SchoolAlgebra) -> Term:
    """f(x + shift)."""

    def turn(part: Term) -> Term | None:
        if isinstance(part, Variable):
            return Sum((part, shift))
        line = None
        if isinstance(part, Call) and is_trigonometric(part):
            line = algebra.linear(part.argument)
        if not isinstance(part, Call) or line is None:
            return None
        quarters = (2 * line[0] * algebra.field.value(shift) / algebra.field.value(PI)).rational
        if quarters is None or quarters.denominator != 1:
            return substitute(part, {algebra.x.name: Sum((algebra.x, shift))})
        return _turned(part, int(quarters))

    return _image(term, turn, algebra)


def _turned(call: Call, quarters: int) -> Term:
    """The function of an angle that is so many right angles larger."""
    if call.function == "tan":
        return Negation(Quotient(ONE, call)) if quarters % 2 else call
    sine, cosine = Call("sin", call.argument), Call("cos", call.argument)
    cycle: list[Term] = [sine, cosine, Negation(sine), Negation(cosine)]
    return cycle[(cycle.index(call) + quarters) % 4]


def _image(term: Term, turn: Callable[[Term], Term | None], algebra: SchoolAlgebra | None) -> Term:
    if not variables(term):
        return term
    if (turned := turn(term)) is not None:
        return turned
    image = map_children(term, lambda child: _image(child, turn, algebra))
    if isinstance(term, Sum) and children(image) == tuple(map(negated, term.terms)):
        return Negation(term)
    image = _with_sign_in_front(image)
    if algebra is None or image in (term, negated(term)):
        return image
    if isinstance(term, Sum | Product | Quotient):
        for candidate in (term, Negation(term)):
            if _are_equal(image, candidate, algebra):
                return candidate
    match term, image:
        case Call("ln", u), Call("ln", v) if _are_equal(Product((u, v)), ONE, algebra):
            return Negation(term)
    return image


def _with_sign_in_front(term: Term) -> Term:
    """For a term whose parts have theirs in front already."""
    match term:
        case Negation(inner):
            return negated(inner)
        case Sum(parts):
            return sum_term(parts) if any(isinstance(part, Sum) for part in parts) else term
        case Product() | Quotient():
            signs = sum(isinstance(part, Negation) for part in children(term))
            bare = map_children(term, lambda p: p.operand if isinstance(p, Negation) else p)
            return Negation(bare) if signs % 2 else bare
        case Call(function, Negation(inner)) if function in _EVEN:
            return Call(function, inner)
        case Call(function, Negation(inner)) if function in _ODD:
            return Negation(Call(function, inner))
        case Power(Negation(inner), exponent) if not variables(exponent):
            n = rational_exponent(exponent)
            if n is not None and n.denominator % 2:
                power = Power(inner, exponent)
                return Negation(power) if n.numerator % 2 else power
    return term


def _are_equal(first: Term, second: Term, algebra: SchoolAlgebra) -> bool:
    """Whether they multiply out alike, once the denominators are cleared."""
    return not algebra.expand(_one_fraction(Sum((first, Negation(second))))[0])


def _one_fraction(term: Term) -> tuple[Term, Term]:
    match term:
        case Negation(inner):
            top, bottom = _one_fraction(inner)
            return Negation(top), bottom
        case Sum(parts):
            top, bottom = rational_term(0), ONE
            for above, below in map(_one_fraction, parts):
                top = Sum((product_term([top, below]), product_term([above, bottom])))
                bottom = product_term([bottom, below])
            return top, bottom
        case Product(parts):
            tops, bottoms = zip(*map(_one_fraction, parts), strict=True)
            return product_term(tops), product_term(bottoms)
        case Quotient(above, below):
            (a, b), (c, d) = _one_fraction(above), _one_fraction(below)
            return product_term([a, d]), product_term([b, c])
        case Power(base, exponent) if not variables(exponent):
            n = rational_exponent(exponent)
            if n is not None and n.denominator == 1:
                top, bottom = (power_term(part, abs(n)) for part in _one_fraction(base))
                return (top, bottom) if n > 0 else (bottom, top)
    return term, ONE

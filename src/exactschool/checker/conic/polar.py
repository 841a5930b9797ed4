"""Checks the conversions between a polar equation and one in x and y."""

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.analysis.radicals.polar import (
    PolarPolynomial,
    in_r_and_theta,
    is_polar,
    polar_fraction,
)
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.state import Transforming, Values, equal, parallel, squared_distance
from exactschool.errors import UndefinedError
from exactschool.formula.build import power_term, rational_term
from exactschool.formula.tree import (
    Call,
    Negation,
    Product,
    Sum,
    Term,
    substitute,
    variables,
)
from exactschool.log.conic import Invariants, TransformBack
from exactschool.log.conic.forms import COS, SIN, Pair, R, X, Y
from exactschool.log.conic.steps import ConvertPolar, LocatePoint, ReadPolar, WritePolar

_FOCAL = ((1, 0, 0), (1, 1, 0), (1, 0, 1), (0, 0, 0))  # r, r cos θ, r sin θ and 1
_SAMPLES = ((2, 30), (3, 135), (5, 240), (7, 315), (-1, 60), (4, 0), (6, 90))  # r, and θ in degrees
_IN_POLAR = {"x": Product((R, COS)), "y": Product((R, SIN))}


def _difference(sides: Pair) -> Term:
    return Sum((sides[0], Negation(sides[1])))


def _polynomial(term: Term, state: Transforming, key: str) -> PolarPolynomial:
    top, bottom = polar_fraction(substitute(term, _IN_POLAR), state.field)
    require(bottom.terms.keys() == {(0, 0, 0)}, key)
    return top * PolarPolynomial({(0, 0, 0): 1 / bottom.terms[0, 0, 0]})


def _are_multiples(p: PolarPolynomial, q: PolarPolynomial) -> bool:
    if p.terms.keys() != q.terms.keys():
        return False
    return parallel(list(p.terms.values()), [q.terms[powers] for powers in p.terms])


def _read_equation(state: Transforming) -> PolarPolynomial:
    """Clears the fractions, and confirms that at some points."""
    reading, field = state.exercise.equation, state.field
    require(reading and is_polar(reading) and reading.relation in (None, "="), "rule")
    assert reading is not None
    term = in_r_and_theta(reading.difference)
    top, bottom = polar_fraction(term, field)
    for r, degrees in _SAMPLES:
        point = {"r": rational_term(r), "θ": Call("degrees", rational_term(degrees))}
        try:
            value = field.value(substitute(term, point))
        except UndefinedError:
            continue
        bases = [field.value(substitute(base, point)) for base in (R, COS, SIN)]
        excess = top + bottom * PolarPolynomial.of([((0, 0, 0), -value)])
        total = field.number(0)
        for powers, c in excess.terms.items():
            for base, power in zip(bases, powers, strict=True):
                for _ in range(power):
                    c *= base
            total += c
        require(not total.sign(), "equation")
    return top


def _focal(p: PolarPolynomial, state: Transforming, key: str) -> Values:
    """(m, α, β, n) of m·r + α·r cos θ + β·r sin θ + n."""
    require({_FOCAL[0], _FOCAL[3]} <= p.terms.keys() <= set(_FOCAL), key)
    return [p.terms.get(powers, state.field.number(0)) for powers in _FOCAL]


def _squared(focal: Values) -> Bivariate:
    m, alpha, beta, n = focal
    line = Bivariate.linear(alpha, beta, n)
    return Bivariate.of([((2, 0), m * m), ((0, 2), m * m)]) - line * line


def _line(terms: tuple[Term, ...], state: Transforming) -> Values:
    a, b, c = state.values(terms, "directrix")
    require((a.sign() and b.sign()) or equal(a + b, 1), "directrix")
    return a, b, c


@checks(Transforming, ReadPolar)
def _read_polar(step: ReadPolar, state: Transforming) -> None:
    state.starts(step)
    m, alpha, beta, n = _focal(_read_equation(state), state, "rule")
    state.require_value(step.top, -n / m, "top")
    state.require_values(step.bottom, (alpha / m, beta / m), "bottom")
    e, distance = (
        state.value(step.eccentricity, "eccentricity"),
        state.value(step.distance, "distance"),
    )
    require(e.sign() > 0 and equal(e * e * m * m, alpha * alpha + beta * beta), "eccentricity")
    require(equal(e * distance, abs(n / m)), "distance")
    require(parallel(_line(step.directrix, state), (alpha, beta, n)), "directrix")
    require(step.type == ("ellipse", "parabola", "hyperbola")[(e - 1).sign() + 1], "type")


@checks(Transforming, ConvertPolar)
def _convert_polar(step: ConvertPolar, state: Transforming) -> None:
    if state.done:
        state.follows(step, (ReadPolar,))
    else:
        state.starts(step)
    cleared = _polynomial(_difference(step.cleared), state, "cleared")
    require(_are_multiples(cleared, _read_equation(state)), "cleared")
    require(step.power == max(j + k - i for i, j, k in cleared.terms) in (0, 1), "power")
    raised = cleared * _polynomial(power_term(R, step.power), state, "power")
    for key in ("raised", "mixed"):
        found = _polynomial(_difference(getattr(step, key)), state, key)
        require(not (found + -raised).terms, key)
    require("θ" not in variables(_difference(step.mixed)), "mixed")
    if step.squared:
        expected = _squared(_focal(cleared, state, "squared"))
        require(variables(step.mixed[0]) == ["r"] and "r" not in variables(step.mixed[1]), "mixed")
    else:
        expected = Bivariate({})
        circle = state.polynomial(Sum((power_term(X, 2), power_term(Y, 2))), "cartesian")
        for (i, j, k), c in raised.terms.items():
            require((i - j - k) % 2 == 0, "squared")
            part = Bivariate({(j, k): c})
            for _ in range((i - j - k) // 2):
                part *= circle
            expected += part
    cartesian = state.difference(step.cartesian, "cartesian")
    require(not any(c.sign() for c in (cartesian - expected).terms.values()), "cartesian")
    state.set_equation(cartesian, "cartesian")
    general = state.multiple(step.general, cartesian, "general")
    if step.squared:
        state.set_equation(general, "general")


@checks(Transforming, WritePolar)
def _write_polar(step: WritePolar, state: Transforming) -> None:
    state.follows(step, (LocatePoint, TransformBack, Invariants))
    require(set(variables(step.term)) <= {"θ"} and state.located, "term")
    top, _ = polar_fraction(Sum((R, Negation(step.term))), state.field)
    is_circle = state.located is not None and state.located.type == "circle"
    require(is_circle == (step.directrix is None) == (step.distance is None), "directrix")
    if is_circle and variables(step.term):  # r = α cos θ + β sin θ, times r
        require(top.terms.keys() <= {(1, 0, 0), (0, 1, 0), (0, 0, 1)}, "term")
        m = top.terms[1, 0, 0]
        linear = [((j, k), c) for (i, j, k), c in top.terms.items() if not i]
        equation = Bivariate.of([((2, 0), m), ((0, 2), m), *linear])
    else:
        focal = _focal(top, state, "term")
        equation = _squared(focal)
        require((focal[0] * focal[3]).sign() < 0, "term")
        if step.directrix is not None:
            line, distance = _line(step.directrix, state), state.value(step.distance, "distance")
            origin = state.field.number(0), state.field.number(0)
            require(parallel(line, focal[1:]), "directrix")
            require(distance.sign() > 0, "distance")
            require(equal(distance * distance, squared_distance(origin, line)), "distance")
    require(state.proportional(equation, state.given), "term")

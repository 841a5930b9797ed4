"""From a polar equation to x and y, and back."""

from exactschool.analysis.radicals.bivariate import expanded
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.radicals.polar import Powers, in_r_and_theta, polar_fraction
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import InputError
from exactschool.formula.build import multiple_term, power_term, product_term, sum_term
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Negation, Quotient, Sum, Term
from exactschool.log.conic.forms import COS, ONE, SIN, Pair, R, X, Y, combination
from exactschool.log.conic.steps import ConvertPolar, ReadPolar, WritePolar
from exactschool.topics.conic.placement import Placement
from exactschool.topics.conic.plane import distance, dot, same, tidy
from exactschool.topics.conic.reduction import Equation
from exactschool.topics.conic.steps import written_line, written_pair

_Terms = dict[Powers, Element]
_FOCAL = ((1, 0, 0), (1, 1, 0), (1, 0, 1), (0, 0, 0))  # r, r cos θ, r sin θ and 1
_R_SQUARED = sum_term([power_term(X, 2), power_term(Y, 2)])


def from_polar(equation: Reading, field: Field) -> tuple[ReadPolar | None, ConvertPolar]:
    """The steps that read off e and the directrix, where the form shows them, and convert."""
    if equation.relation not in (None, "="):
        raise InputError("conic.inequality", relation=equation.relation)
    top, bottom = polar_fraction(in_r_and_theta(equation.difference), field)
    order = sorted(top.terms, key=lambda n: (-n[0], n[1] + n[2], n[2]))
    terms = dict(zip(order, tidy([top.terms[powers] for powers in order]), strict=True))
    power = max((j + k - i for i, j, k in terms), default=-1)
    if power not in (0, 1) or any(i for i, _, _ in bottom.terms if power):
        raise InputError("conic.refusal.polar")
    raised = {(i + power, j, k): c for (i, j, k), c in terms.items()}
    mixed = {(i - j - k, j, k): c for (i, j, k), c in raised.items()}
    squared = terms.keys() <= set(_FOCAL) and {_FOCAL[0], _FOCAL[3]} <= terms.keys()
    reading = None
    if squared:
        m, p, q, rest = (terms.get(powers, field.number(0)) for powers in _FOCAL)
        right = combination(map(field.term, (-rest, -p, -q)), (ONE, X, Y))
        mixed_sides = multiple_term(field.term(m), R), right
        square = power_term(right, 2) if p.sign() or q.sign() else field.term(rest * rest)
        cartesian = multiple_term(field.term(m * m), _R_SQUARED), square
        if p.sign() or q.sign():
            reading = _read(-rest / m, p / m, q / m, field)
    elif any(i % 2 for i, _, _ in mixed):
        raise InputError("conic.refusal.polar")
    else:
        halved = {(i // 2, j, k): c for (i, j, k), c in mixed.items()}
        on_left = [n[0] == order[0][0] for n in order]
        mixed_sides = _sides(mixed, (R, X, Y), on_left, field)
        cartesian = _sides(halved, (_R_SQUARED, X, Y), on_left, field)

    left = expanded(Sum((cartesian[0], Negation(cartesian[1]))), field)
    degree = max((sum(powers) for powers, c in left.terms.items() if c.sign()), default=0)
    if degree != 2:
        raise InputError("conic.refusal.polar_line" if degree == 1 else "conic.refusal.polar")
    on_left = [n[0] == order[0][0] for n in order]
    cleared, times_r = (_sides(p, (R, COS, SIN), on_left, field) for p in (terms, raised))
    general = Equation.of(tidy(left.coefficients(field))).written(field)
    return reading, ConvertPolar(cleared, power, times_r, mixed_sides, squared, cartesian, general)


def _sides(terms: _Terms, bases: tuple[Term, ...], on_left: list[bool], field: Field) -> Pair:
    left: list[Term] = []
    right: list[Term] = []
    for (powers, c), stays in zip(terms.items(), on_left, strict=True):
        monomial = product_term(map(power_term, bases, powers))
        side = left if stays else right
        side.append(combination([field.term(c if stays else -c)], [monomial]))
    return sum_term(left), sum_term(right)


def _read(top: Element, alpha: Element, beta: Element, field: Field) -> ReadPolar:
    e = square_root(alpha * alpha + beta * beta)
    side = (e - 1).sign()
    return ReadPolar(
        field.term(top),
        written_pair((alpha, beta), field),
        field.term(e),
        field.term(abs(top) / e),
        written_line((alpha, beta, -top), field),
        "ellipse" if side < 0 else "hyperbola" if side else "parabola",
    )


def to_polar(conic: Placement) -> WritePolar | None:
    """For a focus at the origin, and for a circle around the origin or through it."""
    field = conic.field
    origin = field.number(0), field.number(0)
    if conic.type == "circle":
        if same(conic.anchor, origin):
            return WritePolar(field.term(conic.lengths["r"]))
        if same([dot(conic.anchor, conic.anchor)], conic.sizes):
            return WritePolar(combination([field.term(2 * x) for x in conic.anchor], (COS, SIN)))
        return None
    if not any(same(conic.frame.point(focus), origin) for focus in conic.shape.foci):
        return None
    e, near = conic.lengths["ε"], conic.lengths["q"]
    lines = [conic.frame.line(line) for line in conic.shape.directrices]
    a, b, c = next(line for line in lines if same([distance(origin, line)], [near]))
    factor = -e * near / c  # scales the normal to the length e, pointing at the directrix
    numbers = [field.number(1), a * factor, b * factor, e * near]
    if all(x.rational is not None for x in numbers):
        numbers = tidy(numbers)
    *bottom, top = map(field.term, numbers)
    term = Quotient(top, combination(bottom, (ONE, COS, SIN)))
    return WritePolar(term, written_line((a, b, c), field), field.term(near))

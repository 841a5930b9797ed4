"""One closed form for one number, as a teacher writes it."""

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.tree import Term


def simplified(term: Term) -> Term:
    """The closed form of a term without a variable. Raises `UndefinedError` if it has no value."""
    field = Field()
    return field.term(field.value(term))


def quadratic_roots(p: Polynomial, field: Field) -> list[Element]:
    """The distinct real roots of a polynomial of degree 1 or 2, ascending."""
    if p.degree == 1:
        return [field.number(-p.coefficient(0) / p.leading)]
    c, b, a = p.primitive().coefficients
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    middle, radius = field.number(-b / (2 * a)), square_root(field.number(discriminant)) / (2 * a)
    return [middle - radius, middle + radius] if discriminant else [middle]

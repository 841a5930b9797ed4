"""The lines from an equation with no xy term to its standard form, starting from how it stands."""

from typing import NamedTuple

from exactschool.analysis.radicals.bivariate import expanded
from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.formula.build import multiple_term, negated, power_term, sum_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Negation, Sum, Term, Variable, subterms, variables
from exactschool.log.conic.forms import MONOMIALS, ONE, ZERO, Pair, X, Y, combination, minus
from exactschool.log.conic.steps import Move, Rewritten
from exactschool.topics.conic.placement import Placement
from exactschool.topics.conic.reduction import Equation


class _Square(NamedTuple):
    """ax² + dx at each stage. `taken` is the constant a·(d/2a)² that completing it takes away."""

    grouped: Term
    completed: Term
    square: Term
    taken: Element


def equation_of(sides: Pair, field: Field) -> Equation:
    """left − right, for sides that are known to give a conic."""
    return Equation.of(expanded(Sum((sides[0], Negation(sides[1]))), field).coefficients(field))


def general_term(equation: Equation, field: Field) -> Term:
    """The left side of the general form."""
    return combination(map(field.term, equation.coefficients), MONOMIALS)


def _square(a: Element, d: Element, name: Term, field: Field) -> _Square:
    factor, half, square = field.term(a), d / (2 * a), power_term(name, 2)
    if not d.sign():
        plain = multiple_term(factor, square)
        return _Square(plain, plain, plain, half)
    inner, added = [square, multiple_term(field.term(2 * half), name)], field.term(half * half)
    return _Square(
        multiple_term(factor, Sum(tuple(inner))),
        multiple_term(factor, Sum((*inner, added, negated(added)))),
        multiple_term(factor, power_term(sum_term([name, field.term(half)]), 2)),
        a * half * half,
    )


class _Lines:
    """Collects the lines, and leaves out one that changes nothing."""

    def __init__(self, sides: Pair, field: Field) -> None:
        self.lines: list[Rewritten] = []
        self._last = sides
        self._field = field

    def add(self, move: Move, left: Term, right: Term, by: Element | None = None) -> None:
        if list(map(plain_text, self._last)) != [plain_text(left), plain_text(right)]:
            divisor = None if by is None else self._field.term(by)
            self.lines.append(Rewritten(move, (left, right), divisor))
            self._last = left, right

    def finish(self, standard: Pair, divisor: Element) -> None:
        if (divisor - 1).sign():
            self.add("divide", *standard, by=divisor)
        else:
            self.add("standard", *standard)

    def complete(self, squares: list[_Square], other: Term, after: Term = ZERO) -> None:
        """The squares stand on the left; with a constant `after` them, on the right."""
        taken = [[s.square, minus(self._field.term(s.taken))] for s in squares]
        stages: dict[Move, list[Term]] = {
            "group": [s.grouped for s in squares],
            "complete": [s.completed for s in squares],
            "square": [part for parts in taken for part in parts],
        }
        for move, parts in stages.items():
            if isinstance(other, Variable) and other == self._last[0]:
                self.add(move, other, sum_term([*parts, after]))
            else:
                self.add(move, sum_term(parts), other)


def standard_lines(sides: Pair, placement: Placement) -> tuple[Rewritten, ...]:
    """There are none for an equation in standard form."""
    field, standard = placement.field, placement.standard_form().sides
    equation, lines = equation_of(sides, field), _Lines(sides, field)
    if list(map(plain_text, sides)) == list(map(plain_text, standard)):
        return ()
    is_negative = (equation.a.sign() or equation.c.sign()) < 0
    if (is_negative and placement.type != "hyperbola") or not variables(sides[0]):
        equation = equation.negated()
    if placement.type == "parabola":
        _parabola(sides, equation, standard, lines, field)
        return tuple(lines.lines)

    a, _, c, d, e, f = equation
    squares = [_square(a, d, X, field), _square(c, e, Y, field)]
    if a.sign() < 0 < c.sign():
        squares.reverse()
    right = squares[0].taken + squares[1].taken - f
    if _is_open(sides, X, d) or _is_open(sides, Y, e):
        if not _is_multiplied_out(sides):
            lines.add("expand", general_term(equation, field), ZERO)
        lines.complete(squares, field.term(-f))
    divisor = a if placement.type == "circle" else right
    if lines.lines or (divisor - 1).sign():
        lines.add("collect", sum_term(s.square for s in squares), field.term(right))
    lines.finish(standard, divisor)
    return tuple(lines.lines)


def _parabola(sides: Pair, equation: Equation, standard: Pair, lines: _Lines, field: Field) -> None:
    squared, other = (X, Y) if equation.a.sign() else (Y, X)
    a, _, _, d, e, f = equation if equation.a.sign() else equation.exchanged()
    is_open = _is_open(sides, squared, d)
    if sides[0] == other and other.name not in variables(sides[1]):  # y = ax² + bx + c
        a, d, f = -a / e, -d / e, -f / e
        square = _square(a, d, squared, field)
        if is_open:
            powers = power_term(squared, 2), squared, ONE
            if not _is_multiplied_out(sides):
                lines.add("expand", other, combination(map(field.term, (a, d, f)), powers))
            lines.complete([square], other, field.term(f))
            lines.add("vertex", other, sum_term([square.square, field.term(f - square.taken)]))
        lines.add("standard", *standard)
        return
    square = _square(a, d, squared, field)
    if is_open:
        if not _is_multiplied_out(sides):
            lines.add("expand", general_term(equation, field), ZERO)
        lines.complete([square], combination(map(field.term, (-e, -f)), (other, ONE)))
    if is_open or (a - 1).sign():
        rest = combination(map(field.term, (-e, square.taken - f)), (other, ONE))
        lines.add("collect", square.square, rest)
    lines.finish(standard, a)


def _is_open(sides: Pair, name: Variable, linear: Element) -> bool:
    """Whether there is a square to complete. A letter that stands only once is in a whole one."""
    count = sum(part == name for side in sides for part in subterms(side))
    return count > 1 and bool(linear.sign())


def _is_multiplied_out(sides: Pair) -> bool:
    inner = [part for side in sides for part in subterms(side) if part is not side]
    return not any(isinstance(part, Sum) and variables(part) for part in inner)

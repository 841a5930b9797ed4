"""A conic and a line: their common points, the chord, and the tangents through a point."""

from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.denesting import square_root
from exactschool.errors import InputError
from exactschool.log.conic.steps import Chord, ConicTangent, Cut, DrawTangents, Meeting, MeetLine
from exactschool.log.values import Point
from exactschool.topics.conic.plane import distance, monic_line, moved, same, tidy
from exactschool.topics.conic.reduction import Coefficients, Equation, Position
from exactschool.topics.conic.steps import ascending, solved_line, written_number


class LineWork:
    """Exercises on one conic. A degenerate one, which is not `proper`, has no tangents."""

    def __init__(self, equation: Equation, proper: bool, field: Field, digits: int) -> None:
        self._equation = Equation.of(tidy(equation.coefficients))
        self._proper = proper
        self._field = field
        self._digits = digits

    def meet(self, line: Coefficients) -> MeetLine:
        cut, points = self._cut(line)
        if len(points) < 2:
            return MeetLine(cut)
        field, (first, second) = self._field, points
        index = 0 if line[1].sign() else 1
        total, product = first[index] + second[index], first[index] * second[index]
        length = written_number(distance(first, second), field, self._digits)
        middle = self._point(((first[0] + second[0]) / 2, (first[1] + second[1]) / 2))
        return MeetLine(cut, Chord(field.term(total), field.term(product), length, middle))

    def tangents(self, point: Position) -> DrawTangents:
        if not self._proper:
            raise InputError("conic.refusal.no_tangents")
        field, equation = self._field, self._equation
        value, polar = equation.at(point), equation.split(point)
        cut, contacts = None, []
        if not value.sign():
            contacts = [point]
        elif polar[0].sign() or polar[1].sign():
            cut, contacts = self._cut(polar)
        lines = [monic_line(equation.split(contact)) for contact in contacts]
        tangents = []
        for line in ascending(lines):
            contact = next(p for p, own in zip(contacts, lines, strict=True) if same(own, line))
            a, b, c = (written_number(x, field, self._digits) for x in line)
            p, q, r = map(field.term, equation.split(contact))
            solved = solved_line(line, field, self._digits)
            tangents.append(ConicTangent(self._point(contact), (p, q, r), (a, b, c), solved))
        p, q, r = map(field.term, polar)
        written = equation.written(field)
        return DrawTangents(written, field.term(value), (p, q, r), cut, tuple(tangents))

    def _cut(self, line: Coefficients) -> tuple[Cut, list[Position]]:
        field, (p, q, r) = self._field, line
        zero, one = field.number(0), field.number(1)
        start, direction = (zero, zero), (zero, one)
        if q.sign():
            start, direction = (zero, -r / q), (one, -p / q)
        else:
            start = -r / p, zero
        a, b, c = self._equation.along(start, direction)
        if a.sign() or b.sign():
            a, b, c = tidy([a, b, c])
        discriminant = b * b - 4 * a * c
        meeting: Meeting
        if not a.sign():
            if not b.sign() and not c.sign():
                raise InputError("conic.refusal.line_inside")
            meeting, solutions = ("once", [-c / b]) if b.sign() else ("never", [])
        elif discriminant.sign() > 0:
            root = square_root(discriminant)
            meeting, solutions = "secant", [(-b - root) / (2 * a), (-b + root) / (2 * a)]
        elif discriminant.sign() < 0:
            meeting, solutions = "apart", []
        else:
            meeting, solutions = "tangent" if self._proper else "double", [-b / (2 * a)]
        points = [moved(start, t, direction) for t in solutions]
        cut = Cut(
            solved_line(line, field, self._digits),
            self._equation.written(field),
            (field.term(a), field.term(b), field.term(c)),
            field.term(discriminant) if a.sign() else None,
            meeting,
            tuple(map(self._point, points)),
        )
        return cut, points

    def _point(self, position: Position) -> Point:
        return Point(*(written_number(x, self._field, self._digits) for x in position))

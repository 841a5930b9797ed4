"""What the checks of a conic know so far, and how they read a log's values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from dataclasses import field as default
from typing import Any, TypeVar

from exactschool.analysis.radicals.bivariate import Bivariate, expanded, quadratic_of
from exactschool.analysis.radicals.field import Field
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import Finding, State, require
from exactschool.checker.values import check_rounding
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Term, substitute, variables
from exactschool.log.conic import (
    ConicEquation,
    ConicExercise,
    ConicResult,
    Invariants,
    LeaveOpen,
    TransformBack,
)
from exactschool.log.conic.forms import Pair
from exactschool.log.conic.steps import DrawTangents, LocatePoint, MeetLine, TurnAxes, WritePolar
from exactschool.log.step import Step, of_kind
from exactschool.log.values import Number, Point, closed_form

AnyStep = TypeVar("AnyStep", bound=Step)
Position = tuple[Element, Element]
Values = Sequence[Element]

_SIX_POINTS = ((0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1))


@dataclass
class Transforming(State):
    """`given` is the conic's equation, and `current` that in the newest coordinates.

    `lengths` and `items` are the letters and the elements that are given or deduced so far.
    `claims` on them wait for the conic's elements, each with the step that made it.
    """

    exercise: ConicExercise
    field: Field = default(default_factory=Field)
    done: list[Step] = default(default_factory=list)
    given: Bivariate = default(init=False)
    current: Bivariate = default(init=False)
    kind: str | None = None
    lengths: dict[str, Element] = default(default_factory=dict)
    items: list[tuple[str, Values]] = default(default_factory=list)
    direction: Position | None = None
    claims: list[tuple[Finding, Callable[[Any], bool]]] = default(default_factory=list)

    def __post_init__(self) -> None:
        self.cos, self.sin = self.field.number(1), self.field.number(0)
        self.shift = self.field.number(0), self.field.number(0)

    def read_input(self) -> None:
        """Multiplies out, and confirms that at six points which lie on no common conic."""
        equation, field = self.exercise.equation, self.field
        require(equation is not None, "rule")
        assert equation is not None
        self.given = self.current = quadratic_of(equation, field)
        a, b, c, d, e, f = self.given.coefficients(field)
        for x, y in _SIX_POINTS:
            written = substitute(
                equation.difference, {"x": rational_term(x), "y": rational_term(y)}
            )
            multiplied_out = a * (x * x) + b * (x * y) + c * (y * y) + d * x + e * y + f
            require(equal(field.value(written), multiplied_out), "equation")

    def finish(self) -> None:
        if self.done and isinstance(self.done[-1], LeaveOpen):
            return
        require(self.located is not None, "steps")
        if self.earlier(TransformBack) and not self.earlier(TurnAxes) and self.turns_clockwise:
            require(self.earlier(Invariants), "steps")
        require(bool(self.exercise.line) == bool(self.earlier(MeetLine)), "steps")
        require(bool(self.exercise.tangents_from) == bool(self.earlier(DrawTangents)), "steps")

    @property
    def turns_clockwise(self) -> bool:
        """Whether the exercise asks for the case analysis, whatever the conic is."""
        return (self.exercise.rotation, self.exercise.method) == ("clockwise", "angle")

    @property
    def located(self) -> ConicResult | None:
        last = self.earlier(TransformBack) or self.earlier(LocatePoint)
        return last.elements if last else None

    def proved_result(self) -> ConicResult:
        result = self.located
        if result is None or self.is_open():
            return ConicResult(None)
        if polar := self.earlier(WritePolar):
            result = replace(result, polar=plain_text(polar.term))
        if meeting := self.earlier(MeetLine):
            result = replace(result, intersections=meeting.cut.points)
            if chord := meeting.chord:
                result = replace(result, chord=chord.length, midpoint=chord.midpoint)
        if drawn := self.earlier(DrawTangents):
            result = replace(result, tangents=tuple(one.line for one in drawn.tangents))
        return result

    def is_open(self) -> bool:
        return self.located is None or self.earlier(LeaveOpen) is not None

    def follows(self, step: Step, kinds: tuple[type[Step], ...], *uses: Step | None) -> None:
        """The step comes right after one of these kinds. By default it rests on that alone."""
        require(self.done and isinstance(self.done[-1], kinds), "rule")
        require(step.uses == tuple(used.id for used in uses or self.done[-1:] if used), "uses")
        self.done.append(step)

    def comes_after(self, step: Step, *kinds: type[Step], may_start: bool = False) -> None:
        """As `follows`. With `may_start`, it may be the first step, and then reads the equation."""
        if may_start and not self.done:
            self.read_input()
            self.starts(step)
        else:
            self.follows(step, kinds)

    def starts(self, step: Step) -> None:
        require(not self.done, "rule")
        self.done.append(step)

    def claim(self, holds: Callable[[Any], bool]) -> None:
        """`holds` is asked once the conic is known; see `Truth`."""
        self.claims.append((self.audit.place, holds))

    def values(self, terms: Sequence[Term], key: str) -> list[Element]:
        return [self.value(term, key) for term in terms]

    def point(self, point: Point, key: str) -> Position:
        return self.number(point.x, key), self.number(point.y, key)

    def polynomial(self, term: Term, key: str, degree: int = 2) -> Bivariate:
        """A term in x and y, multiplied out."""
        p = expanded(term, self.field)
        require(all(sum(n) <= degree or not c.sign() for n, c in p.terms.items()), key)
        return p

    def difference(self, sides: Pair, key: str) -> Bivariate:
        return self.polynomial(sides[0], key) - self.polynomial(sides[1], key)

    def multiple(self, written: ConicEquation, p: Bivariate, key: str) -> Bivariate:
        """The written equation, once it is seen to be p = 0."""
        powers = (2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)
        q = Bivariate.of(zip(powers, self.values(list(vars(written).values()), key), strict=True))
        require(self.proportional(q, p), key)
        return q

    def set_equation(self, p: Bivariate, key: str) -> None:
        """For an exercise that gives no equation in x and y."""
        require(any(c.sign() for c in p.coefficients(self.field)[:3]), key)
        self.given = self.current = p

    def earlier(self, kind: type[AnyStep]) -> AnyStep | None:
        return next(of_kind(self.done, kind), None)

    def value(self, term: Term | None, key: str) -> Element:
        require(term is not None and not variables(term), key)
        assert term is not None
        x = self.field.value(term)
        # The wording leaves out what is written as 0, and takes all else to be there.
        require(x.sign() or term == rational_term(0), key)
        return x

    def require_value(self, term: Term | None, x: Element, key: str) -> None:
        require(equal(self.value(term, key), x), key)

    def require_values(self, terms: Sequence[Term], values: Sequence[Element], key: str) -> None:
        for term, x in zip(terms, values, strict=True):
            self.require_value(term, x, key)

    def require_equation(self, written: ConicEquation, p: Bivariate) -> None:
        """It becomes the current one."""
        self.require_values(list(vars(written).values()), p.coefficients(self.field), "equation")
        self.current = p

    def number(self, number: Number, key: str) -> Element:
        """The closed form, once the bounds and the decimal are seen to belong to it."""
        check_rounding(number, self.exercise.digits)
        x = self.value(closed_form(number), key)
        require((x - number.lower).sign() >= 0 >= (x - number.upper).sign(), key)
        return x

    def moved(self, position: Position) -> Position:
        """An original point in the newest coordinates."""
        (x, y), (u, v) = position, self.shift
        return x * self.cos - y * self.sin + u, x * self.sin + y * self.cos + v

    def proportional(self, p: Bivariate, q: Bivariate) -> bool:
        """Whether p = 0 and q = 0 are one equation, for q ≠ 0."""
        pairs = list(zip(p.coefficients(self.field), q.coefficients(self.field), strict=True))
        s, t = next((s, t) for s, t in pairs if t.sign())
        return bool(s.sign()) and all(equal(left * t, right * s) for left, right in pairs)


def equal(x: Element, y: Element | int) -> bool:
    return not (x - y).sign()


def same(first: Values, second: Values) -> bool:
    """Whether they agree entry by entry."""
    return len(first) == len(second) and all(map(equal, first, second))


def parallel(first: Values, second: Values) -> bool:
    """Whether one vector or line is a multiple of the other, and neither is 0."""
    pairs = list(zip(first, second, strict=True))
    is_multiple = all(equal(a * d, b * c) for a, b in pairs for c, d in pairs)
    return is_multiple and any(a.sign() and b.sign() for a, b in pairs)


def squared_distance(point: Values, other: Values) -> Element:
    """From a point to a point, or to a line."""
    x, y = point
    if len(other) == 2:
        return (x - other[0]) * (x - other[0]) + (y - other[1]) * (y - other[1])
    a, b, c = other
    return (a * x + b * y + c) * (a * x + b * y + c) / (a * a + b * b)


def value_at(p: Bivariate, point: Values) -> Element:
    """The value of a polynomial at a point."""
    x, y = (Bivariate.constant(coordinate) for coordinate in point)
    return substituted(p, x, y).terms.get((0, 0), point[0] * 0)


def substituted(p: Bivariate, x: Bivariate, y: Bivariate) -> Bivariate:
    total = Bivariate({})
    for (i, j), c in p.terms.items():
        term = Bivariate.constant(c)
        for factor in [x] * i + [y] * j:
            term *= factor
        total += term
    return total

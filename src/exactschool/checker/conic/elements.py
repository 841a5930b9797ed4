"""Checks the elements of a conic by putting them into the equation as it was given."""

from collections.abc import Sequence
from itertools import pairwise

from exactschool.analysis.radicals.bivariate import Bivariate
from exactschool.arithmetic.tower.element import Element
from exactschool.checker.audit import checks, require
from exactschool.checker.conic.state import (
    Position,
    Transforming,
    Values,
    equal,
    parallel,
    substituted,
)
from exactschool.checker.conic.truth import Truth
from exactschool.log.conic import (
    LINE_FIELDS,
    ChooseAngle,
    Classify,
    ConicResult,
    ConicType,
    MeasureAxes,
    MeasureFocus,
    SolvedLine,
    TakeRoot,
    TransformBack,
    Translate,
)
from exactschool.log.conic.steps import TurnAxes
from exactschool.log.step import Step

_Line = tuple[Element, Element, Element]

_CENTRAL = {"center": 1, "semi_axes": 2, "eccentricity": 1}
_FOCAL = ("vertices", "foci", "axes", "directrices")
_COUNTS: dict[ConicType, dict[str, int]] = {
    "empty": {},
    "point": {"center": 1},
    "line": {"lines": 1},
    "parallel_lines": {"lines": 2},
    "intersecting_lines": {"center": 1, "lines": 2},
    "circle": _CENTRAL,
    "ellipse": _CENTRAL | dict.fromkeys((*_FOCAL, "co_vertices"), 2),
    "hyperbola": _CENTRAL | dict.fromkeys((*_FOCAL, "asymptotes"), 2),
    "parabola": dict.fromkeys((*_FOCAL, "eccentricity"), 1),
}
_MEASURED_BY: dict[ConicType, type[Step]] = {
    "parallel_lines": TakeRoot,
    "intersecting_lines": TakeRoot,
    "circle": TakeRoot,
    "ellipse": MeasureAxes,
    "hyperbola": MeasureAxes,
    "parabola": MeasureFocus,
}


def _normal_form(step: Step, state: Transforming) -> tuple[Classify, Element]:
    state.follows(step, (Classify,))
    form = state.earlier(Classify)
    assert form is not None
    require(_MEASURED_BY.get(form.type) is type(step), "rule")
    return form, state.value(form.first, "first")


def _positive(state: Transforming, step: Step, key: str) -> Element:
    x = state.value(getattr(step, key), key)
    require(x.sign() > 0, key)
    return x


@checks(Transforming, TakeRoot)
def _take_root(step: TakeRoot, state: Transforming) -> None:
    _, square = _normal_form(step, state)
    root = _positive(state, step, "root")
    require(equal(root * root, square), "root")


@checks(Transforming, MeasureFocus)
def _measure_focus(step: MeasureFocus, state: Transforming) -> None:
    _, factor = _normal_form(step, state)
    state.require_value(step.to_vertex, abs(factor) / 4, "to_vertex")
    state.require_value(step.to_directrix, abs(factor) / 2, "to_directrix")
    require(step.opens_forward == (factor.sign() > 0), "opens_forward")


@checks(Transforming, MeasureAxes)
def _measure_axes(step: MeasureAxes, state: Transforming) -> None:
    form, first = _normal_form(step, state)
    second, is_ellipse = state.value(form.second, "second"), form.type == "ellipse"
    a, b, c = (_positive(state, step, key) for key in "abc")
    require(equal(a * a, first), "a")
    require(equal(b * b, second), "b")
    require(equal(c * c, first - second if is_ellipse else first + second), "c")
    require(equal(_positive(state, step, "eccentricity") * a, c), "eccentricity")
    require(equal(_positive(state, step, "directrix") * c, first), "directrix")
    if is_ellipse:
        require(step.slope is None, "slope")
    else:
        run, rise = (a, b) if form.along == "x" else (b, a)
        require(equal(_positive(state, step, "slope") * run, rise), "slope")


@checks(Transforming, TransformBack)
def _transform_back(step: TransformBack, state: Transforming) -> None:
    form, result = state.earlier(Classify), step.elements
    require(form and result.type == form.type, "type")
    assert form is not None
    turn = state.earlier(ChooseAngle) or state.earlier(TurnAxes)
    uses = state.done[-1], turn, state.earlier(Translate)
    state.follows(step, (_MEASURED_BY.get(form.type, Classify),), *uses)
    x, y = (state.value(term, "origin") for term in step.origin)
    require(not any(coordinate.sign() for coordinate in state.moved((x, y))), "origin")
    found = Elements(result, state)
    found.check(step.solved_lines)
    measured = state.done[-2]
    if isinstance(measured, MeasureAxes):
        state.require_values((measured.a, measured.b), found.semi_axes, "semi_axes")
        found.check_vertices_and_axes(found.semi_axes)
    elif isinstance(measured, MeasureFocus):
        found.check_vertices_and_axes([state.value(measured.to_vertex, "foci")])
    _check_example(step, found.points["foci"], state)
    found.truth().check_exercise()


def check_solved(solved: SolvedLine, line: Values, state: Transforming, key: str) -> None:
    """It is the line (a, b, c), solved for y, or for x if there is no y."""
    a, b, c = line
    require((solved.slope is None) == (not b.sign()), key)
    require(equal(state.number(solved.intercept, key) * (b if solved.slope else a), -c), key)
    if solved.slope is not None:
        require(equal(state.number(solved.slope, key) * b, -a), key)


def check_ascending(rows: Sequence[Values], key: str) -> None:
    """Points or lines are in the order of a result, and none is there twice."""
    for first, second in pairwise(rows):
        signs = ((y - x).sign() for x, y in zip(first, second, strict=True))
        require(next(filter(None, signs), 0) > 0, key)


def _check_example(step: TransformBack, foci: list[Position], state: Transforming) -> None:
    require((step.example is None) == (not foci), "example")
    if step.example is not None:
        x, y = (state.value(term, "example") for term in step.example[1])
        require(any(equal(x, s) and equal(y, t) for s, t in foci), "example")
        state.require_values(step.example[0], state.moved((x, y)), "example")


class Elements:
    """The exact values of a result. The order of each list is checked as it is read."""

    def __init__(self, result: ConicResult, state: Transforming) -> None:
        self._state = state
        self._result = result
        self._one = state.field.number(1)
        self.center = state.point(result.center, "center") if result.center else None
        self.semi_axes = [state.number(length, "semi_axes") for length in result.semi_axes or ()]
        ratio = result.eccentricity
        self.eccentricity = state.number(ratio, "eccentricity") if ratio else state.field.number(0)
        self.points = {
            key: [state.point(point, key) for point in getattr(result, key)]
            for key in ("vertices", "co_vertices", "foci")
        }
        self.lines: dict[str, list[_Line]] = {
            key: [
                (state.number(a, key), state.number(b, key), state.number(c, key))
                for a, b, c in getattr(result, key)
            ]
            for key in LINE_FIELDS
        }
        lists: dict[str, Sequence[tuple[Element, ...]]] = {**self.points, **self.lines}
        for key, rows in lists.items():
            check_ascending(rows, key)

    def check(self, solved: Sequence[SolvedLine]) -> None:
        """All but the vertices and the axes."""
        state, result = self._state, self._result
        require(result.type is not None, "type")
        assert result.type is not None
        for key, value in vars(result).items():
            if key not in ("type", "equation", "intersections", "tangents"):
                count = len(value) if isinstance(value, tuple) else value is not None
                require(count == _COUNTS[result.type].get(key, 0), key)
        require(result.intersections is None and result.tangents is None, "elements")
        if result.equation or not state.turns_clockwise:  # older logs lack it
            numbers = [state.number(number, "equation") for number in result.equation]
            require(parallel(numbers, state.given.coefficients(state.field)), "equation")
            require(equal(next(x for x in numbers if x.sign()), 1), "equation")
        self.check_center()
        self.check_lines(solved)
        if result.type == "circle":
            self.check_circle()
        if result.foci:
            self.check_foci()

    def truth(self) -> Truth:
        """What other steps' claims are held against, once all elements are checked."""
        elements: dict[str, Sequence[Values]] = {
            "center": [self.center] if self.center else [],
            "vertex": self.points["vertices"],
            "focus": self.points["foci"],
            "axis": self.lines["axes"],
            "directrix": self.lines["directrices"],
            "asymptote": self.lines["asymptotes"],
        }
        kind = str(self._result.type)
        return Truth(self._state, kind, elements, self.semi_axes, self.eccentricity)

    def check_center(self) -> None:
        """Seen from the center, the equation has no linear terms."""
        if self.center is not None:
            _, _, _, d, e, _ = self._seen_from(self.center)
            require(not d.sign() and not e.sign(), "center")

    def check_lines(self, solved: Sequence[SolvedLine]) -> None:
        """Lines multiply to the equation, and asymptotes to it less its value at the center."""
        state = self._state
        rows = [(key, line) for key in LINE_FIELDS for line in self.lines[key]]
        require(len(solved) == len(rows), "solved_lines")
        for (key, (a, b, c)), line in zip(rows, solved, strict=True):
            require(equal(a if a.sign() else b, 1), key)
            check_solved(line, (a, b, c), state, "solved_lines")
        for key in ("lines", "asymptotes"):
            if lines := self.lines[key]:
                product, target = (
                    Bivariate.linear(*lines[0]) * Bivariate.linear(*lines[-1]),
                    state.given,
                )
                if self.center is not None:
                    target -= Bivariate.constant(self._seen_from(self.center)[-1])
                require(state.proportional(product, target), key)

    def check_circle(self) -> None:
        radius, other = self.semi_axes
        assert self.center is not None
        circle = self._squared_distance(self.center) - Bivariate.constant(radius * radius)
        require(radius.sign() > 0 and equal(radius, other), "semi_axes")
        require(self._state.proportional(circle, self._state.given), "semi_axes")
        require(not self.eccentricity.sign(), "eccentricity")

    def check_foci(self) -> None:
        """The conic is where the distance to a focus is e times that to its directrix."""
        state, ratio = self._state, self.eccentricity
        require(ratio.sign() > 0, "eccentricity")
        sides = []
        for a, b, c in self.lines["directrices"]:
            line = Bivariate.linear(a, b, c)
            sides.append((a * a + b * b, (line * line).scaled(ratio * ratio)))
        # A directrix has one focus only, so two foci cannot share one.
        for focus in self.points["foci"]:
            distance = self._squared_distance(focus)
            equations = (distance.scaled(norm) - side for norm, side in sides)
            require(any(state.proportional(p, state.given) for p in equations), "foci")

    def check_vertices_and_axes(self, distances: Values) -> None:
        """Vertices are the points of the conic at these distances from the center or the focus."""
        s, t = self.center or self.points["foci"][0]
        for key, distance in zip(("vertices", "co_vertices"), distances, strict=False):
            for x, y in self.points[key]:
                require(not self._seen_from((x, y))[-1].sign(), key)
                require(equal((x - s) * (x - s) + (y - t) * (y - t), distance * distance), key)
        # An axis passes through the anchor, across the directrix or, with a center, along it.
        p, q, _ = self.lines["directrices"][0]
        for a, b, c in self.lines["axes"]:
            is_principal = equal(a * p, -b * q) or (self.center and equal(a * q, b * p))
            require(is_principal and equal(a * s + b * t, -c), "axes")

    def _offsets(self, x: Element, y: Element) -> tuple[Bivariate, Bivariate]:
        one, zero = self._one, self._one * 0
        return Bivariate.linear(one, zero, x), Bivariate.linear(zero, one, y)

    def _seen_from(self, point: Position) -> list[Element]:
        """The coefficients with the origin at the point. The last is the value there."""
        state = self._state
        return substituted(state.given, *self._offsets(*point)).coefficients(state.field)

    def _squared_distance(self, point: Position) -> Bivariate:
        x, y = self._offsets(-point[0], -point[1])
        return x * x + y * y

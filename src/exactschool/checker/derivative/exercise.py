"""Checks a log of `derivative`."""

from __future__ import annotations

from dataclasses import dataclass, field

from exactschool import limits
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import REALS
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.derivative.rules import (
    algebra_in,
    check_derivative,
    kinks,
    require_identity,
    smooth_part,
)
from exactschool.checker.lim.beside import Beside
from exactschool.checker.lim.working import Approaches
from exactschool.checker.values import check_constant, check_digits
from exactschool.checker.working.conditions import conditions, is_defined
from exactschool.checker.working.periods import checked_period, first_period
from exactschool.checker.working.state import ZERO, Working
from exactschool.formula.build import rational_term
from exactschool.formula.reading.reader import read_graph
from exactschool.formula.statement import compared
from exactschool.formula.tree import (
    Negation,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    variables,
)
from exactschool.log.derivative import (
    DerivativeDomain,
    DerivativeExercise,
    DerivativeResult,
    DifferenceQuotient,
    Differentiate,
    Kinks,
    PutIn,
    Shape,
    Tangent,
)
from exactschool.log.lim import Limit
from exactschool.log.values import Number, exact_value
from exactschool.log.working import FindDomain, Part

_ONE = rational_term(1)


@dataclass
class _Point:
    """A point that is examined. `values` has those of f, f′ and so on that are proved."""

    x: ExactReal
    is_rough: bool
    values: dict[int, Term] = field(default_factory=dict)
    sides: list[int] = field(default_factory=lambda: [-1, 1])
    shapes: list[Shape] = field(default_factory=list)
    is_done: bool = False


@dataclass(kw_only=True)
class _Exercise(State):
    """`terms` has the function and its derivatives so far, and `points` those still to do."""

    exercise: DerivativeExercise
    algebra: Working
    domain: Region
    terms: list[Term]
    points: list[_Point]
    has_kinks: bool = False
    rough: list[Number] | None = field(default_factory=list)
    value: Number | None = None
    tangent: tuple[Number, Number, Number] | None = None
    is_undecided: bool = False

    def finish(self) -> None:
        self.require_derivatives()
        require(self.has_kinks or not self.open_kinks(), "steps")
        require(all(point.is_done for point in self.points), "steps")
        if self.exercise.at is not None:
            (point,) = self.points
            has_tangent = 1 in point.values or point.shapes[:1] == ["vertical"]
            require(has_tangent == (self.tangent is not None), "steps")

    def proved_result(self) -> DerivativeResult:
        rough = None if self.rough is None or self.is_undecided else tuple(self.rough)
        decided = not self.is_undecided
        return DerivativeResult(self.terms[-1], self.value, self.tangent, rough, decided)

    def is_open(self) -> bool:
        return self.is_undecided

    def require_derivatives(self) -> None:
        require(len(self.terms) == self.exercise.order + 1, "rule")

    def open_kinks(self) -> list[Term]:
        """Those that are not shown to be other than 0 in the domain."""
        found = dict.fromkeys(kinks(self.terms[0]))
        return [kink for kink in found if not self.domain.has_signs(kink, SIGNS_WANTED["≠"])]

    def put_in(self, order: int, x: Term) -> Term:
        return substitute(self.terms[order], {self.algebra.x.name: x})


@opens(DerivativeExercise)
def _open(exercise: DerivativeExercise, audit: Audit) -> _Exercise:
    reading, f = exercise.function, exercise.function.left
    again = read_graph(reading.text, reading.dialect)
    require(again == reading and not reading.relation, "function")
    require(1 <= exercise.order <= limits.DERIVATIVE_ORDER, "order")
    check_digits(exercise.digits)
    points = []
    if exercise.at is not None:
        check_constant(exercise.at, "at")
        at = ExactReal.of(exercise.at.left)
        points.append(_Point(at, any(at.sign_of(kink) == 0 for kink in kinks(f))))
    return _Exercise(
        audit=audit,
        exercise=exercise,
        algebra=algebra_in(Region(), Variable(reading.variable), audit, exercise.digits),
        domain=Region(facts=tuple(one for one in conditions(f) if variables(one[0]))),
        terms=[f],
        points=points,
    )


@checks(_Exercise, DerivativeDomain)
def _domain(step: DerivativeDomain, state: _Exercise) -> None:
    require(step.id == 1 and [type(inner) for inner in step.substeps] == [FindDomain], "substeps")
    working = state.algebra.of_part(compared(state.terms[0], "=", ZERO), Region())
    state.audit.run(step.substeps, working, finished=False)
    require(is_defined(state.terms[0], working.region) and not working.region.is_empty, "substeps")
    state.domain = working.region


@checks(_Exercise, Differentiate)
def _differentiate(step: Differentiate, state: _Exercise) -> None:
    require(step.order == len(state.terms) <= state.exercise.order, "order")
    smooth, before = smooth_part(state.terms[0], state.domain), state.terms[-1]
    if not all(smooth.has_signs(kink, SIGNS_WANTED["≠"]) for kink in kinks(before)):
        state.audit.leave_unproved("derivative.verify.defined")
    proved = check_derivative(step.substeps, before, smooth, state.audit, state.algebra.x.name)
    require(step.derivative == proved, "derivative")
    state.terms.append(proved)


@checks(_Exercise, Kinks)
def _kinks(step: Kinks, state: _Exercise) -> None:
    state.require_derivatives()
    require(step.terms and not state.has_kinks, "rule")
    state.has_kinks = True
    are_equal = state.algebra.identities.are_equal
    every = list(kinks(state.terms[0]))
    require(all(any(are_equal(term, one) for one in every) for term in step.terms), "terms")
    for kink in state.open_kinks():
        require(any(are_equal(kink, term) for term in step.terms), "terms")
    if step.points is None:
        require(step.period is None, "period")
        state.rough = None
        return
    window = REALS
    if step.period is not None:
        whole = compared(state.terms[0], "=", ZERO)
        in_domain = state.algebra.of_part(whole, state.domain)
        window = first_period(checked_period(step.period, whole, in_domain))
        state.rough = None  # there are infinitely many
    statements = [part.statement for part in step.substeps if isinstance(part, Part)]
    require(statements == [compared(term, "=", ZERO) for term in step.terms], "substeps")
    require(state.exercise.at is None, "points")
    zeros: list[ExactReal] = []
    for working in state.algebra.parts(
        step.substeps, lambda part: state.algebra.of_part(part.statement, state.domain)
    ):
        found = None if working.solution is None else working.solution & window
        require(found is not None and found.is_bounded and found.is_discrete, "points")
        zeros += [] if found is None else found.ends
    zeros = [x for x in zeros if x.sign_of(state.terms[0]) is not None]
    state.algebra.check_numbers(step.points, ascending(zeros), "points")
    require(all(number.exact is not None for number in step.points), "points")
    state.points = [_Point(exact_value(number), is_rough=True) for number in step.points]


@checks(_Exercise, PutIn)
def _put_in(step: PutIn, state: _Exercise) -> None:
    state.require_derivatives()
    at, highest = state.exercise.at, state.exercise.order
    require(at is not None and not state.points[0].is_done, "rule")
    assert at is not None
    (point,) = state.points
    wanted = [0] if point.is_rough else [0, 1, highest]
    require(step.order == next(k for k in wanted if k not in point.values), "order")
    require(step.put_in == state.put_in(step.order, at.left), "put_in")
    has_value = point.x.sign_of(state.terms[step.order]) is not None
    require(has_value == (step.value is not None) and (has_value or not step.order), "value")
    if step.value is not None:
        state.algebra.check_number(step.value, ExactReal.of(step.put_in), "value")
        point.values[step.order] = step.put_in
    point.is_done = step.value is None or step.order == highest
    if step.order == highest:
        state.value = step.value


@checks(_Exercise, DifferenceQuotient)
def _difference_quotient(step: DifferenceQuotient, state: _Exercise) -> None:
    state.require_derivatives()
    point = next(point for point in state.points if not point.is_done)
    require(point.is_rough and step.order == len(point.shapes) + 1, "order")
    state.algebra.check_number(step.x, point.x, "x")
    if state.exercise.at is None:
        point.values[0] = state.put_in(0, point.x.term)
    _require_the_quotient(step, point, state)
    found = _limits_of(step, point, state)
    shape = _shape(list(found.values()))
    require(step.shape == shape, "shape")
    point.shapes.append(shape)
    point.sides = list(found)
    require((step.value is not None) == (shape in ("smooth", "one_sided")), "value")
    if step.value is not None:
        limit = found[point.sides[0]]
        assert isinstance(limit, ExactReal)
        state.algebra.check_number(step.value, limit, "value")
        point.values[step.order] = limit.term
    elif state.rough is not None:
        state.rough.append(step.x)
    point.is_done = step.value is None or step.order == state.exercise.order
    state.is_undecided = state.is_undecided or shape == "undecided"
    if state.exercise.at is not None and step.order == state.exercise.order:
        state.value = step.value


def _require_the_quotient(step: DifferenceQuotient, point: _Point, state: _Exercise) -> None:
    """It is equal to the true one, and is defined in the same places."""
    function, x = state.terms[step.order - 1], state.algebra.x
    require(isinstance(step.quotient, Quotient), "quotient")
    assert isinstance(step.quotient, Quotient)
    top, bottom = step.quotient.top, step.quotient.bottom
    rise = Sum((function, Negation(point.values[step.order - 1])))
    for written, true in ((top, rise), (bottom, Sum((x, Negation(point.x.term))))):
        require_identity(written, true, state.algebra, "quotient")
        own, needed = ({c for c in conditions(t) if variables(c[0])} for t in (written, true))
        require(own == needed, "quotient")


def _limits_of(step: DifferenceQuotient, point: _Point, state: _Exercise) -> dict[int, Limit]:
    """For each side that lies in the domain."""
    if not step.substeps:
        return {1: "undecided"}
    if step.order > 1:  # the formula of the derivative before must hold beside the point
        for side in point.sides:
            beside = Beside(point.x, side)
            require(all(beside.sign(kink) for kink in kinks(state.terms[0])), "quotient")
    approaches = Approaches(
        audit=state.audit, term=step.quotient, at=point.x, wanted=point.sides, algebra=state.algebra
    )
    state.audit.run(step.substeps, approaches)
    return {side: limit for side, limit in approaches.found.items() if limit != "outside"}


def _shape(found: list[Limit]) -> Shape:
    match found:
        case []:
            return "isolated"
        case _ if "none" in found:
            return "swings"
        case _ if "undecided" in found:
            return "undecided"
        case [only]:
            return "one_sided" if isinstance(only, ExactReal) else "vertical"
        case [str(left), str(right)]:
            return "vertical" if left == right else "cusp"
    return "smooth" if found[0] == found[1] else "corner"


@checks(_Exercise, Tangent)
def _tangent(step: Tangent, state: _Exercise) -> None:
    require(state.exercise.at is not None and state.tangent is None, "rule")
    (point,) = state.points
    require(point.is_done, "rule")
    a, x = point.x.term, state.algebra.x
    line: list[Term] = [_ONE, ZERO, Negation(a)]
    if step.term is None:
        require(point.shapes[:1] == ["vertical"], "term")
    else:
        height, slope = point.values[0], point.values[1]
        true = Sum((height, Product((slope, Sum((x, Negation(a)))))))
        require_identity(step.term, true, state.algebra, "term")
        require(is_defined(step.term, Region()), "term")
        offset = Sum((height, Negation(Product((slope, a)))))
        line = [ZERO, _ONE, Negation(offset)]
        if ExactReal.of(slope) != 0:
            line = [_ONE, Negation(Quotient(_ONE, slope)), Quotient(offset, slope)]
    state.algebra.check_numbers(step.line, [ExactReal.of(one) for one in line], "line")
    state.tangent = step.line

"""What the checks of `zeros` have proved so far."""

from dataclasses import dataclass, field

from exactschool.analysis.calculus.domain import sign_at
from exactschool.analysis.calculus.function import Function, depth
from exactschool.analysis.calculus.gaps import is_defined_at_zero
from exactschool.analysis.calculus.stretch import Place, Stretch
from exactschool.analysis.values.placement import compare_root
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.arithmetic.interval import Interval
from exactschool.checker.audit import State, require
from exactschool.formula.build import polynomial_term, rational_term
from exactschool.formula.tree import Term
from exactschool.log.values import Number, closed_form, enclosure
from exactschool.log.zeros import Collect, Zero, ZerosExercise, ZerosResult


def rational_stretch(interval: Interval) -> Stretch:
    ends = (interval.lower, interval.upper)
    return Stretch(*[Place(rational_term(end), Interval(end)) for end in ends])


def changes_sign(g: Function, interval: Interval) -> bool:
    ends = (interval.lower, interval.upper)
    return {g.sign_at(end, depth(interval)) for end in ends} == {-1, 1}


@dataclass(frozen=True)
class ExactZero:
    place: Place

    @property
    def around(self) -> Interval:
        return self.place.around

    def is_number(self, number: Number) -> bool:
        form = closed_form(number)
        return form is not None and self.place.compare(Place.of(form)) == 0

    def lies_in(self, stretch: Stretch) -> bool:
        return stretch.holds(self.place)

    def has_value(self, f: Function, number: Number, region: Interval) -> bool | None:
        return f.is_defined_at(self.place.term)


@dataclass(frozen=True)
class Crossing:
    """The only zero of g in `around`, at whose ends g has opposite signs."""

    g: Function
    around: Interval

    def is_number(self, number: Number) -> bool:
        if (form := closed_form(number)) is not None:
            is_inside = rational_stretch(self.around).holds(Place.of(form))
            return is_inside and sign_at(self.g.term, form) == 0
        bounds = enclosure(number)
        return bounds == self.around or (bounds in self.around and changes_sign(self.g, bounds))

    def lies_in(self, stretch: Stretch) -> bool:
        lower, upper = stretch.lower.around.upper, stretch.upper.around.lower
        common = self.around.intersection(Interval(lower, upper)) if lower < upper else None
        return common is not None and changes_sign(self.g, common)

    def has_value(self, f: Function, number: Number, region: Interval) -> bool | None:
        if (form := closed_form(number)) is not None:
            return f.is_defined_at(form)
        return is_defined_at_zero(f, self.g.term, enclosure(number), region)


@dataclass(frozen=True)
class PolynomialRoot:
    root: Algebraic

    @property
    def around(self) -> Interval:
        return self.root.interval

    def is_number(self, number: Number) -> bool:
        if (form := closed_form(number)) is not None:
            return compare_root(self.root, form) == 0
        return self.root.compare(number.lower) >= 0 >= self.root.compare(number.upper)

    def lies_in(self, stretch: Stretch) -> bool:
        lower, upper = (compare_root(self.root, end.term) for end in stretch)
        return lower >= 0 >= upper

    def has_value(self, f: Function, number: Number, region: Interval) -> bool | None:
        around = self.around.intersection(enclosure(number)) or self.around
        form = closed_form(number) or (None if around.width else rational_term(around.lower))
        if form is not None:
            return f.is_defined_at(form)
        return is_defined_at_zero(f, polynomial_term(self.root.polynomial), around, region)


Found = ExactZero | Crossing | PolynomialRoot


@dataclass
class Search(State):
    """`f` is None for a Python function. The last three lists wait to be collected."""

    exercise: ZerosExercise
    f: Function | None
    whole: Stretch
    open_factors: list[Term]
    collected: Collect | None = None
    g: Function | None = None  # the function whose `crossings` are still to be narrowed
    crossings: list[Stretch] = field(default_factory=list)
    source: int = 0  # the id of the step that found them
    counted: int = 0
    trisected: list[Number | None] = field(default_factory=list)
    at_ends: list[list[Term]] = field(default_factory=list)
    continued: tuple[Number, ...] = ()
    dropped: tuple[Number, ...] = ()
    found: list[Found] = field(default_factory=list)
    undecided: list[Stretch] = field(default_factory=list)
    vanishing: list[Stretch] = field(default_factory=list)

    @property
    def function(self) -> Function:
        require(self.f is not None and self.collected is None, "rule")
        assert self.f is not None
        return self.f

    def finish(self) -> None:
        require(self.collected, "steps")

    def proved_result(self) -> ZerosResult:
        step = self.collected
        assert step is not None
        return ZerosResult(
            zeros=tuple(Zero(x) for x in step.zeros),
            complete=not (step.undecided or step.vanishing),
            undecided=step.undecided,
            continued_zeros=tuple(Zero(x) for x in self.continued),
            vanishing=step.vanishing,
        )

    def is_open(self) -> bool:
        return bool(self.proved_result().undecided)

"""What the checks of a discussion have proved so far."""

from dataclasses import dataclass, field

from gmpy2 import mpq

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.checker.solve.retired import Examined, spans_of_cells
from exactschool.log.curve import FirstCurveResult, Pole
from exactschool.log.curve.steps import Extremum, Inflection
from exactschool.log.solve.retired import Signs
from exactschool.log.values import Point, Span


@dataclass(kw_only=True)
class FirstDiscussion(Examined):
    """All of its numbers know their exact values."""

    derivatives: list[RationalFunction] = field(default_factory=list)  # f′ and f″, reduced
    first_signs: Signs | None = None
    second_signs: Signs | None = None
    poles: list[Pole] = field(default_factory=list)
    holes: list[Point] = field(default_factory=list)
    extrema: list[Extremum] = field(default_factory=list)
    inflections: list[Inflection] = field(default_factory=list)
    far_out: mpq | None = None  # the limit at ±∞, if it is finite
    range: tuple[Span, ...] = ()

    def proved_result(self) -> FirstCurveResult:
        return FirstCurveResult(
            zeros=tuple(zero for _, zero in self.zeros),
            poles=tuple(self.poles),
            holes=tuple(self.holes),
            polynomial_part=self.f.top // self.f.bottom,
            extrema=tuple(self.extrema),
            inflections=tuple(self.inflections),
            increasing=_with_sign(self.first_signs, 1),
            decreasing=_with_sign(self.first_signs, -1),
            convex=_with_sign(self.second_signs, 1),
            concave=_with_sign(self.second_signs, -1),
            range=self.range,
            zero_everywhere=not self.f.top,
        )


def _with_sign(signs: Signs | None, sign: int) -> tuple[Span, ...]:
    """The maximal open intervals with this sign, apart from single zeros inside them."""
    if signs is None:
        return ()
    taken = [signs.tests[0].y * sign > 0]
    for cut, test in zip(signs.cuts, signs.tests[1:], strict=True):
        after = test.y * sign > 0
        taken += [cut.kind == "zero" and taken[-1] and after, after]
    return spans_of_cells(signs, taken)

"""What the checks of a discussion have proved so far."""

from dataclasses import dataclass, field

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import ValueAt
from exactschool.checker.solve import Examined, spans_of_cells
from exactschool.log import curve
from exactschool.log.solve import Signs
from exactschool.log.step import Step, last_of_kind
from exactschool.log.values import Span


@dataclass(kw_only=True)
class Discussion(Examined):
    derivatives: list[RationalFunction] = field(default_factory=list)  # f′ and f″, reduced
    slope_signs: Signs | None = None
    at_holes: list[ValueAt] = field(default_factory=list)
    at_critical: list[ValueAt] = field(default_factory=list)
    far_out: ValueAt | None = None  # the limit at ±∞, if it is finite

    def proved_result(self) -> curve.CurveResult:
        poles, holes, extrema, inflections = [], [], [], []
        signs: dict[type[Step], Signs] = {}
        for step in self.done:
            if isinstance(step, curve.Gaps):
                poles = [approach.pole for approach in step.poles]
                holes = list(step.holes)
            elif isinstance(step, curve.Monotonicity):
                signs[curve.Monotonicity] = step.signs
                extrema = [
                    curve.Extremum(p.x, p.y, p.kind) for p in step.points if p.kind != "saddle"
                ]
            elif isinstance(step, curve.Curvature):
                signs[curve.Curvature] = step.signs
                inflections = [curve.Inflection(p.x, p.y, p.saddle) for p in step.points]
        return curve.CurveResult(
            zeros=tuple(zero for _, zero in self.zeros),
            poles=tuple(poles),
            holes=tuple(holes),
            polynomial_part=self.f.top // self.f.bottom,
            extrema=tuple(extrema),
            inflections=tuple(inflections),
            increasing=_with_sign(signs.get(curve.Monotonicity), 1),
            decreasing=_with_sign(signs.get(curve.Monotonicity), -1),
            convex=_with_sign(signs.get(curve.Curvature), 1),
            concave=_with_sign(signs.get(curve.Curvature), -1),
            range=last_of_kind(self.done, curve.Range).union,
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

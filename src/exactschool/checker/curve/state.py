"""What the checks of a discussion have proved so far."""

from dataclasses import dataclass, field

from exactschool.arithmetic.rational_function import RationalFunction
from exactschool.arithmetic.value_at import ValueAt
from exactschool.checker.solve import Examined
from exactschool.log.solve import Signs


@dataclass(kw_only=True)
class Discussion(Examined):
    derivatives: list[RationalFunction] = field(default_factory=list)  # f′ and f″, reduced
    slope_signs: Signs | None = None
    at_holes: list[ValueAt] = field(default_factory=list)
    at_critical: list[ValueAt] = field(default_factory=list)
    far_out: ValueAt | None = None  # the limit at ±∞, if it is finite

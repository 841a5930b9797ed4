"""A line that works with rounded numbers misses the solutions a little, and is not wrong for it."""

from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet
from exactschool.analysis.written_sets import exact_value
from exactschool.arithmetic.rational import ONE, ZERO
from exactschool.classroom.lines.claims import Claim
from exactschool.classroom.lines.solver import ends_near_0
from exactschool.formula.written_set import WrittenNumber, written_ends

_GROWTH = 4  # of a relative error, on the way from a line to its solutions


class RoundingDrift:
    """`distance` is the most by which a line has missed a solution through rounding."""

    def __init__(self, invites_rounding: bool) -> None:
        self._invites_rounding = invites_rounding
        self.distance = ZERO

    def unrounded(self, claim: Claim, numbers: RealSet, meant: list[RealSet]) -> RealSet | None:
        """The set with each end moved to a close one of `meant`, if rounding explains the gap."""
        if not claim.decimals or not (claim.is_rough or self._invites_rounding):
            return None
        targets = [end for found in meant for end in ends_near_0(found)]
        if not claim.is_rough:  # nobody needs to round on the way to 2.6
            targets = [end for end in targets if not _is_short_decimal(end.known_value)]
        if not targets or not (self.distance or _is_calculated(claim)):
            return None
        distances = [self.distance]

        def moved(end: ExactReal | None) -> ExactReal | None:
            if end is None:
                return None
            x = end.around.midpoint
            nearest = min(targets, key=lambda target: abs(target.around.midpoint - x))
            distance = abs(nearest.around.midpoint - x)
            if distance > self._tolerance(claim, x):
                return end
            distances.append(distance)
            return nearest

        parts = [
            replace(one, start=moved(one.start), end=moved(one.end)) for one in numbers.segments
        ]
        found = replace(RealSet.of(parts), period=numbers.period)
        if found == numbers:
            return None
        self.distance = max(distances)
        return found

    def explains(self, number: WrittenNumber, meant: RealSet) -> bool:
        """Whether a wrong last digit may come from the rounding in an earlier line."""
        x, half = exact_value(number).around.midpoint, mpq(1, 2 * 10**number.places)
        ends = ends_near_0(meant) if self.distance else []
        return any(abs(end.around.midpoint - x) <= self.distance + half for end in ends)

    def _tolerance(self, claim: Claim, x: mpq) -> mpq:
        halves = {value: mpq(1, 2 * 10**places) for value, places in claim.decimals.items()}
        if not _is_calculated(claim):
            return self.distance + max(halves.values())
        relative = sum((half / value for value, half in halves.items() if value), ZERO)
        return self.distance + _GROWTH * relative * max(ONE, abs(x))


def _is_calculated(claim: Claim) -> bool:
    """Whether its decimals stand in terms, as in 2x = 1.39 or x = (3 + 8.06)/4."""
    ends = [] if claim.values is None else written_ends(claim.values)
    return bool(claim.statements) or any(not end.places for end in ends)


def _is_short_decimal(value: mpq | None) -> bool:
    return value is not None and 10**6 % value.denominator == 0

"""Points and stretches of the real line whose ends are constant terms, such as [0, 2π]."""

from collections.abc import Iterable
from functools import cmp_to_key
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.values.constant import compare, enclose
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import power_of_two
from exactschool.formula.build import negated
from exactschool.formula.tree import Numeral, Term

_PLACE_BITS = 400


class Place(NamedTuple):
    """A constant term with a narrow interval around it."""

    term: Term
    around: Interval

    @staticmethod
    def of(term: Term) -> "Place":
        around = enclose(term, _PLACE_BITS)
        is_tiny = around.width and around.magnitude < power_of_two(-_PLACE_BITS // 8)
        return Place(term, enclose(term, 10 * _PLACE_BITS) if is_tiny else around)

    @staticmethod
    def decimal(x: mpq) -> "Place":
        """x must be a finite decimal."""
        return Place(negated(Numeral(-x)) if x < 0 else Numeral(x), Interval(x))

    def compare(self, other: "Place") -> int:
        if self.around.intersection(other.around) is None:
            return -1 if self.around.lower < other.around.lower else 1
        return compare(self.term, other.term)


class Stretch(NamedTuple):
    lower: Place
    upper: Place

    @property
    def hull(self) -> Interval:
        """A rational interval that holds it."""
        return self.lower.around.hull(self.upper.around)

    def holds(self, place: Place) -> bool:
        return self.lower.compare(place) <= 0 <= self.upper.compare(place)

    def inward(self, place: Place) -> list[int]:
        """The sides of a place in the stretch on which the stretch goes on."""
        return [side for side in (1, -1) if self.end(-side).compare(place)]

    def end(self, side: int) -> Place:
        """The end from which the stretch lies on this side."""
        return self.lower if side > 0 else self.upper


def ascending(places: Iterable[Place]) -> list[Place]:
    """Sorted, and each value once, as the first term that has it."""
    distinct: list[Place] = []
    for place in sorted(places, key=cmp_to_key(Place.compare)):
        if not distinct or distinct[-1].compare(place):
            distinct.append(place)
    return distinct


def joined(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The union, ascending."""
    union: list[Stretch] = []
    by_place = cmp_to_key(Place.compare)
    for stretch in sorted(stretches, key=lambda each: by_place(each.lower)):
        if union and union[-1].upper.compare(stretch.lower) >= 0:
            union[-1] = Stretch(union[-1].lower, max(union[-1].upper, stretch.upper, key=by_place))
        else:
            union.append(stretch)
    return union

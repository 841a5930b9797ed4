"""The sign chart: a function's domain, cut at its zeros and gaps, with a sign on each piece.

Every function that the reader takes is continuous on its domain. So between two cuts it keeps its
sign, and one test point shows which.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from itertools import pairwise

from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.sets import RealSet, Segment
from exactschool.limits import check_time


@dataclass(frozen=True)
class SignChart:
    """`signs` has one entry for each cell of the cuts (see `sets`): None outside the domain.

    With a `period`, the chart covers [0, period) and repeats. `tests` has, for each piece between
    the cuts, the point at which its sign was found, or None if it needed none.
    """

    cuts: tuple[ExactReal, ...]
    signs: tuple[int | None, ...]
    tests: tuple[ExactReal | None, ...]
    period: ExactReal | None = None

    @staticmethod
    def of(
        sign_at: Callable[[ExactReal], int | None],
        domain: RealSet,
        zeros: RealSet,
        period: ExactReal | None = None,
        test_point: Callable[[Segment], ExactReal] | None = None,
    ) -> SignChart:
        """`zeros` are all zeros of a function that is continuous on the domain."""
        if period is not None:
            window = RealSet((Segment(ExactReal.rational(0), period, start_closed=True),))
            domain, zeros = domain & window, zeros & window
        assert domain.period is None and zeros.period is None
        cuts = ascending([*domain.ends, *zeros.ends])
        ends = [None, *cuts, None]
        signs: list[int | None] = []
        tests: list[ExactReal | None] = [None] * (len(cuts) + 1)
        cells = zip(domain.cells(cuts), zeros.cells(cuts), strict=True)
        for cell, (is_defined, is_zero) in enumerate(cells):
            check_time()
            index = cell // 2
            if not is_defined:
                signs.append(None)
            elif is_zero:
                signs.append(0)
            elif cell % 2:
                signs.append(sign_at(cuts[index]))
            else:
                piece = Segment(ends[index], ends[index + 1])
                test = test_point(piece) if test_point else ExactReal.rational(piece.inner_point())
                tests[index] = test
                signs.append(sign_at(test))
        return SignChart(tuple(cuts), tuple(signs), tuple(tests), period)

    @property
    def pieces(self) -> list[Segment]:
        """The open intervals before, between and after the cuts."""
        return [Segment(start, end) for start, end in pairwise([None, *self.cuts, None])]

    @property
    def on_pieces(self) -> tuple[int | None, ...]:
        return self.signs[::2]

    @property
    def at_cuts(self) -> tuple[int | None, ...]:
        return self.signs[1::2]

    def where(self, wanted: Collection[int]) -> RealSet:
        """Where the function is defined, and has one of these signs."""
        return self._repeated(RealSet.of_cells(self.cuts, [sign in wanted for sign in self.signs]))

    def runs(self, sign: int) -> tuple[Segment, ...]:
        """The maximal open intervals with this sign, apart from single zeros inside them."""
        taken = [own == sign for own in self.signs]
        for cell in range(1, len(taken), 2):
            is_defined = self.signs[cell] is not None
            taken[cell] = is_defined and taken[cell - 1] and taken[cell + 1]
        return RealSet.of_cells(self.cuts, taken).segments

    def _repeated(self, part: RealSet) -> RealSet:
        return part if self.period is None else RealSet.repeating(part, self.period)

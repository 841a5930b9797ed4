"""Cuts the interval into pieces until a test settles each of them."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from gmpy2 import mpq

from exactschool.analysis.calculus.function import BASE_BITS, Function, depth
from exactschool.analysis.calculus.germ import germ
from exactschool.analysis.calculus.narrowing import narrow
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.sets import Segment
from exactschool.analysis.values.evaluate import Evaluator
from exactschool.arithmetic.decimals import round_number
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import ONE, ZERO, power_of_two
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.errors import OutOfTimeError, UndecidedError, UndefinedError
from exactschool.formula.tree import Call, Negation, Numeral, Term, subterms
from exactschool.limits import check_time
from exactschool.log.zeros import CoverInterval, PieceTest, Sign, SignedPoint, short_derivatives
from exactschool.progress import progress
from exactschool.topics.zeros.guess import GUESS_BITS, closed_form
from exactschool.topics.zeros.pieces import HIGHEST_ORDER, Tests

_NARROWEST = power_of_two(-200)
_NARROWEST_BESIDE_A_GAP = mpq(1, 10**6)
_NARROWEST_BESIDE_OSCILLATION = mpq(1, 50)
_WILD_ANGLE = 50
_AROUND = Interval(-_NARROWEST, _NARROWEST)
_TINY = mpq(1, 10**7)
_GUESSING_LEVELS = (5, 8, 12, 18, 28, 48, 100, 180, 300, 500)
_TIDY_LEVELS = 4
_PROGRESS_STEPS = 1000


class Covering(NamedTuple):
    """A step, and what it shows of the factor: each crossing holds exactly one zero."""

    step: CoverInterval
    zeros: list[ExactReal]
    crossings: list[Segment]
    undecided: list[Segment]
    vanishing: list[Segment]


class _Joint(NamedTuple):
    place: ExactReal
    sign: Sign
    is_special: bool


class _Part(NamedTuple):
    left: _Joint
    right: _Joint
    piece: PieceTest | None = None  # None while it waits

    @property
    def stretch(self) -> Segment:
        return Segment.closed(self.left.place, self.right.place)


class Subdivision:
    """`landmarks` are exact points at which g may be undefined or not smooth."""

    def __init__(
        self, g: Function, whole: Segment, landmarks: list[ExactReal], budget: int
    ) -> None:
        self._g, self._whole, self._budget = g, whole, budget
        self._tests = Tests(g, whole.hull)
        self._special = landmarks
        self._scale = min(ONE, whole.hull.width)
        self._hopeless: dict[tuple[Term, int], bool] = {}
        self._parts: list[_Part] = []

    def cover(self) -> Covering:
        """What is not settled within the budget of pieces, or in time, stays open."""
        with progress("zeros.progress.subdivide", _PROGRESS_STEPS) as report:
            self._restart()
            level = 0
            try:
                while self._budget > 0 and any(part.piece is None for part in self._parts):
                    self._parts = [new for part in self._parts for new in self._work(part, level)]
                    waiting = sum(p.stretch.hull.width for p in self._parts if p.piece is None)
                    report(int(_PROGRESS_STEPS * (1 - min(ONE, waiting / self._whole.hull.width))))
                    level += 1
                    if level in _GUESSING_LEVELS and (touching := list(self._touching_zeros())):
                        self._special = [*self._special, *touching]
                        self._restart()
                        level = 0
            except OutOfTimeError:
                pass  # the caller records this much, and then finds that the time is up
        return self._covering(_with_open_parts_joined(self._parts))

    def _covering(self, parts: list[_Part]) -> Covering:
        ends = [self._first, *[part.right for part in parts]]
        cuts = tuple(SignedPoint(end.place.term, end.sign) for end in ends)
        pieces = tuple(part.piece or PieceTest("open") for part in parts)
        g, bits = self._g.term, self._tests.bits
        has_gaps = not self._g.is_continuous_on(self._whole.hull, bits)
        step = CoverInterval(g, bits, cuts, pieces, has_gaps, short_derivatives(g, pieces))
        found = Covering(step, [end.place for end in ends if end.sign == 0], [], [], [])
        for part, piece in zip(parts, pieces, strict=True):
            if piece.test == "monotone" and {part.left.sign, part.right.sign} == {-1, 1}:
                found.crossings.append(part.stretch)
            elif piece.test == "open":
                found.undecided.append(part.stretch)
            elif piece.test == "vanishing":
                found.vanishing.append(part.stretch)
        # Where a vanishing piece ends, continuity answers for a sign that was not found.
        for end in ends:
            if end.sign == "open" and not any(end.place in part for part in found.vanishing):
                found.undecided.append(Segment.closed(end.place, end.place))
        return found

    def _restart(self) -> None:
        special = {place.term for place in self._special}
        places = ascending([*self._whole.ends, *self._special])
        ends = [
            _Joint(
                place, self._tests.sign(place), place.term in special or place in self._whole.ends
            )
            for place in places
        ]
        self._first, self._parts = ends[0], [_Part(left, right) for left, right in pairwise(ends)]

    def _work(self, part: _Part, level: int) -> list[_Part]:
        if part.piece is not None or self._budget <= 0:
            return [part]
        check_time()
        self._budget -= 1
        piece = self._settled(part, level)
        if piece is None and (middle := self._middle(part)) is not None:
            return [_Part(part.left, middle), _Part(middle, part.right)]
        return [part._replace(piece=piece or PieceTest("open"))]

    def _settled(self, part: _Part, level: int) -> PieceTest | None:
        tests, stretch = self._tests, part.stretch
        piece = tests.values(stretch)
        if piece is None and {part.left.sign, part.right.sign} <= {-1, 0, 1}:
            piece = tests.monotone(stretch)
        # A bound on values that do not exist is true, but "undefined" is what a reader needs.
        is_empty = (
            level < _TIDY_LEVELS
            and piece is not None
            and piece.test == "values"
            and not self._g.is_continuous_on(Interval(stretch.hull.midpoint))
        )
        if piece is not None and not is_empty:
            return piece
        if not is_empty and (piece := tests.flat(stretch)) is not None:
            return piece
        for side, end in self._hard_ends(part):
            piece = tests.beside(stretch, side, end.sign)
            if piece is not None and (not is_empty or piece.test == "undefined"):
                return piece
        return None

    def _hard_ends(self, part: _Part) -> list[tuple[int, _Joint]]:
        return [
            (side, end)
            for side, end in ((1, part.left), (-1, part.right))
            if end.sign in (0, "undefined")
            or (end.is_special and not self._g.is_continuous_on(end.place.around + _AROUND))
        ]

    def _middle(self, part: _Part) -> _Joint | None:
        """Where to cut, or None if cutting further is of no use."""
        hull = part.stretch.hull
        width = hull.width / self._scale
        if width < _NARROWEST:
            return None
        for side, end in self._hard_ends(part) if width <= mpq(1, 4) else ():
            is_late = width <= _NARROWEST_BESIDE_A_GAP or self._oscillates(part.stretch, side)
            if is_late and self._is_hopeless(end, side):
                return None
        for shares in (Interval("0.3", "0.7"), Interval("0.71", "0.8")):
            place = _decimal_in(shares * hull.width + hull.lower)
            if any(place.around in end.around for end in part.stretch.ends):
                return None
            if (sign := self._tests.sign(place)) != "open":
                return _Joint(place, sign, False)
        # Where values overflow, the part in which they do not may still be settled.
        is_lost = part.left.sign == part.right.sign == "open" or width < _TINY * hull.magnitude
        return None if is_lost else _Joint(place, "open", False)

    def _oscillates(self, stretch: Segment, side: int) -> bool:
        """Whether g swings without end toward one end, as sin(1/x) does, and has well begun."""
        outward, far = Outward(BASE_BITS + depth(stretch.hull)), stretch.origin(-side).around
        is_narrow = stretch.hull.width <= _NARROWEST_BESIDE_OSCILLATION * self._scale
        for part in subterms(self._g.term):
            if isinstance(part, Call) and part.function in ("sin", "cos", "tan"):
                with suppress(UndefinedError):
                    growth = germ(part.argument, stretch.origin(side).term, side, _NARROWEST).order
                    angle = Evaluator(part.argument)(outward, outward.between(far.lower, far.upper))
                    if growth < (ZERO, ZERO) and (
                        is_narrow or outward.abs(angle).lower > _WILD_ANGLE
                    ):
                        return True
        return False

    def _is_hopeless(self, end: _Joint, side: int) -> bool:
        """Whether even the narrowest piece beside this end would stay open."""
        key = (end.place.term, side)
        if key not in self._hopeless:
            near = Interval(1, 2) * (side * _NARROWEST * self._scale) + end.place.around.midpoint
            stretch = Segment.closed(*sorted([end.place, _decimal_in(near)]))
            tests = self._tests
            self._hopeless[key] = not (
                tests.values(stretch)
                or tests.monotone(stretch)
                or tests.beside(stretch, side, end.sign)
            )
        return self._hopeless[key]

    def _touching_zeros(self) -> Iterator[ExactReal]:
        """Exact zeros, new ones, in the runs of pieces that still wait."""
        runs: list[Interval] = []
        for part in self._parts:
            if part.piece is None and runs and runs[-1].upper >= part.stretch.hull.lower:
                runs[-1] = runs[-1].hull(part.stretch.hull)
            elif part.piece is None:
                runs.append(part.stretch.hull)
        known = [part.left.place for part in self._parts if part.left.sign == 0]
        known += [*self._special, *self._whole.ends]
        for run in runs:
            if any(place.around.intersection(run) for place in known):
                continue
            zero = self._touching_zero(run)
            if zero is not None and (place := ExactReal.written(zero)) in self._whole:
                yield place

    def _touching_zero(self, run: Interval) -> Term | None:
        """A zero of order k is a simple zero of the derivative of order k − 1."""
        g, bits = self._g, self._tests.bits
        try:
            for order in range(2, HIGHEST_ORDER + 1):
                values = g.derivative_values(order, run, bits)
                if values is None:
                    break
                if values.sign:
                    lower = g.derivative(order - 1)
                    if {lower.sign_at(run.lower), lower.sign_at(run.upper)} != {-1, 1}:
                        break
                    return closed_form(g.term, narrow(lower, run, GUESS_BITS))
                if order >= 4 and run.width > self._scale / 8:
                    break
        except UndecidedError:
            check_time()
        return closed_form(g.term, run) if run.width < self._scale else None


def _decimal_in(interval: Interval) -> ExactReal:
    x = round_number(interval)
    return ExactReal.written(Negation(Numeral(-x)) if x < 0 else Numeral(x))


def _with_open_parts_joined(parts: list[_Part]) -> list[_Part]:
    """Open parts take in their tiny neighbours, which would only fill the table."""

    def is_open(part: _Part) -> bool:
        return part.piece is None or part.piece.test == "open"

    def is_tiny(part: _Part) -> bool:
        signs = {part.left.sign, part.right.sign}
        return signs in ({1}, {-1}) and part.stretch.hull.width < _TINY

    joined: list[_Part] = []
    for part in parts:
        while joined and joined[-1].right.sign != 0:
            last = joined[-1]
            if not (is_open(last) and (is_open(part) or is_tiny(part))) and not (
                is_open(part) and is_tiny(last)
            ):
                break
            part = _Part(joined.pop().left, part.right)
        joined.append(part)
    return joined

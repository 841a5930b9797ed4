"""The textbook method: look for the promised number of sign changes, and trisect each."""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple, cast

from gmpy2 import mpq, mpz

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import Segment
from exactschool.arithmetic.decimals import round_number, tie_inside
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import decimal_text, power_of_two
from exactschool.errors import UndecidedError, UndefinedError
from exactschool.limits import check_time
from exactschool.log.constants import term_number
from exactschool.log.values import Number, rational_number
from exactschool.log.zeros import Sign, SignChanges, SignedPoint, Trisect
from exactschool.progress import progress
from exactschool.topics.zeros.subjects import Subject

_SPLITS = 3_000  # and so many more for each promised zero:
_SPLITS_PER_ZERO = 100
_MOST_SPLITS = 100_000
_DOUBTING_SPLITS = 100  # made after the count is reached, in case the promise is wrong
_NARROWEST = power_of_two(-200)
_MOST_TRIES = 12
_SHOWN_ROUNDS = 5
_ROUNDS_AT_A_TIE = 2_000


class _Probe(NamedTuple):
    place: ExactReal
    sign: Sign


_Between = tuple[_Probe, _Probe]


class SignSearch:
    """Splits pieces, first in, first out, at points that are proved not to be zeros."""

    def __init__(self, subject: Subject, whole: Segment) -> None:
        self._subject = subject
        first, last = (_Probe(place, subject.sign(place)) for place in whole.ends)
        self._ends = [first, last]
        self._queue: deque[_Between] = deque()
        self._changes: set[Interval] = set()
        self._narrowest = _NARROWEST * min(whole.hull.width, mpq(1))
        self._enter((first, last))

    @property
    def signs_at_ends(self) -> list[Sign]:
        return [end.sign for end in self._ends[:2]]

    def find(self, wanted: int) -> SignChanges:
        """Stops at so many changes of sign, unless a little more splitting shows even more."""
        self._split_until(wanted, min(_SPLITS + _SPLITS_PER_ZERO * wanted, _MOST_SPLITS))
        found = self._step()
        if len(self._changes) == wanted:
            self._split_until(wanted + 1, _DOUBTING_SPLITS + 4 * wanted)
        return self._step() if len(self._changes) > wanted else found

    def _step(self) -> SignChanges:
        first, last, *inner = self._ends
        ends = [first, *sorted(inner, key=lambda end: end.place.around.lower), last]
        changes = sorted(self._changes, key=lambda piece: piece.lower)
        return SignChanges(
            tuple(SignedPoint(end.place.term, end.sign) for end in ends), tuple(changes)
        )

    def _split_until(self, wanted: int, most_splits: int) -> None:
        with progress("zeros.progress.search", max(wanted, 1)) as report:
            for _ in range(most_splits):
                if len(self._changes) >= wanted or not self._queue:
                    return
                check_time()
                left, right = self._queue.popleft()
                hull = left.place.around.hull(right.place.around)
                if (middle := self._cut(left, right, hull)) is not None:
                    self._changes.discard(hull)
                    self._ends.append(middle)
                    self._enter((left, middle))
                    self._enter((middle, right))
                report(min(wanted, len(self._changes)))

    def _enter(self, piece: _Between) -> None:
        left, right = piece
        hull = left.place.around.hull(right.place.around)
        if not self._subject.may_vanish(hull):
            return
        is_rational = not (left.place.around.width or right.place.around.width)
        has_change = {left.sign, right.sign} == {-1, 1}
        if has_change and is_rational and self._subject.promises_zero(hull):
            self._changes.add(hull)
        is_done = (is_rational or not has_change) and self._subject.is_single(hull)
        if not is_done and hull.width > self._narrowest:
            self._queue.append(piece)

    def _cut(self, left: _Probe, right: _Probe, hull: Interval) -> _Probe | None:
        """The middle if it will do. Where the function is undefined, any point will."""
        is_rational = not (left.place.around.width or right.place.around.width)
        undefined = None
        for share in _shares():
            x = hull.lower + share * hull.width
            x = x if is_rational else round_number(Interval(-1, 1) * (hull.width / 50) + x)
            place = ExactReal.rational(x)
            end = _Probe(place, self._subject.sign(place))
            if end.sign in (-1, 1):
                return end
            undefined = undefined or (end if end.sign == "undefined" else None)
        return undefined


def _shares() -> Iterator[mpq]:
    """1/2, 2/5, 3/7, 4/9, …"""
    yield mpq(1, 2)
    yield from (mpq(k, 2 * k + 1) for k in range(2, _MOST_TRIES))


def trisected(subject: Subject, start: Interval, digits: int) -> Trisect:
    """Trisects until the whole interval rounds to one decimal."""
    unit = mpq(1, mpz(10) ** digits)
    needed = _rounds_needed(start.width, unit)
    choices: list[int] = []
    end, rounds, x = start, 0, None
    with (
        suppress(UndecidedError, UndefinedError),
        progress("zeros.progress.trisect", needed) as report,
    ):
        for done, (choice, lower, upper) in enumerate(subject.rounds(start), start=1):
            check_time()
            report(min(done, needed))
            if done <= _SHOWN_ROUNDS:
                choices.append(choice)
            if done <= _SHOWN_ROUNDS or done >= needed:
                end, rounds = Interval(lower, upper), done
            if done >= needed:
                x = _number(subject, end, digits, is_first_try=done == needed)
                if x is not None or done > needed + _ROUNDS_AT_A_TIE:
                    break
    check_time()
    if x is not None and subject.looks_like_pole(start, end):
        x = None
    is_gap = x is not None and subject.gap_in(start) is not None
    shown = cast(Any, tuple(choices))
    return Trisect(subject.term, start, shown, rounds, end, x, is_gap)


def _rounds_needed(width: mpq, unit: mpq) -> int:
    """The least n, and at least those that are shown, with width·(2/3)ⁿ ≤ unit."""
    ratio = width / unit
    bits = ratio.numerator.bit_length() - ratio.denominator.bit_length()
    n = max(_SHOWN_ROUNDS, (bits - 1) * 1_709_511 // 1_000_000)
    while ratio.numerator * mpz(2) ** n > ratio.denominator * mpz(3) ** n:
        n += 1
    return n


def _number(subject: Subject, end: Interval, digits: int, is_first_try: bool) -> Number | None:
    """None while the interval holds decimals that round differently."""
    tie = tie_inside(end, digits)
    if is_first_try or tie is None:
        exact = subject.gap_in(end) or subject.closed_form(end)
        if exact is not None:
            return term_number(exact, digits)
    if tie is None:
        return Number(decimal_text(end.lower, digits), end.lower, end.upper, None)
    if is_first_try and subject.sign(ExactReal.rational(tie)) == 0:
        return rational_number(tie, digits)
    return None

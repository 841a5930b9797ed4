"""Kleene's logic of true, false and not yet known."""

from __future__ import annotations

from exactschool import limits
from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.arithmetic.reals.lazy import Lazy, precisions
from exactschool.errors import InputError, UndecidedError


class LazyBool:
    """The outcome of comparing reals: true, false or not yet known.

    Combine these with `&`, `|` and `~`. Python's `and`, `or`, `not` and `if` call `bool()`, which
    raises `UndecidedError` where refining does not settle it, as for `pi < pi`.
    """

    __slots__ = ("_truth",)

    def __init__(self, truth: Lazy[bool | None]) -> None:
        self._truth = truth

    def at(self, bits: int) -> bool | None:
        """What a working precision of so many bits shows; None is "not yet known"."""
        return self._truth.at(max(bits, 2))

    def __invert__(self) -> LazyBool:
        return LazyBool(Lazy(_not, self._truth))

    def __and__(self, other: LazyBool | bool) -> LazyBool:
        return LazyBool(Lazy(_and, self._truth, _lift(other)._truth))

    def __or__(self, other: LazyBool | bool) -> LazyBool:
        return ~(~self & ~_lift(other))

    __rand__ = __and__
    __ror__ = __or__

    def __bool__(self) -> bool:
        for bits in precisions(0, limits.COMPARISON_BITS):
            if (truth := self.at(bits)) is not None:
                return truth
        raise UndecidedError("reals.comparison_undecided", bits=limits.COMPARISON_BITS)

    def __repr__(self) -> str:
        return f"LazyBool({ {True: 'true', False: 'false', None: 'not yet known'}[self.at(256)] })"


def choose(*tests: LazyBool | bool) -> int:
    """Refines all tests together: the index, from 1, of the first found true; 0 if all are false.

    Raises `UndecidedError` if none is found true while some stay unknown.
    """
    lazy_tests = [_lift(test) for test in tests]
    for bits in precisions(0, limits.REAL_SPARE_BITS):
        all_false = True
        for index, test in enumerate(lazy_tests, start=1):
            if truth := test.at(bits):
                return index
            all_false &= truth is False
        if all_false:
            return 0
    raise UndecidedError("reals.choice_undecided", bits=limits.REAL_SPARE_BITS)


def known(truth: bool) -> LazyBool:
    return LazyBool(Lazy(lambda outward: truth))


def _lift(test: LazyBool | bool) -> LazyBool:
    if not isinstance(test, LazyBool | bool):
        raise InputError("reals.not_a_test")
    return test if isinstance(test, LazyBool) else known(test)


def _not(outward: Outward, a: bool | None) -> bool | None:
    return None if a is None else not a


def _and(outward: Outward, a: bool | None, b: bool | None) -> bool | None:
    return False if a is False or b is False else a and b

"""Refuses a Python function that computes with floats, as it is right to about 16 digits only.

A float that is the same for every argument, as in `x - 0.5`, is a constant and does no harm.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

from gmpy2 import mpq

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.reals.lazy import FIRST_BITS
from exactschool.arithmetic.reals.real import Real, float_listener, working_enclosure
from exactschool.errors import InputError, UndecidedError, UndefinedError, printable

_STEPS_ACROSS = 4096  # a step is far shorter than a branch of a function given in pieces


class _Argument(Real):
    """It turns into no machine number, in whatever thread and however late that is tried."""

    __slots__ = ()

    def _refuse(self, *_: object) -> NoReturn:
        raise InputError("zeros.float")

    __float__ = __int__ = __round__ = __trunc__ = _refuse


class FloatFreeFunction:
    """Calls the user's function, and watches each float that comes from a real or becomes one."""

    def __init__(self, function: Callable[[Real], Real], region: Interval) -> None:
        self._function = function
        self._region = region
        self._constants: set[mpq] = set()

    def __call__(self, x: Real) -> Real:
        value, floats = self._watched(x)
        if not floats <= self._constants:
            if self._floats_vary(x, floats):
                raise InputError("zeros.float")
            self._constants |= floats
        return value

    def _watched(self, x: Real) -> tuple[Real, set[mpq]]:
        """The value at x, and the floats that were met on the way."""
        floats: set[mpq] = set()
        token = float_listener.set(floats.add)
        try:
            value = Real(self._function(_Argument(x)))
            with suppress(UndefinedError):
                working_enclosure(value, FIRST_BITS)  # `limit` calls its function only now
        except TypeError as error:  # from a library that takes nothing but its own numbers
            raise InputError("zeros.takes_no_real", reason=printable(str(error), 200)) from error
        finally:
            float_listener.reset(token)
        return value, floats

    def _floats_vary(self, x: Real, floats: set[mpq]) -> bool:
        """Whether they change with each of two steps. One change may be that to another branch."""
        step = self._region.width / _STEPS_ACROSS
        if x.approximation(-FIRST_BITS) > self._region.midpoint:
            step = -step
        try:
            _, after_one = self._watched(x + step)
            _, after_two = self._watched(x + 2 * step)
        except (UndefinedError, UndecidedError):
            return False
        return floats != after_one and after_one != after_two

"""Solves school and university exercises exactly, and shows every step.

The names listed here are the public interface. Each is imported when it is first used, so that a
command loads only its own topic.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from exactschool.api import HOMES as _API_HOMES

__version__ = "0.1.0"

if TYPE_CHECKING:
    from exactschool.api.calculus import derivative as derivative
    from exactschool.api.calculus import lim as lim
    from exactschool.api.conics import conic as conic
    from exactschool.api.curves import curve as curve
    from exactschool.api.equations import solve as solve
    from exactschool.api.henon import henon as henon
    from exactschool.api.logs import Verdict as Verdict
    from exactschool.api.logs import show as show
    from exactschool.api.logs import verify as verify
    from exactschool.api.polynomials import divide as divide
    from exactschool.api.polynomials import factor as factor
    from exactschool.api.polynomials import roots as roots
    from exactschool.api.reals import digits as digits
    from exactschool.api.reals import zeros as zeros
    from exactschool.api.solution import Solution as Solution
    from exactschool.arithmetic.interval import Interval as Interval
    from exactschool.arithmetic.models.taylor import TaylorModel as TaylorModel
    from exactschool.arithmetic.polynomial import Polynomial as Polynomial
    from exactschool.arithmetic.reals.analysis import bound as bound
    from exactschool.arithmetic.reals.analysis import limit as limit
    from exactschool.arithmetic.reals.analysis import power_series as power_series
    from exactschool.arithmetic.reals.lazy_bool import LazyBool as LazyBool
    from exactschool.arithmetic.reals.lazy_bool import choose as choose
    from exactschool.arithmetic.reals.real import Real as Real
    from exactschool.arithmetic.reals.real import e as e
    from exactschool.arithmetic.reals.real import pi as pi
    from exactschool.classroom.marking import Feedback as Feedback
    from exactschool.classroom.marking import check as check
    from exactschool.classroom.worksheets import Sheet as Sheet
    from exactschool.classroom.worksheets import practice as practice
    from exactschool.classroom.worksheets import sheet as sheet
    from exactschool.errors import Error as Error
    from exactschool.errors import InputError as InputError
    from exactschool.errors import OutOfTimeError as OutOfTimeError
    from exactschool.errors import UndecidedError as UndecidedError
    from exactschool.web.server import serve as serve

_MODULES = {
    "arithmetic.reals.analysis": ("bound", "limit", "power_series"),
    "arithmetic.reals.lazy_bool": ("LazyBool", "choose"),
    "arithmetic.reals.real": ("Real", "e", "pi"),
    "arithmetic.interval": ("Interval",),
    "arithmetic.polynomial": ("Polynomial",),
    "arithmetic.models.taylor": ("TaylorModel",),
    "classroom.marking": ("Feedback", "check"),
    "classroom.worksheets": ("Sheet", "practice", "sheet"),
    "errors": ("Error", "InputError", "OutOfTimeError", "UndecidedError"),
    "web.server": ("serve",),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}
_HOMES |= {name: f"api.{module}" for name, module in _API_HOMES.items()}

__all__ = sorted(_HOMES)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return __all__

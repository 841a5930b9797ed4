"""Solves school and university exercises exactly, and shows every step.

The names listed here are the public interface. Each is imported when it is first used, so that a
command loads only its own topic.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from exactschool.api.logs import Verdict as Verdict
    from exactschool.api.logs import show as show
    from exactschool.api.logs import verify as verify
    from exactschool.api.polynomials import divide as divide
    from exactschool.api.polynomials import roots as roots
    from exactschool.api.solution import Solution as Solution
    from exactschool.arithmetic.interval import Interval as Interval
    from exactschool.arithmetic.polynomial import Polynomial as Polynomial
    from exactschool.errors import Error as Error
    from exactschool.errors import InputError as InputError
    from exactschool.errors import OutOfTimeError as OutOfTimeError
    from exactschool.errors import UndecidedError as UndecidedError

_MODULES = {
    "api.logs": ("Verdict", "show", "verify"),
    "api.polynomials": ("divide", "roots"),
    "api.solution": ("Solution",),
    "arithmetic.interval": ("Interval",),
    "arithmetic.polynomial": ("Polynomial",),
    "errors": ("Error", "InputError", "OutOfTimeError", "UndecidedError"),
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names}

__all__ = sorted(_HOMES)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return __all__

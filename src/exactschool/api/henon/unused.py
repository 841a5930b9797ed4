"""Tells the user of each option that has no effect on what was asked for."""

from collections.abc import Iterable, Mapping

from exactschool.api.henon.study import ModelOptions
from exactschool.api.options import places
from exactschool.errors import note
from exactschool.log.henon.study import Method

_FOR_MODELS = tuple(ModelOptions.__annotations__)
_FOR_IMAGES = ("iterations", "resolution", "method", "bits", *_FOR_MODELS)
_UNUSED_BY_PICTURE = {"stages": _FOR_IMAGES, "attractor": ("radius", "radius_y", *_FOR_IMAGES)}


def _unused_by_methods(methods: Iterable[Method]) -> list[str]:
    """The options for models that none of these methods uses."""
    others = set(methods) - {"frame"}
    if others == {"interval"}:
        return [name for name in _FOR_MODELS if name != "rounding"]
    return [] if others else list(_FOR_MODELS)


def note_for_methods(given: Mapping[str, object], methods: tuple[Method, ...]) -> None:
    """`given` has None for an option that was left out, here and below."""
    _note(given, _unused_by_methods(methods), f"--method {', '.join(methods)}")


def note_for_picture(given: Mapping[str, object], show: str, methods: tuple[Method, ...]) -> None:
    """The stages and the attractor enclose nothing."""
    if show in _UNUSED_BY_PICTURE:
        _note(given, _UNUSED_BY_PICTURE[show], f"--show {show}")
    else:
        note_for_methods(given, methods)


def note_digits(digits: int | None, command: str) -> None:
    """For a command that prints no decimals of a chosen length."""
    if digits is not None:
        places(digits)
    _note({"digits": digits}, ["digits"], f"henon {command}")


def _note(given: Mapping[str, object], names: Iterable[str], cause: str) -> None:
    for name in names:
        if given.get(name) is not None:
            note("henon.unused", option=f"--{name.replace('_', '-')}", cause=cause)

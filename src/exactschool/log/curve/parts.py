"""The sections of a discussion, and the names under which `--parts` asks for them."""

from collections.abc import Sequence
from typing import Literal, get_args

Section = Literal[
    "domain",
    "symmetry",
    "zeros",
    "edges",
    "infinity",
    "first_derivative",
    "corners",
    "second_derivative",
    "monotonicity",
    "curvature",
    "range",
    "values",
]

_MONOTONICITY: tuple[Section, ...] = ("first_derivative", "corners", "monotonicity")
_CURVATURE: tuple[Section, ...] = ("first_derivative", "corners", "second_derivative", "curvature")
_RANGE: tuple[Section, ...] = ("edges", "infinity", *_MONOTONICITY, "range")

# Each part, with all the sections that it needs besides the domain.
SECTIONS_OF: dict[str, tuple[Section, ...]] = {
    "domain": (),
    "symmetry": ("symmetry",),
    "period": ("symmetry",),
    "zeros": ("zeros",),
    "poles": ("edges",),
    "holes": ("edges",),
    "limits": ("edges", "infinity"),
    "asymptotes": ("edges", "infinity"),
    "derivatives": ("first_derivative", "corners", "second_derivative"),
    "monotonicity": _MONOTONICITY,
    "extrema": _MONOTONICITY,
    "curvature": _CURVATURE,
    "inflections": _CURVATURE,
    "range": _RANGE,
    "global_extrema": _RANGE,
    "values": ("values",),
    "graph": ("zeros", "edges", "infinity", *_MONOTONICITY, *_CURVATURE),
}


def sections_for(parts: Sequence[str], is_compact: bool) -> set[Section]:
    """No part stands for all. On a closed and bounded domain, the global extrema are extrema."""
    if not parts:
        return set(get_args(Section))
    sections: set[Section] = {"domain"}
    for part in parts:
        sections.update(SECTIONS_OF[part])
    if is_compact and "extrema" in parts:
        sections.add("range")
    return sections

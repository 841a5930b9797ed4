"""Each topic's public function, and the `Solution` that joins a log with its rendering."""

from importlib import import_module
from typing import Any

# The module of each public name. It is imported on first use, so a command loads only its topic.
HOMES = {
    "conic": "conics",
    "henon": "henon",
    "Verdict": "logs",
    "show": "logs",
    "verify": "logs",
    "divide": "polynomials",
    "factor": "polynomials",
    "roots": "polynomials",
    "curve": "curves",
    "derivative": "calculus",
    "lim": "calculus",
    "solve": "equations",
    "digits": "reals",
    "zeros": "reals",
    "Solution": "solution",
}


def public(name: str) -> Any:
    """What has this name, such as "roots" or "henon orbit"."""
    first, *members = name.split()
    found = getattr(import_module(f"{__name__}.{HOMES[first]}"), first)
    for member in members:
        found = getattr(found, member)
    return found

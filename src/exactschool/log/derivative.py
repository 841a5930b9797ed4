"""The steps of a derivative.

One differentiation is a list of `RuleUsed`: those for the inner parts, and last that for the whole
term. Its result is the derivative at every point where no radicand, and no term between bars, is 0.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from exactschool.formula.tree import Term
from exactschool.log.step import Step, last_of_kind

Rule = Literal[
    "constant",
    "power",
    "basic",
    "sum",
    "factor",
    "product",
    "quotient",
    "chain",
    "logarithmic",
]


@dataclass(frozen=True)
class Derived:
    """A term and its derivative."""

    term: Term
    derivative: Term


@dataclass(frozen=True)
class RuleUsed(Step, rule="derivative.rule"):
    """The first of the `lines` is the rule's formula with the `parts` put in; the others tidy it.

    `prepared` is the function in the form to which the rule is applied, if that is another. The
    parts of the chain rule are the outer function, written in the variable, and the inner one. That
    of logarithmic differentiation is the logarithm of the function.
    """

    function: Term
    prepared: Term | None
    method: Rule
    parts: tuple[Derived, ...]
    lines: tuple[Term, ...]


def handy_form(steps: Sequence[Step]) -> Term:
    """The result of a differentiation, in the form that is easiest to differentiate again."""
    last = last_of_kind(steps, RuleUsed)
    return last.lines[0] if last.method == "sum" else last.lines[-1]

"""The steps of a derivative.

One differentiation is a list of `RuleUsed`: those for the inner parts, and last that for the whole
term. Its result is the derivative at every point where no radicand, and no term between bars, is 0.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Sum, Term, size
from exactschool.log.step import Exercise, Step, last_of_kind, of_kind
from exactschool.log.values import Number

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
# What the limit of a difference quotient shows. "one_sided" is at an end of the domain, "swings"
# has no limit on some side, and "isolated" has no point of the domain nearby.
Shape = Literal[
    "smooth", "one_sided", "corner", "cusp", "vertical", "swings", "isolated", "undecided"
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
    if last.method != "sum":
        return last.lines[-1]
    sums = [line for line in last.lines if isinstance(line, Sum)]
    return min(sums, key=size, default=last.lines[-1])


@dataclass(frozen=True)
class DerivativeDomain(Step, rule="derivative.domain"):
    """The one substep finds where the function is defined."""


@dataclass(frozen=True)
class Differentiate(Step, rule="derivative.differentiate"):
    """The substeps are one differentiation, of the function or of the derivative before."""

    order: int
    derivative: Term


@dataclass(frozen=True)
class Kinks(Step, rule="derivative.kinks"):
    """The radicands and terms between bars that may be 0; the rules say nothing there.

    If the `points` at which that happens are listed, the substeps solve for each term. With a
    `period` of the function, they are those in [0, period).
    """

    terms: tuple[Term, ...]
    points: tuple[Number, ...] | None
    period: Term | None = None


@dataclass(frozen=True)
class PutIn(Step, rule="derivative.put_in"):
    """The given point in the function, for order 0, or in a derivative.

    There is no value if the function is not defined there.
    """

    order: int
    put_in: Term
    value: Number | None


@dataclass(frozen=True)
class DifferenceQuotient(Step, rule="derivative.difference_quotient"):
    """Of the derivative before this order, at x. The substeps are those of its limit."""

    x: Number
    order: int
    quotient: Term
    shape: Shape
    value: Number | None


@dataclass(frozen=True)
class Tangent(Step, rule="derivative.tangent"):
    """`term` is mx + b; a vertical tangent has none. `line` has a, b and c of ax + by + c = 0."""

    term: Term | None
    line: tuple[Number, Number, Number]


@dataclass(frozen=True)
class DerivativeResult:
    """`value` and `tangent` are None without a point, and where they do not exist.

    `not_differentiable` has the points of the domain with no derivative; None if not listed.
    """

    derivative: Term
    value: Number | None
    tangent: tuple[Number, Number, Number] | None
    not_differentiable: tuple[Number, ...] | None
    decided: bool = True


@dataclass(frozen=True, kw_only=True)
class DerivativeExercise(Exercise, topic="derivative"):
    function: Reading
    order: int
    at: Reading | None
    digits: int

    def result(self, steps: Sequence[Step]) -> DerivativeResult:
        quotients = list(of_kind(steps, DifferenceQuotient))
        decided = all(step.shape != "undecided" for step in quotients)
        valued = [step for step in steps if isinstance(step, PutIn | DifferenceQuotient)]
        values = {step.order: step.value for step in valued}
        value = None if self.at is None else values.get(self.order)
        tangent = next((step.line for step in of_kind(steps, Tangent)), None)
        is_listed = decided and all(
            step.points is not None and step.period is None for step in of_kind(steps, Kinks)
        )
        rough = tuple(step.x for step in quotients if step.value is None) if is_listed else None
        derivative = last_of_kind(steps, Differentiate).derivative
        return DerivativeResult(derivative, value, tangent, rough, decided)

    def is_decided(self, result: DerivativeResult) -> bool:
        return result.decided

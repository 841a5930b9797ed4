"""The steps in which an equation or inequality is solved line by line.

A *working* is a list of steps for one statement in one region of the line. It may begin by finding
the domain. Each `Move` then turns the statement into one with the same solutions in the region, and
an `Ending` gives these. Only a `Raise` may gain solutions; then the candidates are tried at last.

In a general solution such as x = π/6 + 2kπ, a second letter stands for any whole number.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gmpy2 import mpq

from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.reading.reader import Reading
from exactschool.formula.statement import Comparison, Statement
from exactschool.formula.tree import Term, variables
from exactschool.log.step import Step
from exactschool.log.values import Number, Span
from exactschool.log.zeros import ZerosExercise

PLACEHOLDER = "t"  # the variable of a function that is applied to both sides

Reason = Literal[
    "expand",
    "collect",
    "simplify",
    "one_fraction",
    "factor_denominators",
    "common_factor",
    "grouping",
    "open_bars",
    "as_root",
    "common_base",
    "power_laws",
    "log_laws",
    "change_of_base",
    "inverse_pair",
    "tangent",
    "secant",
    "double_angle",
    "sum_to_product",
    "addition_theorem",
    "pythagoras",
    "phase",
    "phase_angle",
    "cofunction",
    "exponentials",
]
Obstacle = Literal["unbounded", "unsettled"]


@dataclass(frozen=True)
class SavedSet:
    """A `RealSet` as it is printed. With a `period`, the spans are those of one period.

    With `in_degrees`, all its numbers count degrees.
    """

    spans: tuple[Span, ...]
    period: Number | None = None
    in_degrees: bool = False
    lacks_only_points: bool = False  # said only of a set with a period


@dataclass(frozen=True)
class Part(Step, rule="working.part"):
    """The substeps are the working of a statement that another step needs.

    A `narrowed` one is solved only where the parts before it hold.
    """

    is_inline = True

    statement: Statement
    narrowed: bool = False


@dataclass(frozen=True)
class FindDomain(Step, rule="working.domain"):
    """The substeps are the parts for the conditions under which the statement is defined.

    `domain` is where all of them hold in the region; None if that cannot be written as one set.
    """

    statement: Statement
    domain: SavedSet | None


@dataclass(frozen=True)
class Move(Step):
    before: Statement
    after: Statement


@dataclass(frozen=True)
class Rewrite(Move, rule="working.rewrite"):
    """Each side is replaced by an equal term."""

    reason: Reason


@dataclass(frozen=True)
class Swap(Move, rule="working.swap"):
    """The sides change places."""


@dataclass(frozen=True)
class Add(Move, rule="working.add"):
    term: Term


@dataclass(frozen=True)
class Scale(Move, rule="working.scale"):
    """Each side is multiplied or divided by a term with this sign; 0 says only that it is not 0."""

    term: Term
    divides: bool
    sign: Literal[-1, 0, 1]


@dataclass(frozen=True)
class Apply(Move, rule="working.apply"):
    """A strictly monotone function of `PLACEHOLDER` is applied to each side, or taken off it."""

    function: Term
    taken_off: bool
    falls: bool = False


@dataclass(frozen=True)
class Raise(Move, rule="working.raise"):
    """Both sides are raised to a power. Unless it `gains`, it is odd or no side is negative."""

    exponent: int
    gains: bool


@dataclass(frozen=True)
class DivideByCosine(Move, rule="working.tangent"):
    """An equation is divided by cosⁿ of the angle, at whose zeros it does not hold."""

    angle: Term
    power: int


@dataclass(frozen=True)
class SplitProduct(Move, rule="working.zero_product"):
    """A product of powers is 0 exactly where one of the bases is."""

    powers: tuple[int, ...]


@dataclass(frozen=True)
class EitherSign(Move, rule="working.either_sign"):
    """|u| or an even power of u is compared with something, which leaves two bounds on u.

    `exponent` is 1 for |u|.
    """

    exponent: int


@dataclass(frozen=True)
class Unchain(Move, rule="working.unchain"):
    """A chain says that all its links hold."""


@dataclass(frozen=True)
class Angles(Move, rule="working.angles"):
    """sin, cos or tan is compared with the value that it has at this angle."""

    angle: Term


@dataclass(frozen=True)
class IrrationalQuadratic(Move, rule="working.quadratic"):
    """The formula, for a quadratic equation with irrational coefficients."""

    a: Term
    b: Term
    c: Term
    discriminant: Term
    root: Term | None  # of the discriminant, if that is positive


@dataclass(frozen=True)
class NewVariable(Move, rule="working.substitute"):
    """The one substep is the part in the new variable. `after` has the term in its solutions.

    `bound` is what is known of the new variable, such as u > 0.
    """

    variable: str
    term: Term
    bound: Comparison | None = None


@dataclass(frozen=True)
class Tail:
    """From the bound outwards, left − right has this sign. One addend may be `dominant` there."""

    bound: mpq
    sign: Literal[-1, 1]
    dominant: Term | None = None


@dataclass(frozen=True)
class Tails(Step, rule="working.tails"):
    """The equation `term` = 0 has no solution far out, so the region ends at the bounds."""

    statement: Statement
    term: Term
    tails: tuple[Tail, ...]


@dataclass(frozen=True, kw_only=True)
class Ending(Step):
    """`solution` is that of `statement` in the region, or None if that stays open.

    It is `restricted` if the step finds further solutions, which lie outside the region.
    """

    statement: Statement
    solution: SavedSet | None
    restricted: bool = False


@dataclass(frozen=True, kw_only=True)
class ReadOff(Ending, rule="working.read_off"):
    """The statement is solved for the variable, or has none. `dropped` lie outside the region."""

    dropped: tuple[Number, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Obvious(Ending, rule="working.obvious"):
    """What is known of the sides, such as eˣ > 0, makes it hold in all of the region or nowhere."""

    bounds: tuple[Comparison, ...]


@dataclass(frozen=True, kw_only=True)
class PolynomialRoots(Ending, rule="working.polynomial"):
    """The substeps are those of `roots`. `dropped` lie outside the region."""

    polynomial: Polynomial
    dropped: tuple[Number, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Parts(Ending, rule="working.parts"):
    """The substeps are the parts of an "and" or an "or", in any order."""


@dataclass(frozen=True, kw_only=True)
class Except(Ending, rule="working.except"):
    """For "≠". The one substep is the part for the equation, whose solutions are left out."""


@dataclass(frozen=True)
class Case(Step, rule="working.case"):
    """The two substeps are the parts for the condition, and for the statement where that holds."""


@dataclass(frozen=True, kw_only=True)
class Cases(Ending, rule="working.cases"):
    """The substeps are cases that cover the region."""


@dataclass(frozen=True)
class FactorSigns:
    """`signs` has a character for each cut and each piece between: +, -, 0, or ? for no value.

    It is empty for a row that is not shown.
    """

    term: Term
    signs: str


@dataclass(frozen=True, kw_only=True)
class TestSigns(Ending, rule="working.sign_table"):
    """left − right is the product of the `top` rows over that of the `bottom` rows.

    The one substep is the part that finds the zeros of the top. With a `period`, the table covers
    [0, period). `opens` is 1 or −1 if the term is a parabola that opens upward or downward.
    """

    cuts: tuple[Number, ...] = ()
    in_degrees: bool = False
    tests: tuple[Term | None, ...] = ()
    top: tuple[FactorSigns, ...] = ()
    bottom: tuple[FactorSigns, ...] = ()
    signs: str = ""
    period: Term | None = None
    opens: Literal[-1, 0, 1] = 0


@dataclass(frozen=True)
class Station:
    """What the function does at an end of a piece: it has this sign there, or just beside it."""

    sign: Literal[-1, 0, 1]
    value: Number | None = None
    is_beside: bool = False
    is_infinite: bool = False


@dataclass(frozen=True)
class MonotonePiece:
    """The function rises or falls all along. A `bracket` holds its one `zero` strictly inside.

    An end that nothing needs to be known of is None.
    """

    span: Span
    direction: Literal[-1, 1]
    start: Station | None
    end: Station | None
    bracket: Interval | None = None
    zero: Number | None = None


@dataclass(frozen=True, kw_only=True)
class Monotone(Ending, rule="working.monotone"):
    """`term` is left − right. The one substep is the part for the zeros of its derivative."""

    term: Term
    derivative: Term
    pieces: tuple[MonotonePiece, ...]


@dataclass(frozen=True, kw_only=True)
class Enclosures(Ending, rule="working.enclosures"):
    """The substeps are those of `zeros`, for left − right = `term` between two constants."""

    term: Term
    ends: tuple[Term, Term]


def exercise_of_zeros(term: Term, ends: tuple[Term, Term], digits: int) -> ZerosExercise:
    """The exercise that the substeps of `Enclosures` solve."""
    start, end = (Reading("", (), one) for one in ends)
    function = Reading("", tuple(variables(term)), term)
    return ZerosExercise(function=function, interval=(start, end), digits=digits, method="auto")


@dataclass(frozen=True, kw_only=True)
class OnePeriod(Ending, rule="working.one_period"):
    """The statement repeats with the period. The one substep is its part in [0, period)."""

    period: Term


@dataclass(frozen=True, kw_only=True)
class LeftOpen(Ending, rule="working.open"):
    """No method ends here."""

    obstacle: Obstacle


@dataclass(frozen=True)
class TriedValue:
    """`put_in` has the two sides with x put in, and `left` and `right` are their values."""

    x: Number
    put_in: tuple[Term, Term]
    left: Term
    right: Term
    holds: bool


@dataclass(frozen=True, kw_only=True)
class TryCandidates(Ending, rule="working.trial"):
    """Each candidate is put into the equation as it was before anything could be gained."""

    candidates: tuple[TriedValue, ...]

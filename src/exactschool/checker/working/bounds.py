"""Checks what is said to be known of a term, such as eˣ > 0 or −1 ≤ sin x ≤ 1."""

from exactschool.analysis.region import ANY_SIGN, SIGNS_WANTED, Signs
from exactschool.analysis.sets import EMPTY, REALS
from exactschool.analysis.signs_at import compare_constants
from exactschool.checker.audit import checks, require
from exactschool.checker.working.state import ZERO, Working, one_side
from exactschool.formula.build import negated, rational_term
from exactschool.formula.statement import Comparison, letters
from exactschool.formula.tree import Call, Constant, Quotient, Term, variables
from exactschool.log.working import Obvious

_PI, _ONE = Constant("pi"), rational_term(1)
_RIGHT_ANGLE = Quotient(_PI, rational_term(2))
# Functions whose enclosures do not show their bounds, and whether they reach these.
_RANGES: dict[str, tuple[Term, Term, bool]] = {
    "asin": (negated(_RIGHT_ANGLE), _RIGHT_ANGLE, True),
    "acos": (ZERO, _PI, True),
    "atan": (negated(_RIGHT_ANGLE), _RIGHT_ANGLE, False),
    "tanh": (negated(_ONE), _ONE, False),
}


def check_bound(bound: Comparison, state: Working) -> None:
    """It holds in all of the region."""
    require(letters(bound) <= {state.x.name}, "bounds")
    for link in bound.links():
        wanted = SIGNS_WANTED[link.relation]
        is_shown = _signs_by_range(link) <= wanted or state.region.has_signs(one_side(link), wanted)
        require(is_shown, "bounds")


@checks(Working, Obvious)
def _obvious(step: Obvious, state: Working) -> None:
    comparison = state.begin_ending(step)
    require(step.bounds, "bounds")
    for bound in step.bounds:
        check_bound(bound, state)
    wanted, signs = SIGNS_WANTED[comparison.relation], _signs_by_range(comparison)
    if signs & wanted and signs - wanted:
        signs &= state.region.signs(one_side(comparison))
    require(not (signs & wanted and signs - wanted), "solution")
    state.conclude(step, REALS if signs <= wanted else EMPTY)


def _signs_by_range(link: Comparison) -> Signs:
    """Those that left − right can have, where a bounded function is compared with a constant."""
    if not variables(link.left) and variables(link.right):
        return frozenset(-sign for sign in _signs_by_range(link.swapped()))
    if (
        not isinstance(link.left, Call)
        or link.left.function not in _RANGES
        or variables(link.right)
    ):
        return ANY_SIGN
    least, greatest, is_reached = _RANGES[link.left.function]
    lowest, highest = (compare_constants(edge, link.right) for edge in (least, greatest))
    signs = {sign for sign in (lowest, highest) if sign or is_reached}
    return frozenset(signs | {0} if {lowest, highest} == {-1, 1} else signs)

"""The set that a statement describes which is solved for the variable."""

from collections.abc import Iterable

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import rational_value
from exactschool.analysis.radicals.field import Field
from exactschool.analysis.region import Region
from exactschool.analysis.sets import EMPTY, REALS, RealSet, Segment
from exactschool.analysis.signs_at import compare_constants, constant_sign
from exactschool.analysis.simplify import simplified
from exactschool.checker.audit import require
from exactschool.checker.working.identity import Identities
from exactschool.formula.build import rational_term
from exactschool.formula.statement import Comparison, Junction, Statement, letters
from exactschool.formula.tree import (
    Call,
    Negation,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    substitute,
    variables,
)


def holds(relation: str, sign: int) -> bool:
    """Whether the relation holds between two sides, if left − right has this sign."""
    return relation in {-1: "<≤≠", 0: "=≤≥", 1: ">≥≠"}[sign]


def set_of(statement: Statement, x: Variable) -> RealSet:
    """Raises `NoPeriodError` if it cannot be written."""
    if isinstance(statement, Junction):
        require(statement.word == "or" or letters(statement) <= {x.name}, "statement")
        return joined(statement.word, [set_of(part, x) for part in statement.parts])
    others = letters(statement) - {x.name}
    if others:
        return _general_solution(statement, x, Variable(others.pop()))
    return joined("and", [_half_line(link, x) for link in statement.links()])


def joined(word: str, sets: Iterable[RealSet]) -> RealSet:
    """Their intersection for "and", and their union for "or"."""
    common = Region()
    for one in sets:
        common = common.narrowed(one if word == "and" else one.complement())
    return common.as_set if word == "and" else common.as_set.complement()


def _half_line(link: Comparison, x: Variable) -> RealSet:
    if link.right == x:
        link = link.swapped()
    require(not variables(link.right) and (link.left == x or not variables(link.left)), "statement")
    if link.left != x:
        return REALS if holds(link.relation, compare_constants(link.left, link.right)) else EMPTY
    bound = ExactReal.of(simplified(link.right))
    parts = {-1: Segment(None, bound), 0: Segment.closed(bound, bound), 1: Segment(bound, None)}
    return RealSet.of(part for sign, part in parts.items() if holds(link.relation, sign))


def _general_solution(comparison: Comparison, x: Variable, k: Variable) -> RealSet:
    """x = a + kp, or a + kp < x < b + kp; or an equation in k alone."""
    if x.name not in letters(comparison):
        require(comparison.relations == ("=",), "statement")
        start, step = _start_and_step(Sum((comparison.left, Negation(comparison.right))), k)
        turns = simplified(Quotient(start, step))
        value, around = rational_value(turns), ExactReal.of(turns).around
        if value is not None:
            return REALS if value.denominator == 1 else EMPTY
        require(around.lower // 1 == around.upper // 1 != around.lower, "statement")
        return EMPTY
    sides = [side if side == x else _start_and_step(side, k)[0] for side in comparison.sides]
    steps = [_start_and_step(side, k)[1] for side in comparison.sides if side != x]
    require(all(compare_constants(step, steps[0]) == 0 for step in steps), "statement")
    pattern = set_of(comparison.with_sides(sides), x)
    require(pattern.is_bounded, "statement")
    return RealSet.repeating(pattern, ExactReal.of(simplified(Call("abs", steps[0]))))


def _start_and_step(term: Term, k: Variable) -> tuple[Term, Term]:
    """The constants a and p ≠ 0 of a + kp."""
    require(variables(term) == [k.name], "statement")
    start, following = (substitute(term, {k.name: rational_term(n)}) for n in (0, 1))
    step = simplified(Sum((following, Negation(start))))
    linear = Sum((start, Product((k, step))))
    require(
        constant_sign(step) and Identities(Region(), Field()).are_equal(term, linear), "statement"
    )
    return start, step

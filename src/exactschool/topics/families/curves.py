"""What only a family of curves has: common points, and the curves on which its points move."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from gmpy2 import mpq

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet
from exactschool.analysis.simplify import simplified
from exactschool.errors import InputError, OutOfTimeError, UndecidedError
from exactschool.formula.build import negated, rational_term, sum_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import Term, Variable, substitute, variables
from exactschool.log.families import CommonPoints, Locus, Miss
from exactschool.log.values import Point, number_of
from exactschool.topics.families.cases import JoinedCase
from exactschool.topics.families.task import Family, FamilyTask, NoRouteError
from exactschool.topics.working.board import numbered
from exactschool.topics.working.conditions import is_defined

_FAVORITES = [mpq(n) for n in (1, 2, 3, 0, -1, -2, -3, 4, 5)]


def loci(task: FamilyTask, rows: list[JoinedCase]) -> Iterator[Locus]:
    """One for each formula of a point that moves, as far as the parameter can be eliminated."""
    where: dict[Term, RealSet] = {}
    for row in rows:
        for point in row.stretches or ():
            moves = any(term and variables(term) for term in (point.start, point.height))
            if point.start is not None and moves:
                where[point.start] = where.get(point.start, RealSet()) | row.where
    for x, values in where.items():
        if not variables(x):
            yield Locus(task.question, x, None, None)
        elif (found := _eliminated(task, x, values)) is not None:
            yield Locus(task.question, x, *found)


def _eliminated(task: FamilyTask, x: Term, values: RealSet) -> tuple[Term, Term] | None:
    """The parameter in terms of x, and the function with that put in."""
    family, algebra = task.family, task.family.algebra
    equations = (task.subjects[0], sum_term([Variable(family.letters.x), negated(x)]))
    for parameter in (k for one in equations for k in algebra.roots(one, for_parameter=True)):
        back = algebra.shortest(substitute(parameter, {family.letters.x: x}))
        if variables(parameter) and back == Variable(family.letters.k):
            curve = algebra.shortest(family.member(family.f, parameter))
            if is_defined(substitute(curve, {family.letters.x: x}), Region((values,))):
                return parameter, curve
    return None


def common_points(family: Family) -> CommonPoints | None:
    """They are among those of any two members. None if that does not settle it."""
    try:
        return _common_points(family)
    except OutOfTimeError:
        raise
    except (UndecidedError, InputError):
        return None


def _common_points(family: Family) -> CommonPoints:
    members = _some_members(family.meaningful)
    if len(members) < 2:
        raise NoRouteError
    first, second, *others = [family.tidy_member(family.f, rational_term(k)) for k in members]
    board = family.work(compared(first, "=", second), Region((family.on,)))
    found = board.solution
    if found is None or found.period is not None or not found.is_discrete:
        raise NoRouteError
    points, misses = [], []
    for x in found.ends:
        number = number_of(x, family.digits)
        if (y := _fixed_height(family, x)) is not None:
            points.append(Point(number, number_of(y, family.digits)))
            continue
        for k, other in zip(members[2:], others, strict=True):
            if x.sign_of(sum_term([other, negated(first)])) != 0:
                misses.append(Miss(number, k))
                break
        else:
            raise NoRouteError
    parts = numbered([board.as_part()])
    return CommonPoints((members[0], members[1]), tuple(points), tuple(misses), substeps=parts)


def _fixed_height(family: Family, x: ExactReal) -> ExactReal | None:
    """The value that every member has at x, if there is one."""
    if x.form is not None:
        height = substitute(family.f, {family.letters.x: x.form})
        with suppress(InputError):
            y = family.algebra.shortest(height)
            if not variables(y) and is_defined(height, Region((family.meaningful,))):
                return ExactReal.of(simplified(y))
    return None


def _some_members(values: RealSet) -> list[mpq]:
    """Simple values of the parameter, and those at which the family may be special."""
    found = list(_FAVORITES)
    for segment in values.segments:
        for _ in range(0 if segment.is_point else 3):
            found.append(segment.inner_point())
            segment = replace(segment, start=ExactReal.rational(found[-1]), start_closed=False)
    found += [end.known_value for end in values.ends if end.known_value is not None]
    return [k for k in dict.fromkeys(found) if ExactReal.rational(k) in values]

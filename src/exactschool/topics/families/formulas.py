"""The solutions and special points of one case, in terms of the parameter."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.signs_at import constant_sign
from exactschool.analysis.simplify import simplified
from exactschool.errors import InputError
from exactschool.formula.tree import Term, size, substitute, variables
from exactschool.log.families import Stretch
from exactschool.topics.families.task import Decision, Family, LineCell
from exactschool.topics.families.verdicts import CellRun
from exactschool.topics.working.conditions import is_defined

_LONGEST_HEIGHT = 45  # parts of a term; a longer one helps no reader


def stretches_of(
    family: Family, decision: Decision, runs: Sequence[CellRun], values: Segment, k: ExactReal
) -> tuple[Stretch, ...] | None:
    """For the `values` of the parameter, of which k is one. None if a closed form is missing."""
    cells, stretches = decision.cells, []
    if runs and decision.repeats:
        return None
    for first, last, kind in runs:
        ends: list[Term | None] = []
        for cell in (first - 1 + first % 2, last + 1 - last % 2):
            is_infinite = cell in (-1, len(cells))
            ends.append(None if is_infinite else _formula(family, cells[cell], values, k))
            if ends[-1] is None and not is_infinite:
                return None
        start, end = ends
        height = None if kind == "solution" or start is None else _height(family, start, values)
        stretches.append(Stretch(start, end, first % 2 == 1, last % 2 == 1, kind, height))
    return tuple(stretches)


def agrees_at(family: Family, general: Sequence[Stretch], own: Sequence[Stretch], k: Term) -> bool:
    """Whether formulas in the parameter give a critical value's own stretches at that value."""

    def worth(stretch: Stretch) -> tuple[object, ...]:
        terms = (stretch.start, stretch.end, stretch.height)
        values = [term and ExactReal.of(simplified(family.member(term, k))) for term in terms]
        return *values, replace(stretch, start=None, end=None, height=None)

    try:
        theirs = [worth(stretch) for stretch in general]
        return len(general) == len(own) and all(worth(stretch) in theirs for stretch in own)
    except InputError:
        return False


def _formula(family: Family, cell: LineCell, values: Segment, k: ExactReal) -> Term | None:
    """A steady zero of one of the cell's equations, which lies in its place for one k."""
    if k.form is None or cell.place is None:
        return None
    for equation in cell.equations:
        at_k = family.member(equation, k.form)
        formulas = family.algebra.roots(equation)
        if values.is_point:
            formulas = formulas + family.algebra.roots(at_k)
        for formula in formulas:
            with suppress(InputError):
                x = simplified(family.member(formula, k.form))
                if ExactReal.of(x) not in cell.place:
                    continue
                if constant_sign(substitute(at_k, {family.letters.x: x})):
                    continue
                if values.is_point or not variables(formula):
                    return x
                if is_defined(formula, Region((RealSet((values,)),))):
                    return formula
    return None


def _height(family: Family, x: Term, values: Segment) -> Term | None:
    height = substitute(family.f, {family.letters.x: x})
    if values.is_point:
        return simplified(family.member(height, values.ends[0].term))
    height = family.algebra.shortest(height)
    if not variables(height):
        return simplified(height)
    is_fit = size(height) <= _LONGEST_HEIGHT and is_defined(height, Region((RealSet((values,)),)))
    return height if is_fit else None

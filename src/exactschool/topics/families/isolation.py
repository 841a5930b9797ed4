"""The route that isolates the parameter, as k = g(x), and discusses g.

On each monotone branch, g takes every value between those at its ends once. So nothing changes
until k passes one of these.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, TypeAlias

import gmpy2
from gmpy2 import mpq

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal, ascending
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.analysis.sets import REALS, RealSet, Segment
from exactschool.analysis.sign_rules import NotAlgebraicError, parametric_fraction, parts_in
from exactschool.formula.build import negated, product_term, rational_term, scaled_term, sum_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import (
    Call,
    Constant,
    Term,
    Variable,
    map_children,
    subterms,
    variables,
)
from exactschool.log.curve.steps import DomainEdge, FarOut, Period, PolynomialPart, Variation
from exactschool.log.families import (
    Branch,
    Branches,
    CaseVerdict,
    Dropout,
    IsolateParameter,
    Levels,
)
from exactschool.log.saved_sets import saved_numbers, saved_spans
from exactschool.log.step import Step, of_kind
from exactschool.log.values import Number, exact_value, number_of, span_of
from exactschool.log.working import Part
from exactschool.topics.families.task import Decision, FamilyTask, LineCell, NoRouteError
from exactschool.topics.working.angles import is_trigonometric
from exactschool.topics.working.board import Board, numbered
from exactschool.topics.working.conditions import is_defined, is_met

Height: TypeAlias = Number | Literal["inf", "-inf"]

_ZERO = rational_term(0)


@dataclass(frozen=True)
class _Piece:
    """An open interval with the function's limits at its ends, and the sign of the factor."""

    segment: Segment
    first: Height
    last: Height
    sign: int


def suits_isolation(task: FamilyTask) -> bool:
    """Whether a teacher would rather isolate the parameter than look at a discriminant."""
    family, parts = task.family, list(subterms(task.subjects[0]))
    functions = {part.function for part in parts if isinstance(part, Call) and variables(part)}
    if "sqrt" in functions:
        return False
    try:
        top, _ = parametric_fraction(task.subjects[0], family.letters)
    except NotAlgebraicError:
        return "abs" in functions
    factors = family.algebra.polynomial(top).factor_list()[1] if top else []
    highest = max((factor.degree(0) for factor, _ in factors), default=0)
    is_on_a_set = family.exercise.is_inequality and family.exercise.on is not None
    return highest > 2 or (highest == 2 and is_on_a_set)


class IsolationRoute:
    """Raises `UndecidedError` if the task is not of this kind."""

    def __init__(self, task: FamilyTask) -> None:
        self._family = family = task.family
        self._x, self._k = family.letters
        demands = [*family.conditions, *task.guards]
        is_mixed = any(len(variables(one.left)) > 1 for one in demands)
        split = None if is_mixed or len(task.subjects) > 1 else family.algebra.split(*task.subjects)
        if split is None:
            raise NoRouteError
        self._free, self._factor, self._level, self._function = split
        self._period = _period(split, self._x) if family.on == REALS else None
        on = family.on
        if self._period is not None:
            twice = ExactReal.of(scaled_term(2, self._period))
            on = RealSet((Segment.closed(ExactReal.rational(0), twice),))
        x_parts: list[Part] = []
        k_parts: list[Part] = []
        region = self._domain(self._x, on, x_parts)
        if self._period is not None and x_parts:
            raise NoRouteError
        if task.question != "solutions":
            inner = [Segment(s.start, s.end) for s in region.as_set.segments if not s.is_point]
            region = region.narrowed(RealSet(tuple(inner)))
        allowed = self._domain(self._k, REALS, k_parts)
        self._allowed, self._inside = allowed.as_set, region.as_set
        is_sound = all(
            is_met(guard, allowed if self._k in variables(guard.left) else region)
            for guard in task.guards
        )
        is_sound = is_sound and is_defined(self._level, allowed)
        is_sound = is_sound and all(is_defined(term, region) for term in split[:2])
        if not is_sound or self._inside.period or self._allowed.period or not self._inside:
            raise NoRouteError
        self.steps: list[Step] = [self._isolate(region, x_parts), self._discuss()]
        self.values = self._critical_values(allowed, k_parts)
        numbers = saved_numbers(self.values, family.digits)
        self.steps.append(Levels(numbers, substeps=numbered(k_parts)))

    def decide(self, k: ExactReal) -> Decision:
        """The term has the sign of factor·(level − function)."""
        if k not in self._allowed:
            return Decision(verdict=CaseVerdict("undefined"))
        cells: list[LineCell] = []
        for piece, cut in zip(self._pieces, [*self._cuts, None], strict=True):
            cells += [LineCell(None)] if piece is None else self._along(piece, k)
            if cut is not None:
                cells.append(self._at(cut, k))
        return Decision(tuple(cells), repeats=self._period is not None)

    def _domain(self, letter: str, within: RealSet, parts: list[Part]) -> Region:
        """Where those parts of the exercise are defined that hold this letter."""
        own, region = parts_in(letter, self._family.sides), Region((within,))
        if is_defined(own, region):
            return region
        board = self._solved(own, own, region, letter, parts)
        return board.domain

    def _solved(
        self, left: Term, right: Term, region: Region, letter: str, parts: list[Part]
    ) -> Board:
        board = self._family.work(compared(left, "=", right), region, letter)
        if board.solution is None or board.solution.period is not None:
            raise NoRouteError
        parts.append(board.as_part())
        return board

    def _isolate(self, region: Region, parts: list[Part]) -> IsolateParameter:
        zeros = RealSet()
        if variables(self._factor):
            zeros = self._solved(self._factor, _ZERO, region, self._x, parts).solution or zeros
        if not zeros.is_discrete:
            raise NoRouteError
        self._dropouts = [(x, x.sign_of(self._free) or 0) for x in zeros.ends]
        self._scope, digits = self._inside - zeros, self._family.digits
        return IsolateParameter(
            *(self._free, self._factor, self._level, self._function, self._period),
            saved_spans(self._inside.segments, digits),
            tuple(Dropout(number_of(x, digits), sign) for x, sign in self._dropouts),
            substeps=numbered(parts),
        )

    def _discuss(self) -> Branches:
        from exactschool.topics.curve import discussion_with_steps

        digits = self._family.digits
        result, steps = discussion_with_steps(
            self._function, self._x, digits, self._scope, ("range",)
        )
        has_period = any(of_kind(steps, Period))
        if (
            result.undecided
            or has_period
            or result.domain != saved_spans(self._scope.segments, digits)
        ):
            raise NoRouteError
        (variation,) = of_kind(steps, Variation)
        self._heights = [(exact_value(point.x), point.y) for point in variation.points]
        self._cuts = ascending([*map(exact_value, variation.chart.cuts), *self._inside.ends])
        self._pieces: list[_Piece | None] = []
        for start, end in pairwise([None, *self._cuts, None]):
            segment = Segment(start, end)
            inner = ExactReal.rational(segment.inner_point())
            if inner in self._scope:
                ends = self._limit(start, 1, steps), self._limit(end, -1, steps)
                self._pieces.append(_Piece(segment, *ends, inner.sign_of(self._factor) or 0))
            else:
                self._pieces.append(None)
        directions = ["-0+".index(mark) - 1 for mark in variation.chart.signs[::2] if mark != "?"]
        branches = [
            Branch(span_of(piece.segment, digits), direction, piece.sign, piece.first, piece.last)
            for piece, direction in zip(filter(None, self._pieces), directions, strict=True)
        ]
        return Branches(tuple(branches), substeps=steps)

    def _limit(self, end: ExactReal | None, side: int, steps: Sequence[Step]) -> Height:
        """At an end of a piece that lies on this side of it."""
        if end is None:
            far = ("function", "-inf" if side > 0 else "inf")
            found = [s.left if side > 0 else s.right for s in of_kind(steps, PolynomialPart)]
            found += [s.value for s in of_kind(steps, FarOut) if (s.role, s.at) == far]
        else:
            edges = [edge for edge in of_kind(steps, DomainEdge) if exact_value(edge.x) == end]
            found = [edge.right if side > 0 else edge.left for edge in edges]
            found += [y for x, y in self._heights if x == end]
        if not found or found[0] is None or found[0] == "none":
            raise NoRouteError
        return found[0]

    def _critical_values(self, allowed: Region, parts: list[Part]) -> list[ExactReal]:
        ends = [end for piece in self._pieces if piece for end in (piece.first, piece.last)]
        ends += [y for _, y in self._heights]
        heights = ascending(exact_value(end) for end in ends if isinstance(end, Number))
        if self._level == Variable(self._k):
            return ascending([*heights, *self._allowed.ends])
        values = self._allowed.ends
        for height in heights:
            if height.form is None:
                raise NoRouteError
            board = self._solved(self._level, height.form, allowed, self._k, parts)
            values += (board.solution or RealSet()).ends
        return ascending(values)

    def _above(self, k: ExactReal, height: Height) -> int:
        """The sign of level − height."""
        if not isinstance(height, Number):
            return -1 if height == "inf" else 1
        if self._level == Variable(self._k):
            return k.compare(exact_value(height))
        return k.sign_of(sum_term([self._level, negated(exact_value(height).term)])) or 0

    def _along(self, piece: _Piece, k: ExactReal) -> list[LineCell]:
        first, last = (piece.sign * self._above(k, end) for end in (piece.first, piece.last))
        if first * last >= 0:
            return [LineCell((first or last,))]
        whole = sum_term([self._free, product_term([self._level, self._factor])])
        equation = _without_bars(whole, Region((RealSet((piece.segment,)),)), self._x)
        return [LineCell((first,)), LineCell((0,), piece.segment, (equation,)), LineCell((last,))]

    def _at(self, cut: ExactReal, k: ExactReal) -> LineCell:
        signs = [sign for x, sign in self._dropouts if x == cut]
        for x, y in self._heights:
            if x == cut:
                signs.append((cut.sign_of(self._factor) or 0) * self._above(k, y))
        cell = LineCell(tuple(signs) or None, Segment.closed(cut, cut))
        if cut.form is None:
            return cell
        return replace(cell, equations=(sum_term([Variable(self._x), negated(cut.form)]),))


def _without_bars(term: Term, region: Region, x: str) -> Term:
    term = map_children(term, lambda child: _without_bars(child, region, x))
    if isinstance(term, Call) and term.function == "abs" and variables(term) == [x]:
        if region.has_signs(term.argument, SIGNS_WANTED["≥"]):
            return term.argument
        if region.has_signs(term.argument, SIGNS_WANTED["≤"]):
            return negated(term.argument)
    return term


def _period(terms: Sequence[Term], x: str) -> Term | None:
    """A period, if x stands only in angles that are rational multiples of it, plus a constant."""
    slopes: list[mpq] = []

    def without_angles(term: Term) -> Term:
        if isinstance(term, Call) and is_trigonometric(term) and variables(term) == [x]:
            slope = polynomial_of(derivative(term.argument))
            slopes.append(slope.leading if slope.degree == 0 else mpq(0))
            return _ZERO
        return map_children(term, without_angles)

    if any(x in variables(without_angles(term)) for term in terms) or not slopes or 0 in slopes:
        return None
    turns = mpq(
        gmpy2.lcm(*[s.denominator for s in slopes]), gmpy2.gcd(*[s.numerator for s in slopes])
    )
    return scaled_term(2 * turns, Constant("pi"))

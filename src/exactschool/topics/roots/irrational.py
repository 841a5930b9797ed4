"""Polynomials with irrational coefficients. Their equation is worked line by line."""

from __future__ import annotations

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.written_sets import real_set
from exactschool.arithmetic.tower.element import Element
from exactschool.errors import InputError, UndecidedError, printable
from exactschool.formula.build import root_term
from exactschool.formula.plain import plain_text
from exactschool.formula.tree import Term
from exactschool.log.roots import (
    IrrationalCoefficients,
    NonrealRoot,
    QuadraticRest,
    Root,
    RootsExercise,
)
from exactschool.log.saved_sets import saved_numbers
from exactschool.log.step import Recorder
from exactschool.log.values import enclosure, number_of
from exactschool.topics.working import setting_for, work
from exactschool.topics.working.algebra import SchoolAlgebra
from exactschool.topics.working.board import numbered
from exactschool.topics.working.conditions import is_defined
from exactschool.topics.working.expansion import degree_of


def solve_irrational(exercise: RootsExercise, log: Recorder) -> None:
    """Records the working, and the roots with their multiplicities."""
    reading, digits = exercise.polynomial, exercise.digits
    setting = setting_for(reading.statement, reading.variable, digits)
    algebra, term = setting.algebra, reading.difference
    expansion = algebra.expand(term)
    foreign = [atom for atom in expansion.atoms if atom != algebra.x]
    if foreign or not is_defined(term, Region()):
        part = printable(plain_text(foreign[0] if foreign else term), 40)
        raise InputError("expand.function", part=part)
    if not expansion:
        raise InputError("roots.zero_polynomial")
    if exercise.method not in ("auto", "formula"):
        raise InputError("roots.irrational.method", method=exercise.method)
    board = work(reading.statement, _region(exercise), setting)
    if board.solution is None:
        raise UndecidedError("roots.irrational.undecided")
    roots = [(x, _multiplicity(term, x)) for x in board.solution.ends]
    rest, nonreal = None, None
    if exercise.complex:
        rest, nonreal = _nonreal_roots(term, roots, algebra, digits)
    numbers = saved_numbers(board.solution.ends, digits)
    listed = [Root(x, n, enclosure(x)) for x, (_, n) in zip(numbers, roots, strict=True)]
    substeps = numbered([board.as_part()])
    log.add(IrrationalCoefficients(tuple(listed), nonreal, rest, substeps=substeps))


def _region(exercise: RootsExercise) -> Region:
    if exercise.interval is not None:
        start, end = (ExactReal.of(one.left) for one in exercise.interval)
        return Region((RealSet.of([Segment.closed(start, end)]),))
    return Region() if exercise.on is None else Region((real_set(exercise.on),))


def _multiplicity(term: Term, root: ExactReal) -> int:
    """The order of the first derivative that is not 0 at the root."""
    order, term = 1, derivative(term)
    while root.sign_of(term) == 0:
        order, term = order + 1, derivative(term)
    return order


def _nonreal_roots(
    term: Term, roots: list[tuple[ExactReal, int]], algebra: SchoolAlgebra, digits: int
) -> tuple[QuadraticRest | None, tuple[NonrealRoot, ...]]:
    field, expansion = algebra.field, algebra.expand(term)
    missing = expansion.degree - sum(n for _, n in roots)
    if missing == 0:
        return None, ()
    if missing > 2 or any(x.form is None for x, _ in roots):
        raise InputError("roots.irrational.complex")
    by_degree = {degree_of(monomial): c for monomial, c in expansion.terms.items()}
    coefficients = [by_degree.get(n, field.number(0)) for n in range(expansion.degree, -1, -1)]
    for x, n in roots:
        for _ in range(n):
            coefficients = _divided(coefficients, field.value(x.term))
    a, b, c = coefficients
    discriminant = b * b - 4 * a * c
    size = field.value(root_term(field.term(-discriminant))) / (2 * abs(a))
    re, *ims = (
        number_of(ExactReal.of(field.term(one)), digits) for one in (-b / (2 * a), -size, size)
    )
    rest = QuadraticRest(*map(algebra.constant, (a, b, c, discriminant)))
    return rest, tuple(NonrealRoot(re, im, 1) for im in ims)


def _divided(coefficients: list[Element], root: Element) -> list[Element]:
    """By x − root, in Horner's scheme; the highest power comes first."""
    quotient = coefficients[:1]
    for c in coefficients[1:-1]:
        quotient.append(quotient[-1] * root + c)
    return quotient

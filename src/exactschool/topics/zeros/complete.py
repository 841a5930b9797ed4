"""Finds every zero, factor by factor, with proof that none is missing."""

from exactschool.analysis.calculus.factors import factoring, polynomial_or_none
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.sets import RealSet, Segment
from exactschool.errors import UndefinedError
from exactschool.formula.build import polynomial_term, product_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.step import Recorder
from exactschool.log.values import Number, enclosure, exact_value, number_of, span_of, with_value
from exactschool.log.zeros import (
    CollectZeros,
    Factorise,
    PolynomialZeros,
    Sift,
    ZerosExercise,
)
from exactschool.topics.roots import roots_with_steps
from exactschool.topics.zeros.collect import Candidate, sift
from exactschool.topics.zeros.landmarks import Landmarks, record_gaps
from exactschool.topics.zeros.locate import locate
from exactschool.topics.zeros.newton import bracket
from exactschool.topics.zeros.subdivide import Covering, Subdivision
from exactschool.topics.zeros.subjects import TermSubject
from exactschool.topics.zeros.trisection import trisected

_BUDGET = 40_000  # pieces of one factor


def search_completely(exercise: ZerosExercise, log: Recorder) -> None:
    """Records the search for all zeros of the exercise's term."""
    assert exercise.function is not None
    whole = Segment.closed(*[ExactReal.written(end.left) for end in exercise.interval])
    f = Function(exercise.function.difference)
    CompleteSearch(exercise, f, whole, Landmarks(whole), log).run()


class CompleteSearch:
    def __init__(
        self, exercise: ZerosExercise, f: Function, whole: Segment, marks: Landmarks, log: Recorder
    ) -> None:
        self._f, self._whole, self._landmarks, self._log = f, whole, marks, log
        self._digits, self._method = exercise.digits, exercise.method
        self._candidates: list[Candidate] = []
        self._undecided: list[Segment] = []
        self._vanishing: list[Segment] = []

    def run(self) -> None:
        found = factoring(self._f.term, self._whole.hull)
        if found.factors != (self._f.term,):
            self._log.add(Factorise(*found))
        exact = [g for g in found.factors if self._method != "trisection" and polynomial_or_none(g)]
        if exact:
            self._solve_exactly(product_term(exact))
        for factor in found.factors:
            if factor not in exact:
                self._subdivide(Function(factor))
        self._collect()

    def _solve_exactly(self, product: Term) -> None:
        roots, substeps = roots_with_steps(polynomial_of(product), self._digits, product)
        inside: list[Number] = []
        outside: list[Number] = []
        for one in roots:
            x = one.number(self._digits)
            if exact_value(x) in self._whole:
                inside.append(x)
                self._candidates.append(Candidate(polynomial_term(one.root.polynomial), x))
            else:
                outside.append(x)
        self._log.add(PolynomialZeros(product, tuple(inside), tuple(outside), substeps=substeps))

    def _subdivide(self, g: Function) -> None:
        cover = Subdivision(g, self._whole, self._landmarks.of(g.term), _BUDGET).cover()
        self._log.add(cover.step)
        check_time()
        self._undecided += filter(self._may_vanish_on, cover.undecided)
        self._vanishing += filter(self._may_vanish_on, cover.vanishing)
        self._candidates += [Candidate(g.term, number_of(x, self._digits)) for x in cover.zeros]
        for crossing, x in zip(cover.crossings, self._narrowed(g, cover), strict=True):
            if x is None:
                self._undecided.append(crossing)
                continue
            if x.exact is None:
                x = with_value(x, ExactReal.zero(g, enclosure(x)))
            self._candidates.append(Candidate(g.term, x))

    def _may_vanish_on(self, piece: Segment) -> bool:
        try:
            return not self._f.values(piece.hull).excludes_zero
        except UndefinedError:
            return False

    def _narrowed(self, g: Function, cover: Covering) -> list[Number | None]:
        if not cover.crossings:
            return []
        if self._method != "trisection":
            step = self._log.add(locate(g, cover.crossings, self._digits), cover.step)
            return [zero.x for zero in step.zeros]
        subject = TermSubject(g, self._whole.hull, [])
        return [
            self._log.add(trisected(subject, bracket(g, piece), self._digits), cover.step).x
            for piece in cover.crossings
        ]

    def _collect(self) -> None:
        f, digits = self._f, self._digits
        vanishing = RealSet.of(self._vanishing)
        isolated = [each for each in self._candidates if exact_value(each.x) not in vanishing]
        sifted = sift(f, isolated, self._whole.hull, digits)
        if sifted.dropped:
            self._log.add(Sift(tuple(sifted.dropped)))
        continued = record_gaps(list(self._landmarks.continued_zeros(f)), digits, self._log)
        undecided = RealSet.of(self._undecided + sifted.undecided)
        self._log.add(
            CollectZeros(
                tuple(sifted.zeros),
                continued,
                tuple(span_of(part, digits) for part in undecided.segments),
                tuple(span_of(self._without_gaps(part), digits) for part in vanishing.segments),
                not all(f.is_continuous_on(part.hull) for part in vanishing.segments),
            )
        )

    def _without_gaps(self, part: Segment) -> Segment:
        """An end is left out if f is undefined there."""
        start, end = part.ends
        return Segment(start, end, *(self._f.is_defined_at(x.term) for x in (start, end)))

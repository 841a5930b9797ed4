"""Finds every zero, factor by factor, with proof that none is missing."""

from exactschool.analysis.calculus.factors import factoring, polynomial_or_none
from exactschool.analysis.calculus.function import Function
from exactschool.analysis.calculus.stretch import Stretch, joined
from exactschool.analysis.expand import polynomial_of
from exactschool.analysis.values.placement import compare_root
from exactschool.formula.build import polynomial_term, product_term
from exactschool.formula.tree import Term
from exactschool.limits import check_time
from exactschool.log.constants import stretch_span, term_number
from exactschool.log.step import Recorder
from exactschool.log.values import Number
from exactschool.log.zeros import Collect, Cover, Factorise, PolynomialZeros, Sift, ZerosExercise
from exactschool.topics.roots import roots_with_steps
from exactschool.topics.zeros.collect import Candidate, sift
from exactschool.topics.zeros.landmarks import Landmarks, record_gaps
from exactschool.topics.zeros.locate import locate
from exactschool.topics.zeros.newton import bracket
from exactschool.topics.zeros.subdivide import Subdivision
from exactschool.topics.zeros.subjects import TermSubject
from exactschool.topics.zeros.trisection import trisected

_BUDGET = 40_000  # pieces of one factor


class CompleteSearch:
    def __init__(
        self, exercise: ZerosExercise, f: Function, whole: Stretch, marks: Landmarks, log: Recorder
    ) -> None:
        self._f, self._whole, self._landmarks, self._log = f, whole, marks, log
        self._digits, self._method = exercise.digits, exercise.method
        self._candidates: list[Candidate] = []
        self._undecided: list[Stretch] = []
        self._vanishing: list[Stretch] = []

    def run(self) -> None:
        found = factoring(self._f.term, self._whole.hull)
        if found.factors != (self._f.term,):
            self._log.add(Factorise(*found))
        exact = [g for g in found.factors if self._method == "auto" and polynomial_or_none(g)]
        if exact:
            self._solve_exactly(product_term(exact))
        for factor in found.factors:
            if factor not in exact:
                self._subdivide(Function(factor))
        self._collect()

    def _solve_exactly(self, product: Term) -> None:
        roots, substeps = roots_with_steps(polynomial_of(product), self._digits, product)
        lower, upper = (end.term for end in self._whole)
        inside: list[Number] = []
        outside: list[Number] = []
        for one in roots:
            if compare_root(one.root, lower) >= 0 >= compare_root(one.root, upper):
                inside.append(one.number(self._digits))
                factor = Function(polynomial_term(one.root.polynomial))
                self._candidates.append(Candidate(factor, inside[-1]))
            else:
                outside.append(one.number(self._digits))
        self._log.add(PolynomialZeros(product, tuple(inside), tuple(outside), substeps=substeps))

    def _subdivide(self, g: Function) -> None:
        subdivision = Subdivision(g, self._whole, self._landmarks.of(g.term), _BUDGET)
        cover = self._log.add(subdivision.cover())
        check_time()
        self._undecided += filter(self._f.may_vanish_on, cover.stretches("open"))
        self._vanishing += filter(self._f.may_vanish_on, cover.stretches("vanishing"))
        self._candidates += [
            Candidate(g, term_number(x, self._digits)) for x in cover.exact_zeros()
        ]
        for crossing, x in zip(cover.crossings(), self._narrowed(g, cover), strict=True):
            if x is None:
                self._undecided.append(crossing)
            else:
                self._candidates.append(Candidate(g, x))

    def _narrowed(self, g: Function, cover: Cover) -> list[Number | None]:
        if not cover.crossings():
            return []
        if self._method == "auto":
            return [zero.x for zero in self._log.add(locate(g, cover, self._digits), cover).zeros]
        subject = TermSubject(g, self._whole.hull, [])
        return [
            self._log.add(trisected(subject, bracket(g, piece), self._digits), cover).x
            for piece in cover.crossings()
        ]

    def _collect(self) -> None:
        f, digits = self._f, self._digits
        vanishing = joined(self._vanishing)
        isolated = [
            candidate
            for candidate in self._candidates
            if not any(candidate.lies_in(stretch) for stretch in vanishing)
        ]
        sifted = sift(f, isolated, self._whole.hull, digits)
        if sifted.dropped:
            self._log.add(Sift(tuple(sifted.dropped)))
        continued = record_gaps(list(self._landmarks.continued_zeros(f)), digits, self._log)
        undecided = joined(self._undecided + sifted.undecided)
        self._log.add(
            Collect(
                tuple(sifted.zeros),
                continued,
                tuple(stretch_span(stretch, digits) for stretch in undecided),
                tuple(stretch_span(part, digits, self._closed(part)) for part in vanishing),
                not all(f.is_continuous_on(stretch.hull) for stretch in vanishing),
            )
        )

    def _closed(self, stretch: Stretch) -> tuple[bool, bool]:
        return self._f.is_defined_at(stretch.lower.term), self._f.is_defined_at(stretch.upper.term)

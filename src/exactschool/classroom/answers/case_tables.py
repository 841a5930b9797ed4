"""Marks an answer that goes case by case. Its formulas are tried at values of the parameter."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.putting_in import with_parameter
from exactschool.analysis.sets import RealSet, Segment
from exactschool.catalogue import LANGUAGES, template
from exactschool.classroom.answers.case_text import WrittenCase, WrittenCases, filled_gaps
from exactschool.classroom.answers.families import family_marker, family_parts, is_outcome, named
from exactschool.classroom.answers.lists import Sought
from exactschool.classroom.answers.markers import Marker, list_marker, points_marker
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.points import read_points
from exactschool.classroom.answers.same_function import compare_on
from exactschool.classroom.answers.sets import SoughtSet, mark_set, meant_set
from exactschool.errors import InputError, UndecidedError, UndefinedError, printable
from exactschool.formula.build import rational_term
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.dialect import Dialect
from exactschool.formula.reading.reader import read_equation
from exactschool.formula.tree import Constant, Quotient, Sum, Term, Variable
from exactschool.formula.written_set import WrittenNumber
from exactschool.log.exact import exact_set
from exactschool.log.families import (
    CaseRow,
    CaseTable,
    CaseVerdict,
    FamilyExercise,
    Locus,
    Question,
    Stretch,
)
from exactschool.log.step import Log, of_kind

# Marks a text, as an answer to a part and in a variable, in its best reading.
Judge = Callable[[Marker, str, str, str], Marks]

_WRONG = Note("wrong", "too_much")
_EVERY_NUMBER = RealSet((Segment(None, None),))
_SETS_OF_SENTENCES = {"surely": "ℝ", "not": "∅"}


@dataclass
class CaseMarker:
    """What it finds goes into `marks`."""

    log: Log
    exercise: FamilyExercise
    dialect: Dialect
    judge: Judge
    marks: Marks

    def mark(self, written: WrittenCases) -> None:
        for question in dict.fromkeys(case.question for case in written.cases):
            rows, covered = self._rows(question), RealSet(())
            for case in written.cases:
                if case.question == question:
                    covered |= self._mark_case(case, rows)
            for row in rows:
                if row.verdict.kind != "undefined" and not exact_set(row.where) <= covered:
                    self.marks.notes.append(Note("missing", "family.missing"))
        for name, gaps in written.sentences:
            self._mark_sentence(name, gaps)

    def _rows(self, question: Question) -> tuple[CaseRow, ...]:
        for table in of_kind(self.log.steps, CaseTable):
            if table.question == question:
                return table.rows
        raise UndecidedError("families.check.undecided")

    def _mark_case(self, case: WrittenCase, rows: Sequence[CaseRow]) -> RealSet:
        """Gives the values of the parameter that the case is about."""
        from exactschool.present.wording.families.notation import verdict_text

        critical = [end for row in rows for end in exact_set(row.where).ends]
        sets: list[RealSet] = []
        reading = self.judge(
            lambda answer, marks: sets.append(meant_set(answer, marks, critical)),
            *(case.condition, "cases", self.exercise.parameter),
        )
        self._take(reading)
        outcome, formulas = self._parted(case.cells)
        for row in rows:
            for k in _samples(sets[-1] & exact_set(row.where)):
                limits.check_time()
                values = {"k": self.exercise.parameter, "value": WrittenNumber(k)}
                if outcome and not self._is_outcome(outcome, row.verdict):
                    verdict = partial(verdict_text, row.verdict, case.question)
                    note = Note("wrong", "family.wrong", verdict=verdict, **values)
                    self.marks.notes.append(note)
                    break
                if formulas and not self._fits(formulas, row.stretches, case.question, k):
                    self.marks.notes.append(Note("wrong", "family.formula", **values))
                    break
        return sets[-1]

    def _parted(self, cells: list[str]) -> tuple[str, list[str]]:
        """The words on the outcome, and the formulas."""
        if not cells:
            raise InputError("check.no_answer")
        first, *others = cells
        pieces = re.split(r"([,，:：])", first)
        for count in range(len(pieces), 0, -2):
            words = "".join(pieces[:count])
            if all(self._meanings(part) for part in re.split("[,，]", words)):
                rest = "".join(pieces[count + 1 :]).strip()
                return words, [rest, *others] if rest else others
        return "", cells

    def _meanings(self, words: str) -> list[Callable[[CaseVerdict], bool]]:
        """For each outcome that the words can name, the test of whether it holds."""
        tests: list[Callable[[CaseVerdict], bool]] = []
        for kind in ("maxima", "minima", "solutions", "zeros", "inflections"):
            gaps = filled_gaps(words, f"families.count.{kind}")
            if gaps is not None and re.fullmatch("[0-9]{1,3}", gaps["count"]):
                return [partial(_has_count, kind, int(gaps["count"]))]
        for kind in ("undefined", "sometimes", "never", "always", *family_parts(self.exercise)):
            if _has_wording(kind) and filled_gaps(words, f"families.verdict.{kind}") is not None:
                tests.append(partial(is_outcome, part=kind))
        for things in ("solutions", "zeros", "extrema", "inflections"):
            if filled_gaps(words, f"families.none.{things}") is not None:
                tests.append(partial(is_outcome, part="none"))
        # A bare number after a condition is a solution, and not a count.
        part = None if words.strip().isdigit() else named(words, family_parts(self.exercise))
        return tests if part is None else [*tests, partial(is_outcome, part=part)]

    def _is_outcome(self, words: str, verdict: CaseVerdict) -> bool:
        parts = re.split("[,，]", words)
        names_one_kind = len(parts) == 1 and any(
            filled_gaps(words, f"families.count.{kind}") for kind in ("maxima", "minima")
        )
        if names_one_kind and 0 < verdict.maxima < verdict.count:
            return False
        return all(any(test(verdict) for test in self._meanings(part)) for part in parts)

    def _fits(
        self, formulas: list[str], stretches: Sequence[Stretch] | None, question: Question, k: Term
    ) -> bool:
        """Whether the formulas give all that is sought, and no more, at this value."""
        if stretches is None:
            raise UndecidedError("families.check.undecided")
        parameter = self.exercise.parameter

        def value(term: Term | None) -> ExactReal | None:
            return None if term is None else ExactReal.of(with_parameter(term, parameter, k))

        if question == "solutions":
            right = RealSet.of(
                Segment(value(one.start), value(one.end), one.start_closed, one.end_closed)
                for one in stretches
            )
            sought = SoughtSet(right, lambda _: _WRONG, _WRONG)
            marker: Marker = partial(mark_set, sought=sought)
        else:
            points = []
            for one in stretches:
                x, y = value(one.start), value(one.height)
                if x is None or y is None:
                    raise UndecidedError("families.check.undecided")
                points.append(Sought((x, y), one.kind if question == "extrema" else None))
            marker = list_marker(read_points, points)
        text = " or ".join(map(_with_kind_in_words, formulas))
        text = re.sub(rf"(?<![a-zA-Z]){parameter}(?![a-zA-Z])", f"({plain_text(k)})", text)
        marker = partial(_mark_if_defined, marker)
        found = self.judge(marker, text, question, self.exercise.variable)
        self.marks.approximate |= found.approximate
        return not found.mistakes

    def _mark_sentence(self, name: str, gaps: dict[str, str]) -> None:
        kind, _, topic = name.rpartition("_")
        if topic in ("always", "sometimes"):
            marker = family_marker(self.log, "always" if topic == "always" else "solvable")
            text = gaps.get("values") or _SETS_OF_SENTENCES[kind]
            if kind == "surely" and self.exercise.where is not None:
                text = self.exercise.where.text
            self._take(self.judge(marker, text, "cases", self.exercise.parameter))
        elif topic == "common":
            if self.log.result.common_points is None:
                raise UndecidedError("families.check.undecided")
            marker = points_marker(self.log.result.common_points)
            self._take(self.judge(marker, gaps.get("points", "∅"), "points", "x"))
        elif not self._is_locus(topic, gaps["curve"], gaps.get("places")):
            self.marks.notes.append(Note("wrong", "family.locus", curve=printable(gaps["curve"])))

    def _is_locus(self, question: str, curve: str, places: str | None) -> bool:
        x = self.exercise.variable
        equation = read_equation(curve, self.dialect)
        if equation.right is None or equation.left != Variable("y" if places else x):
            return False
        loci = []
        for locus in of_kind(self.log.steps, Locus):
            if locus.question == question and (locus.curve is None) == (places is None):
                true = locus.curve or locus.x
                verdict = compare_on(equation.right, true, true, _EVERY_NUMBER, x)
                if verdict is False:
                    raise UndecidedError("families.check.undecided")
                if verdict is True:
                    loci.append(locus)
        if places is None or not loci:
            return bool(loci)
        stretches = [Stretch(locus.x, locus.x) for locus in loci]
        rows = [
            row
            for row in self._rows(loci[0].question)
            if any(one.start == loci[0].x for one in row.stretches or ())
        ]
        listed = re.split(r"\s(?:and|und)\s|\s?和\s?", places)
        samples = (k for row in rows for k in _samples(exact_set(row.where)))
        return all(self._fits(listed, stretches, "solutions", k) for k in samples)

    def _take(self, found: Marks) -> None:
        self.marks.read += found.read
        self.marks.notes += found.notes
        self.marks.approximate |= found.approximate


def _samples(values: RealSet) -> Iterator[Term]:
    """The closed ends, three rationals of each interval, and one transcendental number in it.

    Two algebraic formulas that agree at a transcendental number agree all around it.
    """
    for segment in values.segments:
        if not segment.is_point:
            middle = segment.inner_point()
            halves = RealSet((segment,)) - RealSet.points([ExactReal.rational(middle)])
            left, right = (half.inner_point() for half in halves.segments)
            yield from map(rational_term, (middle, left, right))
            step = Quotient(Constant("pi"), rational_term(mpq(4) / (right - middle)))
            yield Sum((rational_term(middle), step))
        for end in segment.ends[: 1 if segment.is_point else 2]:
            if end in segment:
                if end.form is None:
                    raise UndecidedError("families.check.undecided")
                yield end.form


def _mark_if_defined(mark: Marker, answer: TypedAnswer, marks: Marks) -> None:
    """A formula that has no value in a part of its case is wrong, and not unreadable."""
    try:
        mark(answer, marks)
    except UndefinedError:
        marks.notes.append(_WRONG)


def _has_count(kind: str, count: int, verdict: CaseVerdict) -> bool:
    counts = {"maxima": verdict.maxima, "minima": verdict.count - verdict.maxima}
    return verdict.kind == "finite" and counts.get(kind, verdict.count) == count


def _has_wording(kind: str) -> bool:
    try:
        return all(template(f"families.verdict.{kind}", lang) for lang in LANGUAGES)
    except KeyError:
        return False


def _with_kind_in_words(formula: str) -> str:
    for kind in ("maximum", "minimum"):
        if gaps := filled_gaps(formula, f"families.point.{kind}"):
            return f"{kind} {gaps['point']}" if gaps["point"].startswith("(") else formula
    return formula

"""The symmetry of a graph. What a student claims is tried on the function itself."""

from dataclasses import dataclass
from functools import partial

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.classroom.answers.lists import coordinates
from exactschool.classroom.answers.marks import Marks, Note
from exactschool.classroom.answers.same_function import Difference, compare_on
from exactschool.errors import InputError, UndecidedError
from exactschool.formula.build import negated, rational_term, scaled_term, sum_term
from exactschool.formula.printing.boxes import Box
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import AnswerEntry, constant_of
from exactschool.formula.reading.reader import Reading
from exactschool.formula.tree import Term, Variable, substitute
from exactschool.present.page import Page

_ZERO = rational_term(0)
_DENIALS = frozenset(("words.neither", "words.none", "words.unsure"))


@dataclass(frozen=True)
class _Reflection:
    """In the point (x, y), or with no `y` in the vertical line."""

    x: Term
    y: Term | None = None


_EVEN, _ODD = _Reflection(_ZERO), _Reflection(_ZERO, _ZERO)


def mark_symmetry(answer: TypedAnswer, marks: Marks, function: Reading, domain: RealSet) -> None:
    """ "No symmetry" means, as at school, that the function is neither even nor odd."""
    is_denied = False
    for entry in answer.entries:
        is_denied = bool(entry.words & _DENIALS) or (is_denied and entry.joint == "or")
        named = _reflections(entry, answer.variable)
        if is_denied and (not named or "words.neither" in entry.words):
            named = [_EVEN, _ODD]
        if not named:
            raise InputError("check.not_a_symmetry", text=entry.text)
        for reflection in named:
            marks.read.append(partial(_described, reflection, is_denied))
            if _holds(reflection, function, domain) == is_denied:
                key = "symmetry.overlooked" if is_denied else "symmetry.fails"
                marks.notes.append(Note("wrong", key, about=partial(_centre, reflection)))


def _reflections(entry: AnswerEntry, variable: str) -> list[_Reflection]:
    if not entry.operands:
        by_word = {"even": _EVEN, "y_axis": _EVEN, "odd": _ODD, "origin": _ODD}
        return list(
            dict.fromkeys(one for word, one in by_word.items() if f"words.{word}" in entry.words)
        )
    if points := coordinates(entry.operands[-1]):
        return [_Reflection(x.term, y.term) for x, y in points]
    place = constant_of(entry)
    if place is None or [label.letter for label in entry.labels] != [variable]:
        raise InputError("check.not_a_symmetry", text=entry.text)
    return [_Reflection(x.term) for x in place.numbers]


def _centre(reflection: _Reflection, page: Page) -> Box:
    if reflection.y is None:
        return page.math("{x} = {at}", at=reflection.x)
    return page.notation.point(page.box(reflection.x), page.box(reflection.y))


def _described(reflection: _Reflection, is_denied: bool, page: Page) -> str:
    key = "check.symmetry.denied" if is_denied else "check.symmetry.claimed"
    return page.plain(key, about=_centre(reflection, page))


def _holds(reflection: _Reflection, function: Reading, domain: RealSet) -> bool:
    f, x = function.left, function.variable
    twice = scaled_term(2, reflection.x)
    image = substitute(f, {x: sum_term([twice, negated(Variable(x))])})
    if reflection.y is not None:
        image = sum_term([scaled_term(2, reflection.y), negated(image)])
    stretches = domain if domain.period is None else RealSet(domain.one_period())
    outcome = compare_on(image, f, f, stretches, x)
    if isinstance(outcome, Difference) or _mirrored(domain, twice) != domain:
        return False
    if not outcome:
        raise UndecidedError("check.symmetry.undecided")
    return True


def _mirrored(domain: RealSet, twice: Term) -> RealSet:
    def image(end: ExactReal | None) -> ExactReal | None:
        return None if end is None else ExactReal.of(sum_term([twice, negated(end.term)]))

    segments = domain.segments if domain.period is None else domain.one_period()
    mirrored = RealSet.of(
        Segment(image(s.end), image(s.start), s.end_closed, s.start_closed) for s in segments
    )
    return mirrored if domain.period is None else RealSet.repeating(mirrored, domain.period)

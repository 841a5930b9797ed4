"""How the values of the parameter, the verdicts and the formulas of a case are written."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactschool.formula.build import negated
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box, Fence, Fraction, Level, Name, Row, Sign
from exactschool.formula.tree import Negation, Quotient, Sum, Term
from exactschool.log.families import Ask, CaseVerdict, FamilyExercise, Question, Stretch
from exactschool.log.step import Exercise, Step, of_kind
from exactschool.log.values import Number, Span
from exactschool.log.working import SavedSet
from exactschool.present.blocks import Paragraph, Text
from exactschool.present.page import Page
from exactschool.present.wording.working.notation import condition_box, gaps_of, number_box, set_box

_PRIMES = {"extrema": "′", "inflections": "″"}
_MOST_CONDITIONS = 3


def exercise_of(page: Page) -> FamilyExercise:
    """The input."""
    exercise: FamilyExercise = page.memory[Exercise]
    return exercise


def say(page: Page, key: str, /, **values: object) -> Text:
    """A catalogue entry, in which `{k}` is the parameter."""
    return page.say(key, k=Name(exercise_of(page).parameter), **values)


def paragraph(page: Page, key: str, /, **values: object) -> Paragraph:
    """As `say`."""
    return Paragraph(say(page, key, **values))


def in_parameter(page: Page) -> Page:
    """The page on which polynomials and conditions are those of the parameter."""
    return replace(page, variable=exercise_of(page).parameter)


def steps_of_question(step: Step, page: Page) -> Sequence[Step]:
    """From the `Ask` that a step belongs to, up to the next one."""
    starts = [ask.id for ask in of_kind(page.steps, Ask)]
    first = max(start for start in starts if start <= step.id)
    following = min((start for start in starts if start > step.id), default=len(page.steps) + 1)
    return page.steps[first - 1 : following - 1]


def ask_of(step: Step, page: Page) -> Ask:
    """The question that a step belongs to."""
    return next(of_kind(steps_of_question(step, page), Ask))


def function_box(page: Page, question: Question = "solutions", argument: object = None) -> Box:
    """fₖ(x), or the derivative that answers the question."""
    exercise = exercise_of(page)
    letter = (exercise.reading.name or "y")[0]
    if letter == "y":
        letter = "g" if "f" in exercise.reading.variables else "f"
    name = page.box(f"{letter}_{exercise.parameter}{_PRIMES.get(question, '')}")
    return Row((name, Fence("(", page.box(argument or page.variable), ")")), Level.POWER)


def values_box(where: Sequence[Span], page: Page) -> Box:
    """As a condition such as −4 < k < 4, or as a set if that would be long."""
    inner = in_parameter(page)
    is_all = [(span.from_, span.to) for span in where] == [("-inf", "inf")]
    if is_all or len(where) > _MOST_CONDITIONS:
        found = SavedSet(tuple(where))
        if not is_all and (gaps := gaps_of(found)):
            return inner.math("{x} ∉ ⦃{gaps}⦄", gaps=page.listed(gaps))
        return inner.math("{x} ∈ {set}", set=set_box(found, inner))
    return condition_box(SavedSet(tuple(where)), inner)


def equal_to(numbers: Sequence[Number], page: Page) -> Box:
    """As in k = −4 or k = 4."""
    spans = tuple(Span(number, number, True, True) for number in numbers)
    return condition_box(SavedSet(spans), in_parameter(page))


def verdict_text(verdict: CaseVerdict, question: Question, page: Page) -> Text:
    """As in "2 solutions"."""
    if verdict.kind not in ("finite", "infinite"):
        return page.say(f"families.verdict.{verdict.kind}")
    is_curve = exercise_of(page).command == "curve"
    things = "zeros" if is_curve and question == "solutions" else question
    if verdict.kind == "infinite":
        return page.say(f"families.infinite.{things}")
    if not verdict.count:
        return page.say(f"families.none.{things}")
    if question != "extrema":
        return page.say(f"families.count.{things}", count=verdict.count)
    counts = {"maxima": verdict.maxima, "minima": verdict.count - verdict.maxima}
    texts = [page.plain(f"families.count.{kind}", count=n) for kind, n in counts.items() if n]
    return (page.plain("families.comma").join(texts),)


def stretch_lines(stretches: Sequence[Stretch], page: Page) -> list[Text]:
    """One line for each point or pair of points, or one for a whole set."""
    if not stretches:
        return []
    if stretches[0].kind != "solution":
        return [_special_point(stretch, page) for stretch in stretches]
    points = [s.start for s in stretches if s.start is not None and s.start == s.end]
    if len(points) < len(stretches):
        return [(page.math("{x} ∈ {set}", set=stretches_box(stretches, page)),)]
    return [(box,) for box in equal_to_each(points, page)]


def equal_to_each(terms: Sequence[Term], page: Page) -> list[Box]:
    """x = … for each term, with ± for two that differ only in that sign."""
    points, lines = list(terms), []
    while points:
        term = points.pop(0)
        pairs = [(other, box) for other in points if (box := _both_signs(term, other, page))]
        if pairs:
            points.remove(pairs[0][0])
        lines.append(page.math("{x} = {value}", value=pairs[0][1] if pairs else term))
    return lines


def _special_point(stretch: Stretch, page: Page) -> Text:
    if stretch.height is None:
        return page.say(f"families.place.{stretch.kind}", value=stretch.start)
    point = page.notation.point(page.box(stretch.start), page.box(stretch.height))
    return page.say(f"families.point.{stretch.kind}", point=point)


def stretches_box(stretches: Sequence[Stretch], page: Page) -> Box:
    """As a set."""
    if not stretches:
        return Name("∅")
    starts, ends = [s.start for s in stretches], [s.end for s in stretches]
    if starts == [None, *ends[:-1]] and ends[-1] is None:
        gaps = Fence("{", page.listed(ends[:-1]), "}")
        return page.math("ℝ ∖ {gaps}", gaps=gaps) if ends[:-1] else Name("ℝ")
    parts = []
    for one in stretches:
        start, end = one.start or "-inf", one.end or number_box("inf", False, page)
        is_point = one.start is not None and one.start == one.end
        interval = page.interval(start, end, (one.start_closed, one.end_closed))
        parts.append(Fence("{", page.box(start), "}") if is_point else interval)
    return boxes.joined(parts, Sign("∪"))


def _both_signs(first: Term, second: Term, page: Page) -> Box | None:
    """With ±, if the two differ only in that sign."""

    def size(term: Term) -> Box:
        return page.box(term.operand if isinstance(term, Negation) else term)

    if first == negated(second):
        return boxes.signed("±", size(first))
    match first, second:
        case Sum((*front, last)), Sum((*same, other)) if front == same and last == negated(other):
            head = Sum(tuple(front)) if len(front) > 1 else front[0]
            return boxes.added(page.box(head), [("±", size(last))])
        case Quotient(top, bottom), Quotient(other_top, below) if bottom == below:
            above = _both_signs(top, other_top, page)
            return above and Fraction(above, page.box(bottom))
    return None

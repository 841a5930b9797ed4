"""Checks a log of `solve`: its working, and that the answer is what the working found."""

from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.region import Region
from exactschool.analysis.sets import RealSet, Segment
from exactschool.analysis.written_sets import real_set
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.values import check_digits, check_set
from exactschool.checker.working.solved import holds
from exactschool.checker.working.state import Working, one_side
from exactschool.errors import LimitError, UndecidedError
from exactschool.formula.reading.reader import read_function
from exactschool.formula.statement import Junction, Statement
from exactschool.formula.tree import Variable
from exactschool.limits import check_time
from exactschool.log.solve import Answer, SolveExercise, SolveResult
from exactschool.log.values import Number, Span, with_value

PARTS = ("retired",)
_MOST_SAMPLES = 24


@dataclass(kw_only=True)
class _Exercise(Working):
    given: Region
    result: SolveResult | None = None

    def finish(self) -> None:
        super().finish()
        require(self.result, "steps")

    def proved_result(self) -> SolveResult | None:
        return self.result

    def is_open(self) -> bool:
        return self.solution is None


@opens(SolveExercise)
def _open(exercise: SolveExercise, audit: Audit) -> State:
    if exercise.method is None:
        from exactschool.checker.solve.retired import open_first_solving

        return open_first_solving(exercise, audit)
    reading, region = exercise.statement, Region()
    again = read_function(reading.text, reading.dialect, e_may_vary=True, may_be_compound=True)
    require(again == reading and (reading.relation or reading.name is None), "statement")
    check_digits(exercise.digits)
    if exercise.on is not None:
        check_set(exercise.on, "on")
        region = Region((real_set(exercise.on),))
    return _Exercise(
        audit=audit,
        first=reading.statement,
        statement=reading.statement,
        region=region,
        domain=region,
        given=region,
        x=Variable(reading.variable),
        digits=exercise.digits,
    )


@checks(_Exercise, Answer)
def _answer(step: Answer, state: _Exercise) -> None:
    require(state.is_ended and state.result is None, "rule")
    found = state.solution
    require((step.solution is None) == (found is None), "solution")
    require((step.period is None) == (found is None or found.period is None), "period")
    if found is None or step.solution is None:
        state.result = SolveResult(None, None)
        return
    state.check_spans(step.solution, found.segments, "solution")
    if step.period is not None and found.period is not None:
        state.check_number(step.period, found.period, "period")
    _try_some_numbers(found, state)
    spans = [_with_values(*pair) for pair in zip(step.solution, found.segments, strict=True)]
    state.result = SolveResult(tuple(spans), step.period)


def _with_values(span: Span, segment: Segment) -> Span:
    start, end = span.from_, span.to
    if isinstance(start, Number) and segment.start is not None:
        start = with_value(start, segment.start)
    if isinstance(end, Number) and segment.end is not None:
        end = with_value(end, segment.end)
    return Span(start, end, span.from_closed, span.to_closed)


def _try_some_numbers(found: RealSet, state: _Exercise) -> None:
    """Puts numbers into the input. It is no proof, but shares nothing with the proof."""
    inside, outside = RealSet(found.segments), RealSet(found.segments).complement()
    samples = [end for end in found.ends if end.known_value is not None]
    for segment in (*inside.segments, *outside.segments):
        if not segment.is_point:
            samples.append(ExactReal.rational(segment.inner_point()))
    for x in islice(samples, _MOST_SAMPLES):
        with suppress(UndecidedError, LimitError):
            is_solution = x in state.given.as_set and _holds_at(state.first, x)
            require(is_solution == (x in found), "solution")
        check_time()


def _holds_at(statement: Statement, x: ExactReal) -> bool:
    if isinstance(statement, Junction):
        truths = [_holds_at(part, x) for part in statement.parts]
        return all(truths) if statement.word == "and" else any(truths)
    signs = [(link.relation, x.sign_of(one_side(link))) for link in statement.links()]
    return all(sign is not None and holds(relation, sign) for relation, sign in signs)

"""Checks a case analysis: no critical value is missing, and each case has the right verdict."""

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.region import Region
from exactschool.analysis.sets import REALS
from exactschool.analysis.sign_rules import Letters
from exactschool.analysis.written_sets import real_set
from exactschool.checker.audit import Audit, State, checks, opens, require
from exactschool.checker.families import (  # noqa: F401 (they register their checks)
    cases,
    conics,
    curves,
    isolation,
    projection,
)
from exactschool.checker.families.state import CaseAnalysis, Inquiry
from exactschool.checker.values import check_digits, check_set
from exactschool.checker.working.conditions import conditions
from exactschool.checker.working.state import Working, one_side
from exactschool.errors import InputError
from exactschool.formula.reading.reader import Reading, read_equation, read_function
from exactschool.formula.statement import all_sides, comparisons, letters
from exactschool.formula.tree import Term
from exactschool.log.families import Ask, FamilyExercise, StaysOpen

_QUESTIONS = {
    "roots": {"solutions"},
    "solve": {"solutions"},
    "curve": {"solutions", "extrema", "inflections"},
    "conic": {"type"},
}


@opens(FamilyExercise)
def _open(exercise: FamilyExercise, audit: Audit) -> State:
    reading, command, questions = exercise.reading, exercise.command, exercise.questions
    x, k = exercise.variable, exercise.parameter
    require(_reads_again(reading), "reading")
    require(command != "curve" or reading.relation is None, "reading")
    unknowns = {"x", "y"} if command == "conic" else {x}
    require(x in unknowns and k not in unknowns and k in reading.variables, "parameter")
    require(letters(reading.statement) <= {*unknowns, k}, "variable")
    require(questions and len(_QUESTIONS[command] & set(questions)) == len(questions), "questions")
    require(command == "solve" or not (exercise.is_inequality or reading.compound), "reading")
    check_digits(exercise.digits)
    for key, given in (("on", exercise.on), ("where", exercise.where)):
        if given is not None:
            check_set(given, key)
    require(command != "conic" or exercise.on is None, "on")
    return CaseAnalysis(
        audit=audit,
        exercise=exercise,
        letters=Letters(x, k),
        on=REALS if exercise.on is None else real_set(exercise.on),
        where=REALS if exercise.where is None else real_set(exercise.where),
        algebra=Working.of(reading, Region(), exercise.digits, audit),
        demands=[one for side in all_sides(reading.statement) for one in conditions(side)],
        waiting=list(questions),
    )


def _reads_again(reading: Reading) -> bool:
    text, dialect = reading.text, reading.dialect
    try:
        if read_function(text, dialect, may_be_compound=True, may_have_parameter=True) == reading:
            return True
    except InputError:
        pass  # an equation in x and y
    return read_equation(text, dialect) == reading


@checks(CaseAnalysis, Ask)
def _ask(step: Ask, state: CaseAnalysis) -> None:
    require(state.inquiry is None and state.waiting[:1] == [step.question], "question")
    del state.waiting[0]
    statement = state.exercise.reading.statement
    subjects = [one_side(link) for one in comparisons(statement) for link in one.links()]
    used: list[Term] = []  # the signs mean something only where all of these are defined
    if step.question in ("extrema", "inflections"):
        subjects = [derivative(subjects[0], state.letters.k)]
        used = subjects.copy()
    if step.question == "inflections":
        used = state.first_derivatives or used
        subjects = [derivative(used[-1], state.letters.k)]
        used = [*used, *subjects]
    if step.first_form is not None:
        require(used, "first_form")
        state.require_same(subjects[0], step.first_form, "first_form")
    if step.term is not None:
        require(len(subjects) == 1 and step.question != "type", "term")
        state.require_same(subjects[0], step.term, "term")
        subjects = [step.term]
        used.append(step.term)
    if step.question == "extrema":
        state.first_derivatives = used
    guards = [one for term in used for one in conditions(term)]
    state.inquiry = Inquiry(step.question, subjects, guards)


@checks(CaseAnalysis, StaysOpen)
def _stays_open(step: StaysOpen, state: CaseAnalysis) -> None:
    state.begin_route()
    state.inquiry = None

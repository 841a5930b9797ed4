"""Case analysis in one parameter, for `roots`, `solve`, `curve` and `conic`.

A *route* finds the critical values of the parameter, between which nothing changes, and decides
single values: by polynomials in both letters, by isolating the parameter, or by the invariants of
a conic. `cases` then goes through the critical values and the intervals between them.
"""

from exactschool.log.families import FamilyExercise
from exactschool.log.step import Recorder
from exactschool.topics.families.refusals import refuse_what_is_no_family


def analyse_family(exercise: FamilyExercise, log: Recorder) -> None:
    """Records the case analysis. A refusal does not wait for SymPy to load."""
    refuse_what_is_no_family(exercise)
    from exactschool.topics.families.questions import answer_questions

    answer_questions(exercise, log)

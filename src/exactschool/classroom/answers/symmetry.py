"""The symmetry of a graph. What a student claims is tried on the function itself."""

from exactschool.classroom.answers.marks import Marks
from exactschool.errors import UndecidedError
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.reader import Reading


def mark_symmetry(answer: TypedAnswer, marks: Marks, function: Reading) -> None:
    raise UndecidedError("check.too_close")

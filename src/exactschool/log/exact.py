"""The exact numbers and sets that the values of a result stand for."""

from collections.abc import Iterable

from exactschool.analysis.exact import ExactReal
from exactschool.analysis.sets import RealSet, Segment
from exactschool.arithmetic.algebraic import Algebraic
from exactschool.errors import UndecidedError
from exactschool.log.values import Number, Span, closed_form


def exact_real(number: Number) -> ExactReal:
    """Raises `UndecidedError` if the number is known only by its enclosure."""
    form, root = closed_form(number), number._root
    if number.lower == number.upper:
        return ExactReal.rational(number.lower)
    if form is not None:
        return ExactReal.of(form)
    if root is None:
        raise UndecidedError("reals.sign_undecided")
    return ExactReal.root(root) if isinstance(root, Algebraic) else ExactReal.value_at(root)


def exact_set(spans: Iterable[Span]) -> RealSet:
    """The union of the spans."""

    def end(number: Number | str) -> ExactReal | None:
        return exact_real(number) if isinstance(number, Number) else None

    return RealSet.of(Segment(end(s.from_), end(s.to), s.from_closed, s.to_closed) for s in spans)

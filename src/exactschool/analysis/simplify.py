"""One closed form for one number, as a teacher writes it."""

from exactschool.analysis.radicals.field import Field
from exactschool.formula.tree import Term


def simplified(term: Term) -> Term:
    """The closed form of a term without a variable. Raises `UndefinedError` if it has no value."""
    field = Field()
    return field.term(field.value(term))

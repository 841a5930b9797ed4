"""The one simplifier of constants."""

from exactschool.analysis.radicals.field import Field
from exactschool.formula.tree import Term


def simplified(term: Term) -> Term:
    """The closed form of a constant term. Raises `UndefinedError` if it has no value."""
    field = Field()
    return field.term(field.value(term))

"""The terms that the usual mistakes of algebra make of a term."""

from collections.abc import Iterator
from itertools import islice

from exactschool.formula.build import negated, product_term, rational_term, sum_term
from exactschool.formula.tree import (
    Call,
    Negation,
    Power,
    Product,
    Sum,
    Term,
    children,
    map_children,
)

Miscalculation = tuple[str, Term]  # a key of `lines.mistake`, and the outcome

_TWO = rational_term(2)
_MOST = 60


def miscalculations(term: Term) -> list[Miscalculation]:
    """Each with one mistake at one place, and then each with that mistake at every place."""
    once = list(islice(_at_one_place(term), _MOST))
    names = dict.fromkeys(name for name, _ in once)
    return once + [(name, _everywhere(name, term)) for name in names]


def _at_one_place(term: Term) -> Iterator[Miscalculation]:
    yield from _at_the_top(term)
    for index, child in enumerate(children(term)):
        for name, changed in _at_one_place(child):
            yield name, with_child(term, index, changed)


def _everywhere(name: str, term: Term) -> Term:
    term = map_children(term, lambda child: _everywhere(name, child))
    return next((changed for found, changed in _at_the_top(term) if found == name), term)


def with_child(term: Term, index: int, child: Term) -> Term:
    """The term with another child at this place."""
    parts = iter([*children(term)[:index], child, *children(term)[index + 1 :]])
    return map_children(term, lambda _: next(parts))


def _at_the_top(term: Term) -> Iterator[Miscalculation]:
    match term:
        case Negation(Sum((first, *rest))):
            yield "sign", sum_term([negated(first), *rest])
        case Negation(Product((*factors, Sum((first, *rest))))):
            kept = Product((*factors, sum_term([negated(first), *rest])))
            yield "sign", kept
            yield "bracket", sum_term([Negation(product_term([*factors, first])), *rest])
        case Product((*factors, Sum((first, *rest)))):
            yield "bracket", sum_term([product_term([*factors, first]), *rest])
            if isinstance(factors[0], Negation):
                yield "sign", Product((*factors, sum_term([first, *map(negated, rest)])))
            if len(factors) == 1 and isinstance(factors[0], Sum) and len(rest) == 1:
                one, *others = factors[0].terms
                yield (
                    "two_brackets",
                    Sum((Product((one, first)), Product((sum_term(others), *rest)))),
                )
        case Power(Sum(parts), exponent) if exponent == _TWO:
            yield "square", Sum(tuple(Power(part, _TWO) for part in parts))
            yield "square", Sum(tuple(map(_squared_behind_its_sign, parts)))
        case Call("sqrt" | "ln" as function, Sum(parts)):
            yield "split_function", Sum(tuple(_behind_its_sign(function, part) for part in parts))


def _squared_behind_its_sign(term: Term) -> Term:
    return Negation(Power(term.operand, _TWO)) if isinstance(term, Negation) else Power(term, _TWO)


def _behind_its_sign(function: str, term: Term) -> Term:
    if isinstance(term, Negation):
        return Negation(Call(function, term.operand))
    return Call(function, term)

"""Statements with logarithms. Their domain has been found, so that the laws may be used."""

from __future__ import annotations

from gmpy2 import mpq

from exactschool.analysis.calculus.domain import rational_exponent
from exactschool.analysis.region import SIGNS_WANTED
from exactschool.formula.build import power_term, product_term, root_term, sum_term
from exactschool.formula.tree import (
    Call,
    Constant,
    Logarithm,
    Power,
    Quotient,
    Term,
    map_children,
    subterms,
    variables,
)
from exactschool.topics.working import moves
from exactschool.topics.working.board import Board
from exactschool.topics.working.expansion import CONSTANT, ONE, Expansion, is_exponential
from exactschool.topics.working.isolating import take_logarithm_off

_E = Constant("e")
_HIGHEST_POWER = 12


def combine_logarithms(board: Board) -> bool:
    """Where there are only multiples of logarithms, each side becomes one, which is taken off."""
    algebra, before = board.algebra, board.comparison
    sides = [algebra.expand(side) for side in before.sides]
    logarithms = [atom for side in sides for atom in side.atoms]
    if any(is_exponential(part) for atom in logarithms for part in subterms(atom)):
        # Beside log₂(2ˣ + 1), the x itself is log₂ 2ˣ.
        logarithms = [atom for atom in logarithms if atom != board.x]
    bases = {_base(atom) for atom in logarithms}
    if len(bases) != 1 or max(side.degree for side in sides) != 1:
        return False
    (base,) = bases
    multiples = [c.rational for side in sides for monomial, c in side.terms.items() if monomial]
    if base is None or variables(base):
        return False
    if any(c is None or max(abs(c.numerator), c.denominator) > _HIGHEST_POWER for c in multiples):
        return False
    if not sides[0].atoms:
        return moves.swap(board)
    left, right = (_antilogarithm(side, base, board) for side in sides)
    right_side = _logarithm(base, right) if sides[1].atoms or _base(before.right) else before.right
    board.rewrite("log_laws", _logarithm(base, left), right_side)
    if right_side == before.right and not _base(right_side):
        right = base if right_side == ONE else Power(base, right_side)
    return take_logarithm_off(board, base, left, right)


def cancel_inverses(board: Board) -> bool:
    """b^(log u) is u, and log bᵘ is u, for logarithms to the base b."""

    def cancelled(term: Term) -> Term:
        term = map_children(term, cancelled)
        if isinstance(term, Call) and term.function == "exp" and _base(term.argument) == _E:
            return _argument(term.argument) if variables(term) else term
        if isinstance(term, Power) and variables(term) and _base(term.exponent) == term.base:
            return _argument(term.exponent)
        inner = _argument(term) if _base(term) and variables(term) else None
        if isinstance(inner, Call) and inner.function == "exp" and _base(term) == _E:
            return inner.argument
        return inner.exponent if isinstance(inner, Power) and inner.base == _base(term) else term

    return board.rewrite("inverse_pair", *map(cancelled, board.comparison.sides))


def change_base(board: Board) -> bool:
    """All logarithms are written to one constant base."""
    found = [part for side in board.comparison.sides for part in subterms(side) if variables(part)]
    bases = list(dict.fromkeys(base for base in map(_base, found) if base is not None))
    constants = [base for base in bases if not variables(base)]
    if len(bases) < 2 and len(constants) == len(bases):
        return False
    target = constants[0] if constants else _E
    algebra = board.algebra

    def changed(term: Term) -> Term:
        term = map_children(term, changed)
        base = _base(term)
        if base is None or base == target or not variables(term):
            return term
        top, bottom = (_logarithm(target, one) for one in (_argument(term), base))
        return Quotient(*[one if variables(one) else algebra.tidy(one) for one in (top, bottom)])

    return board.rewrite("change_of_base", *map(changed, board.comparison.sides))


def split_logarithms(board: Board) -> bool:
    """log(4x²) becomes log 4 + 2·log x, so that one logarithm is left to substitute."""
    algebra = board.algebra

    def split(term: Term) -> Term:
        term = map_children(term, split)
        base = _base(term)
        if base is None or variables(base) or not variables(term):
            return term
        number, powers = algebra.factors(_argument(term))
        factors = [_as_power(factor, n) for factor, n in powers.items()]
        if number.sign() <= 0 or not all(
            board.region.has_signs(f, SIGNS_WANTED[">"]) for f, _ in factors
        ):
            return term
        parts = [algebra.tidy(_logarithm(base, algebra.constant(number)))]
        for factor, n in factors:
            parts.append(algebra.addend(algebra.field.number(n), {_logarithm(base, factor): 1}))
        return sum_term(parts)

    logarithms = [atom for atom in board.difference.atoms if _base(atom)]
    return len(logarithms) > 1 and board.rewrite("log_laws", *map(split, board.comparison.sides))


def _as_power(factor: Term, n: int) -> tuple[Term, mpq]:
    match factor:
        case Call("sqrt", inner):
            return inner, mpq(n, 2)
        case Power(base, exponent) if not variables(exponent):
            if (value := rational_exponent(exponent)) is not None:
                return base, value * n
    return factor, mpq(n)


def _base(term: Term) -> Term | None:
    """Of a logarithm; None for any other term."""
    if isinstance(term, Logarithm):
        return term.base
    return _E if isinstance(term, Call) and term.function == "ln" else None


def _argument(logarithm: Term) -> Term:
    assert isinstance(logarithm, Call | Logarithm)
    return logarithm.argument


def _logarithm(base: Term, argument: Term) -> Term:
    return Call("ln", argument) if base == _E else Logarithm(base, argument)


def _antilogarithm(side: Expansion, base: Term, board: Board) -> Term:
    """The term whose logarithm the side is."""
    algebra = board.algebra
    constant = algebra.field.term(side.terms.get(CONSTANT, algebra.field.number(0)))
    number = algebra.tidy(Power(base, constant))
    above, below = (
        ([number.top], [number.bottom]) if isinstance(number, Quotient) else ([number], [])
    )
    for monomial, c in side.part(bool).terms.items():
        ((atom, _),) = monomial
        n = c.rational
        assert n is not None
        if atom == board.x:
            above.append(Power(base, algebra.addend(c, {atom: 1})))
            continue
        power = (
            root_term(_argument(atom)) if 2 * abs(n) == 1 else power_term(_argument(atom), abs(n))
        )
        (above if n > 0 else below).append(power)
    return Quotient(product_term(above), product_term(below)) if below else product_term(above)

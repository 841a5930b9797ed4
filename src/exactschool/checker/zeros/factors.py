"""Checks that a function is 0 exactly where one of its listed factors is."""

from exactschool.checker.audit import checks, require
from exactschool.checker.zeros.algebra import (
    NOTHING,
    REASONS,
    Algebra,
    Powers,
    are_among,
    simpler_equations,
)
from exactschool.checker.zeros.state import ZeroAccount
from exactschool.formula.tree import Negation, Sum, Term, variables
from exactschool.log.zeros import Factorise


@checks(ZeroAccount, Factorise)
def _factorise(step: Factorise, state: ZeroAccount) -> None:
    require(step.id == 1 and state.exercise.count is None, "rule")
    require(_reasons_for(step.form) <= set(step.reasons) <= REASONS, "reasons")
    state.open_factors = list(step.factors)
    f, algebra = state.function.term, Algebra()
    zeros = algebra.zeros(algebra.read(f))
    # Wherever f is defined, so is each of its atoms, and none of its divisors is 0.
    atoms = set(algebra.written_atoms)
    nonzero = {base for divisor in list(algebra.divisors) for base in algebra.zeros(divisor)}
    if NOTHING in nonzero:
        return  # f is defined nowhere, so whatever is said of its domain holds

    def defined_value(term: Term, key: str) -> Powers:
        algebra.written_atoms, algebra.divisors = [], []
        value = algebra.read(term)
        require(atoms.issuperset(algebra.written_atoms), key)
        require(all(are_among(algebra.zeros(d), nonzero) for d in list(algebra.divisors)), key)
        return value

    defined_value(step.form, "form")
    require(not algebra.read(Sum((f, Negation(step.form)))).number, "form")
    listed = set()
    for factor in step.factors:
        listed |= algebra.zeros(defined_value(factor, "factors"))
    require(are_among(zeros, listed | nonzero) and are_among(listed, zeros | nonzero), "factors")


def _reasons_for(term: Term) -> set[str]:
    """Those that lead from the term to the sums inside it."""
    if isinstance(term, Negation):
        return _reasons_for(term.operand)
    simpler = simpler_equations(term) if variables(term) else None
    if simpler is None:
        return set()
    reason, parts = simpler
    return {reason}.union(*map(_reasons_for, parts))

"""Checks a differentiation. Each line is compared with a derivative that is found anew."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from exactschool.analysis.calculus.derivative import derivative
from exactschool.analysis.calculus.gather import monomial, plus
from exactschool.analysis.expand import rational_value
from exactschool.analysis.region import SIGNS_WANTED, Region, Signs
from exactschool.checker.audit import Audit, State, checks, require
from exactschool.checker.working.conditions import conditions, is_defined
from exactschool.checker.working.state import ZERO, Working
from exactschool.errors import LimitError
from exactschool.formula.build import rational_term
from exactschool.formula.statement import compared
from exactschool.formula.tree import (
    Call,
    Logarithm,
    Negation,
    Power,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    substitute,
    subterms,
    variables,
)
from exactschool.log.derivative import Derived, RuleUsed
from exactschool.log.step import Step


def check_derivative(
    steps: Sequence[Step], term: Term, region: Region, audit: Audit, variable: str = "x"
) -> Term:
    """Checks the steps of `derivative_with_steps`, as the substeps of the step at hand.

    The term must be defined in the region; the steps may start from another form of it. The result
    is proved to be defined, and to be the derivative, wherever none of `kinks(term)` is 0 there.
    """
    x = Variable(variable)
    state = _Differentiation(audit=audit, algebra=algebra_in(smooth_part(term, region), x, audit))
    audit.run(steps, state)
    require(state.last is not None, "substeps")
    assert state.last is not None
    state.require_same(term, state.last.term, "substeps")
    return state.last.derivative


def kinks(term: Term) -> Iterator[Term]:
    """The radicands and the terms between bars. Where none is 0, a defined term is smooth."""
    for part in subterms(term):
        match part:
            case Call("abs", inner) if variables(inner):
                yield inner
            case Power(base, exponent) if variables(base) and not variables(exponent):
                n = rational_value(exponent)
                if n is not None and n > 0 and n.denominator % 2 and n.denominator > 1:
                    yield base
    for part, signs in conditions(term):
        if 0 in signs and variables(part):
            yield part


def smooth_part(term: Term, region: Region) -> Region:
    """The part of the region in which the term is defined and none of its `kinks` is 0."""
    facts: list[tuple[Term, Signs]] = [(kink, SIGNS_WANTED["≠"]) for kink in kinks(term)]
    facts += [(part, signs) for part, signs in conditions(term) if variables(part)]
    for part in subterms(term):  # inside their domains, 1 − u and 1 + u have a product with a sign
        if isinstance(part, Call) and part.function in ("asin", "acos", "atanh", "acosh"):
            margin = Sum((rational_term(1), Negation(Power(part.argument, rational_term(2)))))
            facts.append((margin, SIGNS_WANTED["<" if part.function == "acosh" else ">"]))
    return Region(region.sets, (*region.facts, *facts))


def algebra_in(region: Region, x: Variable, audit: Audit, digits: int = 0) -> Working:
    """A working with no statement, for its checks of identities, numbers and parts."""
    nothing = compared(ZERO, "=", ZERO)
    return Working(
        audit=audit,
        first=nothing,
        statement=nothing,
        region=region,
        domain=region,
        x=x,
        digits=digits,
    )


def require_identity(first: Term, second: Term, algebra: Working, key: str) -> None:
    """As `Working.require_equal`; a high power is not multiplied out if gathering will do."""
    require({*variables(first), *variables(second)} <= {algebra.x.name}, key)
    if plus(first, Negation(second)) == ZERO:
        return
    try:
        algebra.require_equal(first, second, key)
    except LimitError:
        algebra.audit.leave_unproved("working.verify.identity")


@dataclass(kw_only=True)
class _Differentiation(State):
    algebra: Working
    proved: set[Derived] = field(default_factory=set)
    last: Derived | None = None

    def require_same(self, known: Term, other: Term, key: str) -> None:
        """The other term is equal to the known one, and defined in the smooth part."""
        if known != other:
            require_identity(known, other, self.algebra, key)
            self.require_defined(other)

    def require_defined(self, term: Term) -> None:
        if not is_defined(term, self.algebra.region):
            self.audit.leave_unproved("derivative.verify.defined")


@checks(_Differentiation, RuleUsed)
def _rule(step: RuleUsed, state: _Differentiation) -> None:
    algebra, form = state.algebra, step.prepared or step.function
    require(step.lines and set(variables(step.function)) <= {algebra.x.name}, "lines")
    state.require_same(step.function, form, "prepared")
    require(_fits_the_rule(step, form, algebra), "method")
    parts = step.parts
    if step.method == "chain":
        outer, parts = parts[0], parts[1:]
        anywhere = algebra_in(smooth_part(outer.term, Region()), algebra.x, state.audit)
        require_identity(derivative(outer.term), outer.derivative, anywhere, "parts")
    for part in parts:
        is_constant = not variables(part.term) and part.derivative == ZERO
        require(is_constant or part in state.proved, "parts")
    known = derivative(step.function)
    for line in step.lines:
        require_identity(known, line, algebra, "lines")
        known = line
    state.require_defined(known)
    state.last = Derived(step.function, known)
    state.proved.add(state.last)


def _fits_the_rule(step: RuleUsed, form: Term, algebra: Working) -> bool:
    """Whether the rule that is named is one for this term, and the parts are its own."""
    parts, x = [part.term for part in step.parts], algebra.x
    match step.method, form, parts:
        case "constant", _, []:
            return not variables(form)
        case "power", _, []:
            return all(_is_power_of(x, base) for base in monomial(form)[1] if variables(base))
        case "basic", Call() | Power() | Logarithm(), []:
            return [child for child in children(form) if variables(child)] == [x]
        case "sum", Sum(addends), _:
            return parts == [a.operand if isinstance(a, Negation) else a for a in addends]
        case "factor", Negation() | Product() | Quotient(), [inner]:
            is_below = isinstance(form, Quotient) and variables(form.bottom)
            return [child for child in children(form) if variables(child)] == [inner] and (
                not is_below
            )
        case "product", _, [u, v]:
            return monomial(Product((u, v))) == monomial(form)
        case "quotient", Quotient(top, bottom), _:
            return parts == [top, bottom]
        case "chain", _, [outer, inner]:
            return substitute(outer, {x.name: inner}) == form
        case "logarithmic", Power(base, exponent), [logarithm]:
            return monomial(logarithm) == monomial(Product((exponent, Call("ln", base))))
    return False


def _is_power_of(x: Term, factor: Term) -> bool:
    if isinstance(factor, Power):
        return factor.base == x and not variables(factor.exponent)
    return factor in (x, Call("sqrt", x))

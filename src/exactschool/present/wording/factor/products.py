"""How the products of `factor` are written."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactschool.arithmetic.polynomial import X
from exactschool.formula.build import negated, power_term, product_term, rational_term, sum_term
from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import Box
from exactschool.formula.tree import Negation, Sum, Term, Variable
from exactschool.log.factor import EqualTerms, Irreducible, RealQuadratic, SplitByRoots
from exactschool.log.roots import Factor, NonrealRoot
from exactschool.log.values import Number, closed_form
from exactschool.present.page import Page
from exactschool.present.wording.roots.complex import times_i, with_size
from exactschool.present.wording.roots.lines import Lines


def product_box(constant: mpq, factors: Sequence[tuple[Box, int]], lines: Lines) -> Box:
    """The constant times each factor to its power."""
    parts = [box if n == 1 else boxes.raised(box, lines.box(n)) for box, n in factors]
    if abs(constant) != 1 or not parts:
        parts.insert(0, lines.box(abs(constant)))
    product = boxes.multiplied(parts)
    return boxes.signed("−", product) if constant < 0 else product


def in_reading_order(last: Irreducible, chain: EqualTerms | None) -> Sequence[Factor]:
    """As the chain ends, or else with the power of x first."""
    if chain is not None and set(chain.links[-1].factors) == set(last.factors):
        return chain.links[-1].factors
    return sorted(last.factors, key=lambda factor: factor.polynomial != X)


def split_factors(step: SplitByRoots, page: Page) -> tuple[list[Box], bool]:
    """The monic factors that the roots give, and whether none of them has a rounded number."""
    roots, nonreal = step.collected.roots, step.collected.nonreal or ()
    factors = [_x_minus(root.x, page) for root in roots]
    if step.quadratics:
        above = [root for root in nonreal if root.im.upper > 0]
        pairs = zip(above, step.quadratics, strict=True)
        factors += [_quadratic(root, quadratic, page) for root, quadratic in pairs]
    else:
        for root in nonreal:
            sign, size = with_size(root, nonreal)
            imaginary = ("−" if sign == "+" else "+", times_i(_shown(size, page), page))
            factors.append(boxes.added(_x_minus(root.re, page), [imaginary]))
    numbers = [root.x for root in roots] + [part for z in nonreal for part in (z.re, z.im)]
    return factors, all(number.exact is not None for number in numbers)


def _shown(number: Number, page: Page) -> Box:
    return page.decimal(number) if number.exact is None else page.box(number)


def _addends(term: Term) -> tuple[Term, ...]:
    return term.terms if isinstance(term, Sum) else (term,)


def _x_minus(number: Number, page: Page) -> Box:
    """x − 1 − √2, or x + 1.167304."""
    x, term = Variable(page.variable), closed_form(number)
    if term is None:
        size = page.notation.decimal(number.decimal.removeprefix("-"))
        return boxes.added(page.box(x), [("+" if number.decimal[0] == "-" else "−", size)])
    addends = [negated(addend) for addend in _addends(term) if addend != rational_term(0)]
    return page.box(sum_term([x, *addends]))


def _quadratic(root: NonrealRoot, quadratic: RealQuadratic | None, page: Page) -> Box:
    if quadratic is None:
        return page.math("{d}^2 + {im}^2", d=_x_minus(root.re, page), im=_shown(root.im, page))
    x, linear = Variable(page.variable), quadratic.linear
    middle = linear
    if isinstance(linear, Negation):
        middle = negated(product_term([linear.operand, x]))
    elif linear != rational_term(0):
        middle = product_term([linear, x])
    return page.box(sum_term([power_term(x, 2), middle, quadratic.constant]))

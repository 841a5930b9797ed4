"""Terms in two letters, as SymPy proposes to factor, split and solve them.

No proposal is taken on trust: the routes test it with exact numbers, and the checker proves it.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import sympy
from gmpy2 import mpq

from exactschool.analysis.sign_rules import Letters
from exactschool.analysis.sympy_bridge import from_sympy, sympy_rational, to_sympy
from exactschool.arithmetic.parametric import ParametricPolynomial
from exactschool.arithmetic.polynomial import Polynomial
from exactschool.errors import InputError
from exactschool.formula.build import (
    negated,
    opposite,
    product_term,
    rational_term,
    root_term,
    sum_term,
)
from exactschool.formula.tree import (
    Call,
    Constant,
    Negation,
    Numeral,
    Power,
    Quotient,
    Sum,
    Term,
    size,
    subterms,
    variables,
)
from exactschool.limits import check_time

_ONE = rational_term(1)
_FAILURES = (InputError, sympy.polys.polyerrors.BasePolynomialError)
_LARGEST_IN_AN_EXPONENT = 100  # SymPy takes e^(100x) for the hundredth power of eˣ


class FamilyAlgebra:
    """Writes with falling powers of x, as in kx² + (k − 1)x + 2."""

    def __init__(self, letters: Letters) -> None:
        self.letters = letters
        self.x, self.k = (sympy.Symbol(letter, real=True) for letter in letters)
        self._roots: dict[tuple[Term, Any], list[Term]] = {}

    def is_worth_factoring(self, term: Term) -> bool:
        """Bars and roots are better left as the exercise has them."""
        calls = [part for part in subterms(term) if isinstance(part, Call) and variables(part)]
        return not any(call.function in ("abs", "sqrt") for call in calls)

    def factored(self, term: Term) -> Term:
        """As a product or a fraction; unchanged if that fails."""
        if not _is_tame(term):
            return term
        try:
            return self._with_one_power_of_e(_factor(to_sympy(term)))
        except _FAILURES:
            return term

    def shortest(self, term: Term) -> Term:
        """Multiplied out or in factors, whichever is shorter."""
        if not _is_tame(term):
            return term
        try:
            given = to_sympy(term)
            expanded = _expand(self._with_root_cancelled(given))
            forms = [expanded, _factor(expanded)]
            if given.has(sympy.log):
                forms.append(given)
            return min(map(self._with_one_power_of_e, forms), key=size)
        except _FAILURES:
            return term

    def split(self, term: Term) -> tuple[Term, Term, Term, Term] | None:
        """(a, b, h, g) if the term is a(x) + h(k)·b(x), which is b(x)·(h(k) − g(x))."""
        if not _is_tame(term):
            return None
        by_level: dict[Any, Any] = {}
        for addend in sympy.Add.make_args(_expand(to_sympy(term))):
            in_x, in_k = _factor(addend).as_independent(self.k, as_Add=False)
            if in_k.has(self.x):
                return None
            by_level[in_k] = by_level.get(in_k, 0) + in_x
        free = by_level.pop(sympy.S.One, sympy.S.Zero)
        if not by_level:
            return None
        factor = next(iter(by_level.values()))
        level = sympy.Add(
            *[h * _whole_logarithms(sympy.cancel, b / factor) for h, b in by_level.items()]
        )
        if level.has(self.x):
            return None
        if len(by_level) > 1 and factor.is_number:  # as it was written, on the other side
            level, factor = -level * factor, -sympy.S.One
        try:
            forms = [_expand(-free / factor), _factor(-free / factor)]
            function = min(map(self._with_one_power_of_e, forms), key=size)
            return self.written(free), self.written(factor), self.written(level), function
        except _FAILURES:
            return None

    def roots(self, term: Term, for_parameter: bool = False) -> list[Term]:
        """Closed forms that make the term 0 wherever they are defined. Some may be missing."""
        letter = self.k if for_parameter else self.x
        if (term, letter) not in self._roots:
            found = self._solved(to_sympy(term), letter) if _is_tame(term) else []
            self._roots[term, letter] = found
        return self._roots[term, letter]

    def polynomial(self, p: ParametricPolynomial) -> Any:
        """As a SymPy polynomial with whole coefficients, up to a number."""
        terms = {
            (i, j): sympy_rational(c)
            for i, row in enumerate(p.coefficients)
            for j, c in row.terms()
        }
        return sympy.Poly.from_dict(terms, self.x, self.k).clear_denoms(convert=True)[1]

    def in_parameter(self, expression: Any) -> Polynomial:
        """A SymPy polynomial in k alone, as one of ours."""
        descending = sympy.Poly(expression.as_expr(), self.k).all_coeffs()
        return Polynomial([mpq(c.p, c.q) for c in reversed(descending)])

    def written(self, expression: Any) -> Term:
        """A SymPy expression as a term."""
        check_time()
        if expression.is_Atom:
            return from_sympy(expression)
        if expression.is_Add:
            return self._sum(expression)
        if isinstance(expression, sympy.exp) and not expression.args[0].is_Rational:
            return Power(Constant("e"), self.written(expression.args[0]))
        if expression.is_Mul or expression.is_Pow or isinstance(expression, sympy.exp):
            return self._product(expression)
        call = from_sympy(expression)
        assert isinstance(call, Call)
        return Call(call.function, self.written(expression.args[0]))

    def _with_root_cancelled(self, expression: Any) -> Any:
        """If its one radicand is linear in k, a fraction in the root can be cancelled."""
        powers = [p for p in expression.atoms(sympy.Pow) if p.exp.is_Rational and p.exp.q == 2]
        radicands = {p.base for p in powers if p.base.free_symbols}
        if len(radicands) != 1 or expression.has(sympy.exp, sympy.log):
            return expression
        (radicand,), root = radicands, sympy.Symbol("root", positive=True)
        slope = radicand.diff(self.k)
        if not (slope.is_Rational and slope):
            return expression
        in_root = expression.subs(self.k, (root**2 - radicand.subs(self.k, 0)) / slope)
        return sympy.cancel(in_root).subs(root, sympy.sqrt(radicand))

    def _with_one_power_of_e(self, expression: Any) -> Term:
        number, rest = expression.as_coeff_Mul()
        rest = sympy.powsimp(rest, combine="exp")
        if rest.is_Add and abs(number) != 1:  # SymPy would multiply it out
            return self._product(sympy.Mul(number, rest, evaluate=False))
        return self.written(number * rest)

    def _sum(self, expression: Any) -> Term:
        letter = self.x if expression.has(self.x) else self.k
        groups: dict[Any, Any] = {}
        for addend in expression.args:
            coefficient, part = addend.as_independent(letter, as_Add=False)
            groups[part] = groups.get(part, 0) + coefficient
        addends: list[Term] = []
        for part in sorted(groups, key=lambda part: self._rank(part, letter)):
            coefficient = groups[part]
            if coefficient.is_Add and part != 1:
                sign = -1 if all(c.could_extract_minus_sign() for c in coefficient.args) else 1
                addend = self._product(sympy.Mul(sign * coefficient, part, evaluate=False))
                addends.append(addend if sign > 0 else negated(addend))
            elif coefficient.is_Add and not coefficient.free_symbols:
                addends += map(self.written, coefficient.as_ordered_terms())
            else:
                addends.append(self.written(coefficient * part))
        if [isinstance(addend, Negation) for addend in addends] == [True, False]:
            addends.reverse()
        return sum_term(addends)

    def _rank(self, part: Any, letter: Any) -> tuple[int, float, str]:
        """Functions come first, and then falling powers."""
        coefficient, power = part.as_coeff_exponent(letter)
        degree = float(power) if power.is_Rational else 0.0  # xᵏ has none
        return (0 if coefficient.has(letter) else 1), -degree, str(part)

    def _product(self, expression: Any) -> Term:
        number, rest = expression.as_coeff_Mul()
        above, below = [rational_term(abs(number.p))], [rational_term(number.q)]
        for factor in sorted(sympy.Mul.make_args(rest), key=self._place):
            base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
            if isinstance(factor, sympy.exp) and factor.args[0].is_Rational:
                base, exponent = sympy.E, factor.args[0]
            if not exponent.is_Rational:
                above.append(Power(self.written(base), self.written(exponent)))
                continue
            power, n = self.written(base), abs(exponent)
            if n.q == 2:  # as k√k
                whole = [] if n < 1 else [power if n < 2 else Power(power, rational_term(n.p // 2))]
                power = product_term([*whole, root_term(power)])
            elif n != 1:
                power = Power(power, rational_term(mpq(n.p, n.q)))
            (above if exponent > 0 else below).append(power)
        turnable = [i for i, factor in enumerate(above) if _reads_better_turned(factor)]
        if number < 0 and turnable:
            above[turnable[0]], number = opposite(above[turnable[0]]), -number
        top, bottom = product_term(above), product_term(below)
        term = top if bottom == _ONE else Quotient(top, bottom)
        return negated(term) if number < 0 else term

    def _place(self, factor: Any) -> tuple[bool, bool, bool, str]:
        """As in 2k(k − 1)x(x + k)eˣ."""
        base = factor.base if factor.is_Pow and factor.exp.is_Integer else factor
        is_function = bool(factor.free_symbols) and not (base.is_Symbol or base.is_Add)
        return is_function or base.func == sympy.log, factor.has(self.x), base.is_Add, str(base)

    def _solved(self, expression: Any, letter: Any) -> list[Term]:
        found: list[Term] = []
        try:
            top = sympy.fraction(_factor(expression))[0]
            for factor in sympy.Mul.make_args(top):
                if factor.is_Pow and factor.exp.is_Integer:
                    factor = factor.base
                if factor.has(letter):
                    found += self._of_factor(_expand(factor), letter)
        except _FAILURES:
            pass
        return found

    def _of_factor(self, factor: Any, letter: Any) -> list[Term]:
        """For a polynomial of degree 1 or 2 in a power of one kernel, such as x² or eˣ."""
        kernels = [one for one in sympy.Poly(factor, expand=False).gens if one.has(letter)]
        if len(kernels) != 1:
            return []
        kernel = kernels[0]
        p = sympy.Poly(factor, kernel, expand=False, domain="EX")
        step = 1 if p.degree() <= 2 else math.gcd(*[power for (power,) in p.monoms()])
        coefficients = p.all_coeffs()[::step]
        if len(coefficients) == 2:
            values = [self.written(_tidy(-coefficients[1] / coefficients[0]))]
        elif len(coefficients) == 3:
            values = self._quadratic(*coefficients)
        else:
            return []
        if step > 1:
            values = [root_term(value, step) for value in values]
            values = values if step % 2 else [negated(value) for value in values] + values
        if kernel == letter:
            return values
        return [x for value in values for x in self._undone(kernel, to_sympy(value), letter)]

    def _undone(self, kernel: Any, value: Any, letter: Any) -> list[Term]:
        if isinstance(kernel, sympy.log):
            return self._solved(kernel.args[0] - sympy.exp(value), letter)
        base, exponent = kernel.as_base_exp()
        if base.free_symbols or value == 0:
            return []
        return self._solved(exponent * sympy.log(base) - sympy.log(value), letter)

    def _quadratic(self, a: Any, b: Any, c: Any) -> list[Term]:
        """The formula, with squares taken out of the root and cancelled."""
        outside, inside = sympy.S.One, sympy.S.One
        for factor in sympy.Mul.make_args(_factor(b * b - 4 * a * c)):
            if factor.is_Rational and factor:
                whole, root = sympy.sqrt(abs(factor)).as_coeff_Mul()
                outside, inside = outside * whole, inside * sympy.sign(factor) * root**2
            elif factor.is_Pow and factor.exp.is_Integer:
                outside *= factor.base ** (factor.exp // 2)
                inside *= factor.base ** (factor.exp % 2)
            else:
                inside *= factor
        middle, width = (
            _whole_logarithms(sympy.cancel, -b / (2 * a)),
            _whole_logarithms(sympy.cancel, outside / (2 * a)),
        )
        bottom = sympy.lcm(sympy.denom(sympy.together(middle)), sympy.denom(sympy.together(width)))
        first, second = (self.written(_tidy(part * bottom)) for part in (middle, width))
        second = second.operand if isinstance(second, Negation) else second
        radical = product_term([second, root_term(self.written(_expand(inside)))])
        tops = [sum_term([first, negated(radical)]), sum_term([first, radical])]
        if bottom == 1:
            return tops
        below = self.written(bottom)
        if middle == 0:
            return [negated(Quotient(radical, below)), Quotient(radical, below)]
        return [Quotient(top, below) for top in tops]


def _reads_better_turned(factor: Term) -> bool:
    """Whether a minus in front should go into it, as in (1 − x) for −(x − 1)."""
    if not isinstance(factor, Sum):
        return False
    are_negative = [isinstance(addend, Negation) for addend in factor.terms]
    return are_negative[0] or are_negative == [False, True]


def _tidy(expression: Any) -> Any:
    """One cancelled fraction, or a sum if there is no denominator."""
    top, bottom = sympy.fraction(sympy.together(_whole_logarithms(sympy.cancel, expression)))
    if bottom == 1:
        return sympy.powsimp(_expand(top), combine="exp")
    return sympy.powsimp(_factor(expression), combine="exp")


def _is_tame(term: Term) -> bool:
    """Whether SymPy can be trusted to finish."""
    exponents = [part.exponent for part in subterms(term) if isinstance(part, Power)]
    exponents += [p.argument for p in subterms(term) if isinstance(p, Call) and p.function == "exp"]
    parts = [part for exponent in exponents for part in subterms(exponent)]
    return all(p.value <= _LARGEST_IN_AN_EXPONENT for p in parts if isinstance(p, Numeral))


def _factor(expression: Any) -> Any:
    return _whole_logarithms(sympy.factor, expression)


def _expand(expression: Any) -> Any:
    return _whole_logarithms(sympy.expand, expression)


def _whole_logarithms(change: Callable[[Any], Any], expression: Any) -> Any:
    """SymPy would write ln(2k) as ln k + ln 2, so it gets a letter for each logarithm."""
    letters, back = {}, {}
    for i, logarithm in enumerate(sorted(expression.atoms(sympy.log), key=str)):
        letter = letters[logarithm] = sympy.Symbol(f"logarithm{i}", real=True)
        top, bottom = sympy.fraction(sympy.factor(logarithm.args[0]))
        back[letter] = (
            -sympy.log(bottom) if top == 1 else sympy.log(sympy.expand(logarithm.args[0]))
        )
    changed = change(expression.xreplace(letters))
    if changed.is_Mul:  # a number in front stays there
        number, rest = changed.as_coeff_Mul()
        rest = rest.xreplace(back)
        return sympy.Mul(number, rest, evaluate=number == 1 or not rest.is_Add)
    return changed.xreplace(back)

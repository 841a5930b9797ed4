"""Differentiates a term rule by rule, and tidies the result."""

from __future__ import annotations

from exactschool import limits
from exactschool.analysis.calculus.domain import guards, minus_one
from exactschool.analysis.calculus.gather import monomial
from exactschool.analysis.region import SIGNS_WANTED, Region
from exactschool.formula.build import power_term, sum_term
from exactschool.formula.tree import Call, Negation, Quotient, Sum, Term, size, subterms
from exactschool.log.derivative import Derived, RuleUsed
from exactschool.log.step import Recorder, Step
from exactschool.topics.derivative.products import Factorizer, Factors
from exactschool.topics.derivative.rules import Applied, apply_a_rule
from exactschool.topics.working.board import Setting
from exactschool.topics.working.conditions import is_defined
from exactschool.topics.working.expansion import root_index

_MULTIPLIED_UP_TO = 8  # the degree of a numerator that gets a line of its own


def derivative_with_steps(
    term: Term, region: Region, setting: Setting
) -> tuple[Term, tuple[Step, ...]]:
    """The derivative in a form whose sign can be read, and the steps that lead to it.

    The term must be defined in the region. The result is defined, and is the derivative, at each
    point there where none of the term's `guards` is 0: no radicand, and no term between bars.
    It says nothing about the other points, even if it has a value at them.

    For the next derivative, pass `log.derivative.handy_form(steps)`, such as 1 − 4/x².
    """
    limits.require_within(size(term), limits.CALCULUS_PARTS, "limits.calculus_parts")
    work = _Differentiation(term, region, setting)
    return work.derive(term).derivative, work.recorder.steps


def smooth_region(term: Term, region: Region) -> Region:
    """With what is known wherever the term is defined and none of its `guards` is 0."""
    facts = [
        (guard.term, SIGNS_WANTED["≠" if guard.condition in ("nonzero", "corner") else ">"])
        for guard in guards(term)
    ]
    for part in subterms(term):
        if isinstance(part, Call) and part.function in ("asin", "acos", "atanh", "acosh"):
            square = minus_one(power_term(part.argument, 2))
            facts.append((square, SIGNS_WANTED[">" if part.function == "acosh" else "<"]))
    return Region(region.sets, (*region.facts, *facts))


class _Differentiation:
    def __init__(self, whole: Term, region: Region, setting: Setting) -> None:
        self.recorder = Recorder()
        self._whole = whole
        self._writer = Factorizer(setting.algebra)
        self._writer.keep_brackets_of(whole)
        self._known: dict[Term, Derived] = {}
        self._smooth = smooth_region(whole, region)

    def derive(self, term: Term) -> Derived:
        if term not in self._known:
            limits.check_time()
            applied = apply_a_rule(term, self.derive, self._writer)
            limits.require_within(
                size(applied.put_in), 4 * limits.CALCULUS_PARTS, "limits.derivative_parts"
            )
            lines = [applied.put_in]
            for line in self._tidied(applied, is_whole=term == self._whole):
                if line not in lines and is_defined(line, self._smooth):
                    lines.append(line)
            if applied.method != "constant" or term == self._whole or applied.form != term:
                prepared = None if applied.form == term else applied.form
                step = RuleUsed(term, prepared, applied.method, applied.parts, tuple(lines))
                self.recorder.add(step)
            self._known[term] = Derived(term, lines[-1])
        return self._known[term]

    def _tidied(self, applied: Applied, is_whole: bool) -> list[Term]:
        """The lines after the first. Only the whole derivative is factored as far as is easy."""
        writer, put_in = self._writer, applied.put_in
        if applied.method == "basic":
            return []
        factors = writer.factors(put_in)
        collected, split = self._written(factors), writer.split(factors)
        if applied.method == "logarithmic" and monomial(collected) == monomial(put_in):
            return []  # it would only change the order of the factors
        if applied.method == "sum" or (
            self._is_one_bracket(factors) and size(collected) <= size(put_in)
        ):
            is_shorter = size(collected) < size(put_in) or applied.method != "sum"
            if is_whole and self._shows_the_sign(split):
                plain = [collected] if self._is_one_bracket(factors) and is_shorter else []
                return [*plain, self._written(split)]
            return [collected] if is_shorter else []
        if isinstance(put_in, Sum) and not (is_whole and self._shows_the_sign(split)):
            apart = sum_term(self._written(writer.factors(part)) for part in put_in.terms)
            if size(apart) < size(collected):
                return [apart]
        if not is_whole:
            return [collected]
        between = writer.taken_out(put_in) or self._numerator_multiplied_out(put_in)
        lines = [collected, self._written(split)]
        if between is not None and size(between) > size(collected) + 1:
            lines.insert(0, between)
        return lines

    def _numerator_multiplied_out(self, put_in: Term) -> Term | None:
        """The two products of the quotient rule, before they are subtracted."""
        match put_in:
            case Quotient(Sum((first, Negation(second))) as top, bottom):
                p = self._writer.polynomial(top)
                if p is not None and p.degree <= _MULTIPLIED_UP_TO:
                    tidy = self._writer.algebra.tidy
                    return Quotient(sum_term([tidy(first), Negation(tidy(second))]), bottom)
        return None

    def _written(self, factors: Factors) -> Term:
        """A number is multiplied into a lone bracket."""
        writer = self._writer
        if not self._is_one_bracket(factors):
            return writer.write(writer.turned(factors))
        (bracket,) = factors.powers
        assert isinstance(bracket, Sum)
        number = Factors(factors.coefficient, {})
        addends = [writer.write(number * writer.factors(part)) for part in bracket.terms]
        if len(addends) == 2 and isinstance(addends[0], Negation):
            addends.sort(key=lambda addend: isinstance(addend, Negation))
        return Sum(tuple(addends))

    def _is_one_bracket(self, factors: Factors) -> bool:
        return list(factors.powers.values()) == [1] and isinstance(next(iter(factors.powers)), Sum)

    def _shows_the_sign(self, factors: Factors) -> bool:
        """Whether a sum has gained by becoming this product."""
        brackets = [base for base in factors.powers if isinstance(base, Sum)]
        return not self._is_one_bracket(factors) and all(map(self._is_readable, brackets))

    def _is_readable(self, bracket: Sum) -> bool:
        """A sum of roots with no minus between them needed no factoring."""
        if self._writer.polynomial(bracket) is not None:
            return True
        has_minus = any(isinstance(part, Negation) for part in bracket.terms)
        has_root = any(root_index(part) > 1 for part in subterms(bracket))
        return len(bracket.terms) == 2 and (has_minus or not has_root)

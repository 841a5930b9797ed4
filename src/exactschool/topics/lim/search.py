"""Finds a limit: by the laws, by a known limit, or by a method that leads to an easier term."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from exactschool.errors import LimitError, UndefinedError
from exactschool.formula.tree import (
    Call,
    Power,
    Quotient,
    Term,
    Variable,
    children,
    map_children,
    size,
    substitute,
    subterms,
    variables,
)
from exactschool.limits import check_time
from exactschool.log.lim import (
    Conclusion,
    Form,
    Ground,
    Hospital,
    PartLimit,
    Tends,
    Transform,
)
from exactschool.log.step import Step, of_kind
from exactschool.topics.lim.laws import is_infinite, is_zero
from exactschool.topics.lim.nearby import Nearby
from exactschool.topics.working.board import numbered

Line = Transform | Hospital
# Gives the limit at once, or does not apply.
Ending = Callable[[Term, "LimitSearch"], Conclusion | None]
# Gives each way in which it can go on, as some lines. It is told the indeterminate form.
Method = Callable[[Term, Form | None, "LimitSearch"], Iterable[Sequence[Line]]]

_EFFORT = 3000  # for one limit, counted in the parts of all terms that are tried
_DEEPEST = 16
_MOST_GROWTH = 150  # parts that a term may gain


@dataclass(frozen=True)
class FoundLimit:
    """A limit and its working."""

    tends: Tends
    steps: tuple[Step, ...]


class LimitSearch:
    """Tries the methods in their order, and goes back where one leads nowhere."""

    def __init__(
        self, near: Nearby, first: Term, endings: Sequence[Ending], methods: Sequence[Method]
    ) -> None:
        self.near = near
        self._endings, self._methods = endings, methods
        self._known: dict[Term, FoundLimit | None] = {}
        self._largest = 2 * size(first) + _MOST_GROWTH
        self._effort_left, self._depth = _EFFORT + 10 * size(first), 0

    def find(self, term: Term) -> FoundLimit | None:
        """For a term that is defined beside the place. None if no limit is found."""
        if term not in self._known:
            check_time()
            self._known[term] = None  # so that no method leads in a circle
            self._known[term] = self._find(term)
        return self._known[term]

    def tends(self, term: Term) -> Tends | None:
        """As `find`, without the working."""
        evident = self.near.evident(term)
        found = None if evident else self.find(term)
        return found.tends if found else evident

    def fact(self, term: Term, with_sign: bool = False) -> PartLimit:
        """The limit of a part, which is known to have one. `with_sign` tells 0⁺ from 0⁻."""
        tends, found = self.tends(term), None if self.near.evident(term) else self.find(term)
        assert tends is not None
        if with_sign and is_zero(tends):
            tends = replace(tends, sign=self.near.sign(term) or 0)
        return PartLimit(term, tends, substeps=copied(found.steps) if found else ())

    def outcome(self, term: Term) -> Tends | Form | None:
        """What the limits of its children give, however these are found."""
        if not children(term):
            return self.near.evident(term)
        parts = [self.tends(child) for child in children(term)]
        known = [part for part in parts if part is not None]
        return self.near.laws.combine(term, known) if len(known) == len(parts) else None

    def _find(self, term: Term) -> FoundLimit | None:
        if not variables(term):
            return _ended(Conclusion("constant", self.near.laws.number(term)))
        outcome = self.outcome(term)
        if isinstance(outcome, Tends):
            return self._worked_in_place(term) or _ended(self._by_the_laws(term, outcome))
        for ending in self._endings:
            conclusion = ending(term, self)
            if conclusion is not None:
                return _ended(conclusion)
        if self._depth >= _DEEPEST:
            return None
        self._depth += 1
        try:
            return self._by_a_method(term, outcome)
        finally:
            self._depth -= 1

    def _by_a_method(self, term: Term, form: Form | None) -> FoundLimit | None:
        for method in self._methods:
            if self._effort_left <= 0:
                break
            try:
                for lines in method(term, form, self):
                    after = term_after(lines[-1])
                    self._effort_left -= size(after)
                    if size(after) > self._largest or self.near.definedness(after) is not True:
                        continue
                    found = self.find(after)
                    if found is not None:
                        return FoundLimit(found.tends, _joined(lines, found.steps))
            except (LimitError, UndefinedError):
                continue  # the method's algebra is too large, or divides by what is always 0
        return None

    def _worked_in_place(self, term: Term) -> FoundLimit | None:
        """If one part only needs rewriting, that is done inside the whole term."""
        hard = [child for child in children(term) if not self.near.evident(child)]
        found = self.find(hard[0]) if len(hard) == 1 else None
        lines = [] if found is None else list(of_kind(found.steps, Transform))
        if found is None or not lines or len(lines) < len(found.steps) - 1:
            return None
        lines = [replace(line, after=_with_part(term, hard[0], line.after)) for line in lines]
        rest = self.find(lines[-1].after)
        return None if rest is None else FoundLimit(rest.tends, (*lines, *rest.steps))

    def _by_the_laws(self, term: Term, tends: Tends) -> Conclusion:
        if not self._is_continuous(term):
            return self._from_its_children(term, tends)
        parts = list(dict.fromkeys(self._parts_not_put_in(term)))
        put_in = term
        for part in sorted(parts, key=size, reverse=True):
            value = self.fact(part).tends.value
            assert value is not None
            put_in = _with_part(put_in, part, value)
        if self.near.place is not None:
            put_in = substitute(put_in, {self.near.x.name: self.near.place})
        facts = self._with_inner_facts([self.fact(part) for part in parts])
        ground: Ground = "laws" if parts else "put_in"
        return Conclusion(ground, tends, put_in, substeps=numbered(facts))

    def _from_its_children(self, term: Term, tends: Tends) -> Conclusion:
        if isinstance(term, Call) and term.function == "tan":
            term = Quotient(Call("sin", term.argument), Call("cos", term.argument))
        is_pole = isinstance(term, Quotient) and is_zero(self.tends(term.bottom))
        facts = [
            self.fact(child, with_sign=is_infinite(tends) and self._needs_a_sign(child, term))
            for child in dict.fromkeys(children(term))
            if variables(child) and (is_pole or not isinstance(child, Variable))
        ]
        substeps = numbered(self._with_inner_facts(facts))
        return Conclusion("pole" if is_pole else "laws", tends, substeps=substeps)

    def _needs_a_sign(self, child: Term, term: Term) -> bool:
        return (
            child == term.bottom if isinstance(term, Quotient) else isinstance(term, Call | Power)
        )

    def _is_continuous(self, term: Term) -> bool:
        """Whether its limit is found by putting in those of its children."""
        if isinstance(term, Variable):
            return self.near.place is not None
        parts = [self.tends(child) for child in children(term)]
        known = [part for part in parts if part is not None]
        return len(known) == len(parts) and self.near.laws.by_continuity(term, known) is not None

    def _parts_not_put_in(self, term: Term) -> list[Term]:
        if not variables(term):
            return []
        if not self._is_continuous(term):
            return [term]
        return [part for child in children(term) for part in self._parts_not_put_in(child)]

    def _with_inner_facts(self, facts: list[PartLimit]) -> list[Step]:
        """That 1/x → ∞ is said before 1 + e^(1/x) → ∞."""
        listed: dict[Term, Step] = {}
        for fact in facts:
            inside = [] if fact.substeps else reversed(list(subterms(fact.term)))
            for part in inside:
                inner = children(part)[-1] if isinstance(part, Call | Power) else None
                is_pole = isinstance(inner, Quotient) and variables(inner.bottom)
                if inner is not None and is_pole and is_infinite(self.near.evident(inner)):
                    listed.setdefault(inner, self.fact(inner))
            listed[fact.term] = fact
        return list(listed.values())


def term_after(line: Line) -> Term:
    """The term whose limit is sought after this line."""
    return line.after if isinstance(line, Transform) else Quotient(line.top, line.bottom)


def copied(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Numbered anew. A working that is remembered may end several lists."""
    return numbered([replace(step) for step in steps])


def _ended(conclusion: Conclusion) -> FoundLimit:
    return FoundLimit(conclusion.tends, (conclusion,))


def _with_part(term: Term, part: Term, other: Term) -> Term:
    """Nothing is tidied, so that 3 + 1/x becomes 3 + 0."""
    return other if term == part else map_children(term, lambda u: _with_part(u, part, other))


def _joined(lines: Sequence[Line], later: tuple[Step, ...]) -> tuple[Step, ...]:
    """Two lines in a row that only simplify become one."""
    if all(isinstance(s, Transform) and s.move == "simplify" for s in (lines[-1], later[0])):
        lines = lines[:-1]
    return (*lines, *later)

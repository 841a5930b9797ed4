"""Formulas for printouts, written much as they look: "D = {b}^2 − 4·{a}·{c}".

- `{name}` is a box that is put in, with brackets where it needs them.
- `/` makes a fraction of the factors before it and the one after it. `^`, `_` and `√` take one
  atom. Round brackets that only group for these four are not printed.
- `,` is the language's list separator. `|…|`, `[…]` and `⦃…⦄` (a set) are fences.
- Three or more letters, or ln, are a function's name; fewer are single letters.
"""

import re
from collections.abc import Callable

from exactschool.formula.printing import boxes
from exactschool.formula.printing.boxes import (
    Box,
    Fence,
    Fraction,
    Name,
    Radical,
    Row,
    Script,
    Sign,
)
from exactschool.formula.printing.layout import Notation

_TOKEN = re.compile(r"\{\w+\}|[0-9]+(?:\.[0-9]+)?|[A-Za-z]{3,}|ln|[^\W\d_][′″‴]*|\S")
_RELATIONS = frozenset("=<>≤≥≠≈∈∉⊂⊆→↦←⇒⇔∪∩∖×:∧∨≡")
_ADDITIONS = frozenset("+−±∓")
_FENCES = {"(": ")", "[": "]", "|": "|", "⦃": "⦄"}
_BRACES = str.maketrans("⦃⦄", "{}")


def typeset(template: str, notation: Notation, value: Callable[[str], Box]) -> Box:
    """`value` gives the box for the name of a gap."""
    return _Template(template, notation, value).read("")


class _Template:
    def __init__(self, template: str, notation: Notation, value: Callable[[str], Box]) -> None:
        self._tokens = ["", *reversed(_TOKEN.findall(template))]
        self._notation = notation
        self._value = value
        self._groups: list[Fence] = []

    def read(self, closer: str) -> Box:
        items: list[Box] = []
        while (token := self._tokens[-1]) != closer:
            if token == "," or token in _RELATIONS:
                self._tokens.pop()
                items.append(self._notation.separator if token == "," else Sign(token))
            else:
                items.append(self._sum(closer))
        self._tokens.pop()
        return items[0] if len(items) == 1 else Row(tuple(items))

    def _sum(self, closer: str) -> Box:
        if self._tokens[-1] not in _ADDITIONS:
            first = self._product(closer)
        elif self._tokens[-2] == closer:
            return Sign(self._tokens.pop(), "tight")
        else:
            first = boxes.signed(self._tokens.pop(), self._product(closer))
        others = []
        while self._tokens[-1] in _ADDITIONS:
            others.append((self._tokens.pop(), self._product(closer)))
        return boxes.added(first, others)

    def _product(self, closer: str) -> Box:
        factors: list[Box] = []
        while (token := self._tokens[-1]) not in {closer, ",", *_RELATIONS, *_ADDITIONS}:
            if token == "/":
                self._tokens.pop()
                top = self._ungrouped(boxes.multiplied(factors))
                factors = [Fraction(top, self._ungrouped(self._scripted()))]
            else:
                factors.append(self._scripted())
        match factors:
            case [Name(name), Fence("(")] if name[-1] in "′″‴":  # f′(x) needs no brackets
                return Row(tuple(factors), boxes.Level.POWER)
        return boxes.multiplied(factors)

    def _scripted(self) -> Box:
        box = self._atom()
        while self._tokens[-1] in ("^", "_", "°"):
            mark = self._tokens.pop()
            if mark == "°":
                box = Row((boxes.bracketed(box), Sign("°", "tight")), boxes.Level.POWER)
            else:
                script = self._ungrouped(self._atom())
                box = boxes.raised(box, script) if mark == "^" else Script(box, below=script)
        return box

    def _atom(self) -> Box:
        token = self._tokens.pop()
        if token in _FENCES:
            closer = _FENCES[token]
            fence = Fence(token.translate(_BRACES), self.read(closer), closer.translate(_BRACES))
            self._groups += [fence] * (token == "(")
            return fence
        if token == "√":
            return Radical(self._ungrouped(self._atom()))
        if token[0] == "{":
            return self._value(token[1:-1])
        if token == "·":
            return boxes.DOT
        return self._notation.decimal(token) if token[0].isdigit() else Name(token)

    def _ungrouped(self, box: Box) -> Box:
        is_group = isinstance(box, Fence) and any(box is group for group in self._groups)
        return box.body if isinstance(box, Fence) and is_group else box

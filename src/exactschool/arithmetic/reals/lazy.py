"""Values that are worked out on demand, at whatever precision turns out to be needed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

from exactschool.arithmetic.reals.enclosure import Outward
from exactschool.limits import check_time

Value = TypeVar("Value")

FIRST_BITS = 64
_REMEMBERED = 256  # the last values of an evaluation, from which a loop carries on


class Lazy(Generic[Value]):
    """A rule that makes a value from those of its operands, at a given working precision."""

    __slots__ = ("_known", "operands", "rule")

    def __init__(self, rule: Callable[..., Value], *operands: Lazy[Any]) -> None:
        self.rule = rule
        self.operands = operands
        self._known: tuple[int, Value] | None = None

    def at(self, bits: int) -> Value:
        """The value at this working precision or a higher one.

        Nothing recurses, and a shared operand is evaluated once, so a long loop costs its length.
        """
        values: dict[int, Any] = {}
        order = self._outdated(bits, values)
        uses = Counter(id(operand) for node in order for operand in node.operands)
        outward = Outward(bits)
        for place, node in enumerate(order):
            check_time()
            values[id(node)] = node.rule(outward, *[values[id(x)] for x in node.operands])
            if len(order) - place <= _REMEMBERED:
                node._known = (bits, values[id(node)])
            for operand in node.operands:
                uses[id(operand)] -= 1
                if not uses[id(operand)]:
                    del values[id(operand)]
        value: Value = values[id(self)]
        return value

    def _outdated(self, bits: int, values: dict[int, Any]) -> list[Lazy[Any]]:
        """What must be evaluated, operands first. What is known already goes into `values`."""
        order: list[Lazy[Any]] = []
        seen: set[int] = set()
        waiting: list[tuple[Lazy[Any], bool]] = [(self, False)]
        while waiting:
            node, has_operands_done = waiting.pop()
            if has_operands_done:
                order.append(node)
            elif id(node) not in seen:
                seen.add(id(node))
                if (known := node._known) is not None and known[0] >= bits:
                    values[id(node)] = known[1]
                else:
                    waiting += [(node, True), *[(operand, False) for operand in node.operands]]
        return order


def precisions(needed: int, spare: int) -> Iterator[int]:
    """Working precisions above `needed` bits. The surplus doubles until it reaches `spare`."""
    surplus = FIRST_BITS
    while surplus <= spare:
        yield max(needed, 0) + surplus
        surplus *= 2

"""Draws exercises. No solver's method has a say in a draw, so a seed keeps its sheet."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from exactschool.api.options import one_of
from exactschool.classroom.generators.calculus import DERIVATIVE, LIM
from exactschool.classroom.generators.chance import Chance
from exactschool.classroom.generators.conics import CONIC
from exactschool.classroom.generators.curves import CURVE
from exactschool.classroom.generators.factors import FACTOR
from exactschool.classroom.generators.families import FAMILY_KINDS
from exactschool.classroom.generators.friendly import LARGEST_NUMBER
from exactschool.classroom.generators.polynomials import DIVIDE, ROOTS
from exactschool.classroom.generators.relations import SOLVE
from exactschool.classroom.generators.statements import SCHOOL_KINDS
from exactschool.classroom.generators.transcendental import ZEROS
from exactschool.errors import InputError, printable

_PLAIN_KINDS = {
    "roots": ROOTS,
    "divide": DIVIDE,
    "solve": SOLVE | SCHOOL_KINDS,
    "curve": CURVE,
    "conic": CONIC,
    "zeros": ZEROS,
    "factor": FACTOR,
    "derivative": DERIVATIVE,
    "lim": LIM,
}
KINDS = {topic: kinds | FAMILY_KINDS.get(topic, {}) for topic, kinds in _PLAIN_KINDS.items()}
_TRIES = 200


@dataclass(frozen=True)
class Wish:
    """What a teacher asks for. With no kind, the kinds of the level take turns."""

    topic: str
    level: int
    kind: str | None

    @staticmethod
    def of(topic: str, level: object = None, kind: str | None = None) -> "Wish":
        if not isinstance(topic, str) or topic.lower() not in KINDS:
            known = ", ".join(KINDS)
            raise InputError("sheet.no_random", topic=printable(str(topic), 20), known=known)
        kinds = KINDS[topic.lower()]
        least = 1 if kind is None else kinds[one_of("--kind", kind, kinds)].least_level
        chosen = least if level is None else int(one_of("--level", str(level), ("1", "2", "3")))
        if chosen < least:
            raise InputError("sheet.kind_level", kind=kind, level=least)
        return Wish(topic.lower(), chosen, kind)

    @property
    def all_kinds(self) -> list[str]:
        """Those that take turns for a code."""
        if self.kind is not None:
            return [self.kind]
        kinds = KINDS[self.topic].items()
        return [name for name, kind in kinds if kind.takes_turns and kind.least_level <= self.level]

    @property
    def kinds(self) -> list[str]:
        """Those that take turns for a plain number."""
        return [name for name in self.all_kinds if self.kind or KINDS[self.topic][name].by_default]


class Dealer:
    """Deals one sheet for a plain number. At each place, all groups get the same kind."""

    def __init__(self, seed: int) -> None:
        self._seed = seed
        self._turns: dict[tuple[int, Wish], int] = defaultdict(int)
        self._groups_with: dict[tuple[str, str], set[int]] = defaultdict(set)
        self._used_up: set[tuple[Wish, str, int | None]] = set()

    def reserve(self, topic: str, exercise: str, group: int) -> None:
        """Keeps an exercise from being drawn for this group again."""
        self._groups_with[topic, "".join(exercise.split())].add(group)

    def _holders(self, topic: str, exercise: str) -> set[int]:
        """The groups that have this exercise."""
        return self._groups_with.get((topic, "".join(exercise.split())), set())

    def deal(self, wish: Wish, group: int) -> str:
        """One that is new to the sheet; failing that, to the group; failing that, another kind."""
        turn = self._turns[group, wish]
        self._turns[group, wish] += 1
        deck = Chance(self._seed, wish.topic, wish.level).shuffled(wish.kinds)
        for offset in range(len(deck)):
            kind = deck[(turn + offset) % len(deck)]
            for new_to in (None, group):
                if (wish, kind, new_to) in self._used_up:
                    continue
                chance = Chance(self._seed, wish.topic, wish.level, kind, group, turn)
                for exercise in _candidates(wish, kind, chance):
                    groups = self._holders(wish.topic, exercise)
                    if not groups or (new_to is not None and group not in groups):
                        self.reserve(wish.topic, exercise, group)
                        return exercise
                self._used_up.add((wish, kind, new_to))
        raise InputError("sheet.used_up", topic=wish.topic, level=wish.level, count=turn)


def _candidates(wish: Wish, kind: str, chance: Chance) -> Iterator[str]:
    for _ in range(_TRIES):
        if (exercise := built(wish, kind, chance)) is not None:
            yield exercise


def built(wish: Wish, kind: str, chance: Chance) -> str | None:
    """One try at an exercise. None if it came out unfriendly, or its numbers too large."""
    exercise = KINDS[wish.topic][kind].build(chance, wish.level)
    numbers = map(int, re.findall("[0-9]+", exercise or ""))
    return exercise if max(numbers, default=0) <= LARGEST_NUMBER[wish.level] else None

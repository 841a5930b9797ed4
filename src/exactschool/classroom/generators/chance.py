"""Random choices that are the same on every machine, which `random` does not promise."""

from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

Item = TypeVar("Item")


class Chance:
    """The n-th choice is read from the SHA-256 hash of the keys and n."""

    def __init__(self, *keys: int | str) -> None:
        self._name = "/".join(map(str, keys))
        self._drawn = 0

    def below(self, count: int) -> int:
        self._drawn += 1
        return int.from_bytes(sha256(f"{self._name}/{self._drawn}".encode()).digest()) % count

    def pick(self, *items: Item) -> Item:
        return items[self.below(len(items))]

    def between(self, least: int, most: int) -> int:
        return least + self.below(most - least + 1)

    def sign(self) -> int:
        return self.pick(1, -1)

    def nonzero(self, size: int) -> int:
        return self.sign() * self.between(1, size)

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        rest = list(items)
        return [rest.pop(self.below(len(rest))) for _ in items]

    def distinct(self, count: int, size: int) -> list[int]:
        """Different whole numbers from −size to size."""
        rest = list(range(-size, size + 1))
        return [rest.pop(self.below(len(rest))) for _ in range(count)]


class Echo(Chance):
    """Mostly repeats what the chance with the `model`'s keys picked, but draws numbers anew."""

    def __init__(self, model: Sequence[int | str], *keys: int | str) -> None:
        super().__init__(*model, "echo", *keys)
        self._model = Chance(*model)
        self._whim = Chance(*model, "whim", *keys)

    def pick(self, *items: Item) -> Item:
        self._model._drawn = self._drawn
        own = super().pick(*items)
        # A pick may be among numbers too, so one in three is drawn anew.
        return self._model.pick(*items) if self._whim.below(3) else own

    def between(self, least: int, most: int) -> int:
        if most - least < 3:  # so few numbers are mostly a degree or a case
            return int(self.pick(*range(least, most + 1)))
        return super().between(least, most)

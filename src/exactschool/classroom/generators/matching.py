"""Deals a sheet for a code: all kinds take turns, and the groups' exercises match in shape."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from exactschool.api.solution import Solution
from exactschool.classroom.generators import Dealer, Wish, built, shape
from exactschool.classroom.generators.chance import Chance, Echo
from exactschool.commands.call import read_line
from exactschool.errors import InputError

_TRIES = 400
_FIRST_DRAWS = 8  # that are looked at for one with enough siblings
_SIBLINGS, _TRIES_FOR_SIBLINGS = 3, 150
_MOST_SOLVED = 12  # candidates for one place in one group


@dataclass
class _Model:
    """The first group's exercise at a place. `keys` are those of the chance that built it."""

    kind: str
    exercise: str
    keys: tuple[int | str, ...]
    answers: list[tuple[object, ...]] = field(default_factory=list)  # of the groups so far


class MatchingDealer(Dealer):
    """A group's exercises do not depend on how many groups follow it."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self._models: dict[tuple[Wish, int], _Model] = {}

    def deal(self, wish: Wish, group: int) -> str:
        turn = self._turns[group, wish]
        self._turns[group, wish] += 1
        model = self._models.get((wish, turn))
        exercise = None if model is None else self._like(model, wish, group)
        if exercise is None:
            model = self._fresh(wish, group, turn)
            self._models.setdefault((wish, turn), model)
            exercise = model.exercise
        self.reserve(wish.topic, exercise, group)
        return exercise

    def _fresh(self, wish: Wish, group: int, turn: int) -> _Model:
        """Of the kind whose turn it is, unless that is used up.

        A draw with hardly any siblings is a special case, which no other group could match.
        """
        deck = Chance(self._seed, wish.topic, wish.level).shuffled(wish.all_kinds)
        for offset in range(len(deck)):
            kind = deck[(turn + offset) % len(deck)]
            if (wish, kind, group) in self._used_up:
                continue
            seen = []
            for model in islice(self._models_of(kind, wish, group, turn), _FIRST_DRAWS):
                siblings = self._siblings(model, wish, "siblings", _TRIES_FOR_SIBLINGS)
                count = len(list(islice(siblings, _SIBLINGS)))
                if count == _SIBLINGS:
                    return model
                seen.append((count, model))
            if seen:
                return max(seen, key=lambda entry: entry[0])[1]
            self._used_up.add((wish, kind, group))
        raise InputError("sheet.used_up", topic=wish.topic, level=wish.level, count=turn)

    def _models_of(self, kind: str, wish: Wish, group: int, turn: int) -> Iterator[_Model]:
        for attempt in range(_TRIES):
            keys = (self._seed, wish.topic, wish.level, kind, group, turn, attempt)
            exercise = built(wish, kind, Chance(*keys))
            if exercise is None or group in self._holders(wish.topic, exercise):
                continue
            if not shape.is_silly(exercise):
                yield _Model(kind, exercise, keys)

    def _variants(self, model: _Model, wish: Wish, name: int | str, tries: int) -> Iterator[str]:
        """Other exercises, from mostly the same choices as the model but with other numbers."""
        seen = {model.exercise}
        for attempt in range(tries):
            exercise = built(wish, model.kind, Echo(model.keys, name, attempt))
            if exercise is not None and exercise not in seen:
                seen.add(exercise)
                yield exercise

    def _siblings(self, model: _Model, wish: Wish, name: int | str, tries: int) -> Iterator[str]:
        """The variants that are written like the model."""
        outline, build = shape.outline(model.exercise), shape.build(model.exercise)
        for exercise in self._variants(model, wish, name, tries):
            is_alike = shape.outline(exercise) == outline and shape.build(exercise) == build
            if is_alike and not shape.is_silly(exercise):
                yield exercise

    def _like(self, model: _Model, wish: Wish, group: int) -> str | None:
        """A sibling that is new to the sheet; failing that, the nearest thing that is left."""
        siblings = self._siblings(model, wish, group, _TRIES)
        unused = (one for one in siblings if not self._holders(wish.topic, one))
        best = self._best_answered(islice(unused, _MOST_SOLVED), model, wish.topic)
        if best is not None:
            return best
        outline = shape.outline(model.exercise)
        left = [
            one
            for one in self._variants(model, wish, group, _TRIES)
            if group not in self._holders(wish.topic, one) and not shape.is_silly(one)
        ]
        return min(
            left,
            key=lambda one: (len(self._holders(wish.topic, one)), shape.outline(one) != outline),
            default=None,
        )

    def _best_answered(self, candidates: Iterator[str], model: _Model, topic: str) -> str | None:
        """The answer should have the form of the model's, and yet be of no use to a neighbour."""
        if not model.answers:
            model.answers.append(_answer(topic, model.exercise))
        forms = [shape.form(part) for part in model.answers[0]]
        ranked = []
        for exercise in candidates:
            answer = _answer(topic, exercise)
            unlike = sum(shape.form(a) != form for a, form in zip(answer, forms, strict=True))
            faults = (unlike, answer in model.answers)
            ranked.append((faults, exercise, answer))
            if not any(faults):
                break
        if not ranked:
            return None
        _, exercise, answer = min(ranked, key=lambda entry: entry[0])
        model.answers.append(answer)
        return exercise


def _answer(topic: str, exercise: str) -> tuple[object, ...]:
    solution = read_line(f"{topic} {exercise}").run()
    assert isinstance(solution, Solution)
    return shape.answer_of(topic, solution.result)

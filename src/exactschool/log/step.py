"""Steps, exercises and logs. They hold exact values and no prose."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, ClassVar, Literal, TypeVar

# Each topic, and the name of its module in log/, checker/ and present/wording/.
TOPIC_MODULES = {
    "roots": "roots",
    "factor": "factor",
    "divide": "divide",
    "henon orbit": "henon",
    "henon box": "henon",
    "henon picture": "henon",
    "henon trap": "henon",
    "henon lyapunov": "henon",
    "henon partition": "henon",
    "henon batch": "henon",
    "solve": "solve",
    "curve": "curve",
    "derivative": "derivative",
    "lim": "lim",
    "zeros": "zeros",
    "digits": "digits",
    "conic": "conic",
    "family": "families",
}

# Those with steps that several topics use.
SHARED_MODULES = ("working",)

Status = Literal["solved", "undecided", "out_of_time"]

RULES: dict[str, type[Step]] = {}
EXERCISES: dict[str, type[Exercise]] = {}


def load_topic(package: str, name: str) -> Any:
    """Import a topic's part of a layer. Names come from logs too, so only known ones are tried.

    A package lists in `PARTS` the modules that it does not import itself, so as to start quickly.
    """
    if name not in (*TOPIC_MODULES.values(), *SHARED_MODULES):
        return None
    module = import_module(f"{package}.{name}")
    for part in getattr(module, "PARTS", ()):
        import_module(f"{package}.{name}.{part}")
    return module


@dataclass(frozen=True, kw_only=True)
class Step:
    """One application of a rule. `id` counts from 1 in its own list, and `uses` holds such ids."""

    rule: ClassVar[str]
    is_inline: ClassVar[bool] = False  # printed by the step that holds it, and never by itself

    id: int = 0
    uses: tuple[int, ...] = ()
    substeps: tuple[Step, ...] = ()

    def __init_subclass__(cls, rule: str | None = None) -> None:
        if rule is not None:
            cls.rule = rule
            RULES[rule] = cls


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """The input of a topic, as it was read."""

    topic: ClassVar[str]

    def __init_subclass__(cls, topic: str | None = None) -> None:
        if topic is not None:
            cls.topic = topic
            EXERCISES[topic] = cls

    def result(self, steps: Sequence[Step]) -> Any:
        """The result, read from the steps. A subclass annotates its type, for the JSON reader."""
        raise NotImplementedError

    def is_decided(self, result: Any) -> bool:
        return True


@dataclass(frozen=True)
class Log:
    """A log that ran out of time has the steps proved so far, and no result."""

    input: Exercise
    steps: tuple[Step, ...]
    result: Any
    status: Status

    @staticmethod
    def finished(exercise: Exercise, steps: tuple[Step, ...]) -> Log:
        result = exercise.result(steps)
        return Log(
            exercise, steps, result, "solved" if exercise.is_decided(result) else "undecided"
        )


AnyStep = TypeVar("AnyStep", bound=Step)


class Recorder:
    """Numbers the steps of one list as a solver finds them."""

    def __init__(self, listener: Callable[[Step], None] = lambda step: None) -> None:
        self._steps: list[Step] = []
        self._listener = listener

    def add(self, step: AnyStep, *uses: Step | None) -> AnyStep:
        """Takes a newly made step and those that it rests on, and returns it with its id."""
        object.__setattr__(step, "id", len(self._steps) + 1)
        object.__setattr__(step, "uses", tuple([used.id for used in uses if used is not None]))
        self._steps.append(step)
        self._listener(step)
        return step

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(self._steps)


def of_kind(steps: Iterable[Step], kind: type[AnyStep]) -> Iterator[AnyStep]:
    return (step for step in steps if isinstance(step, kind))


def last_of_kind(steps: Sequence[Step], kind: type[AnyStep]) -> AnyStep:
    return list(of_kind(steps, kind))[-1]

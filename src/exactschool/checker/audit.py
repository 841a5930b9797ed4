"""Walks a list of steps, runs the check of each rule, and keeps what could not be proved."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from exactschool.catalogue import Phrase
from exactschool.errors import InputError, UndecidedError
from exactschool.limits import check_time
from exactschool.log.step import Exercise, Step


@dataclass(frozen=True)
class Finding:
    """`step` is a number such as "3.2", or "input" or "result"; `field` is a key of the JSON."""

    step: str
    rule: str | None
    field: str | None = None
    reason: Phrase | None = None


class FalseClaimError(Exception):
    def __init__(self, key: str | None, finding: Finding | None = None) -> None:
        self.key = key
        self.finding = finding


def require(holds: object, key: str | None = None) -> None:
    """`key` is the JSON field that is false if this does not hold."""
    if not holds:
        raise FalseClaimError(key)


@dataclass(kw_only=True)
class State:
    """What a topic's checks hand from step to step. Each topic derives its own."""

    audit: Audit

    def finish(self) -> None:
        """Require that the steps have come to their end. Not called if time ran out."""

    def proved_result(self) -> object:
        """The result that the checked steps lead to. The log's own must equal it.

        It is put together here and never by `Exercise.result`, whose faults it is to find.
        """
        raise NotImplementedError

    def is_open(self) -> bool:
        """Whether the checked steps leave a part of the exercise undecided."""
        return False


Check = TypeVar("Check", bound=Callable[..., None])
Opening = TypeVar("Opening", bound=Callable[..., State])

CHECKS: dict[type[Step], tuple[type[State], Callable[[Any, Any], None]]] = {}
OPENINGS: dict[type[Exercise], Callable[[Any, Audit], State]] = {}


def checks(state: type[State], *kinds: type[Step]) -> Callable[[Check], Check]:
    """Registers `check(step, state)`. In a list with another kind of state, the step is false."""

    def register(check: Check) -> Check:
        CHECKS.update(dict.fromkeys(kinds, (state, check)))
        return check

    return register


def opens(kind: type[Exercise]) -> Callable[[Opening], Opening]:
    """Registers `opening(exercise, audit)`, which checks the input and returns the first state."""

    def register(opening: Opening) -> Opening:
        OPENINGS[kind] = opening
        return opening

    return register


@dataclass
class Audit:
    """`result` is the proved one, once all steps are checked."""

    result: object = None
    checked: int = 0
    stopped: bool = False
    unproved: list[Finding] = field(default_factory=list)
    assumed: list[Finding] = field(default_factory=list)
    place: Finding = field(default=Finding("input", None))
    _visited: set[int] = field(default_factory=set)

    def run(self, steps: Sequence[Step], state: State, finished: bool = True) -> None:
        """Checks the steps of a log, or the substeps of the step at hand."""
        prefix = f"{self.place.step}." if self.place.rule else ""
        for number, step in enumerate(steps, 1):
            with self.at(f"{prefix}{number}", step.rule):
                check_time()
                require(step.id == number, "id")
                require(all(0 < used < number for used in step.uses), "uses")
                kind, check = CHECKS.get(type(step), (None, None))
                require(kind and isinstance(state, kind), "rule")
                assert check is not None
                check(step, state)
                require(all(id(inner) in self._visited for inner in step.substeps), "substeps")
            self._visited.add(id(step))
            self.checked += 1
        if finished:
            state.finish()

    def leave_unproved(self, key: str, /, **values: object) -> None:
        """The step at hand is neither proved nor refuted; the catalogue entry says which part."""
        self.unproved.append(self._finding(reason=Phrase(key, **values)))

    def assume(self, key: str, /, **values: object) -> None:
        """The step at hand holds if a promise of the user's does."""
        self.assumed.append(self._finding(reason=Phrase(key, **values)))

    @contextmanager
    def at(self, step: str, rule: str | None = None) -> Iterator[None]:
        """Whatever goes wrong inside is laid to this step: a log's values can be anything."""
        outer, self.place = self.place, Finding(step, rule)
        try:
            yield
        except FalseClaimError as false:
            raise FalseClaimError(false.key, false.finding or self._finding(false.key)) from None
        except UndecidedError as error:
            self.unproved.append(self._finding(reason=error.phrase))
            raise StoppedError from None
        except InputError as error:
            raise FalseClaimError(None, self._finding(reason=error.phrase)) from None
        except (ArithmeticError, LookupError, StopIteration, TypeError, ValueError):
            raise FalseClaimError(None, self._finding()) from None
        finally:
            self.place = outer

    def _finding(self, key: str | None = None, reason: Phrase | None = None) -> Finding:
        return Finding(self.place.step, self.place.rule, key, reason)


class StoppedError(Exception):
    """A step could not be decided, so that those after it have nothing to rest on."""

"""What the wording of a step needs to know of the working around it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from exactschool.formula.printing.boxes import Box
from exactschool.log.step import Step
from exactschool.log.working import Case, Ending, FindDomain, Part, SavedSet, TryCandidates
from exactschool.present.blocks import Block
from exactschool.present.document import STEP_WORDING
from exactschool.present.page import Page

_SAID = "said in a working"

Limit = Literal["none", "domain", "set", "case", "bound", "several"]


@dataclass(frozen=True)
class Scene:
    """`limit` is what keeps the region from being the whole line; `shown` is its set or bound.

    With `is_last`, the solution set is printed next anyway. With `is_quiet`, so is what the
    region leaves of it. `primes` counts the derivatives that
    proofs around this working have taken.
    """

    limit: Limit = "none"
    shown: Box | None = None
    is_last: bool = False
    is_quiet: bool = False
    primes: int = 0

    def inner(self) -> Scene:
        """That of a part, which has to say its own result."""
        return replace(self, is_last=False, is_quiet=False)

    def limited(self, limit: Limit, shown: Box | None = None) -> Scene:
        """The scene in a smaller region. The domain is found within a given set."""
        stands_alone = self.limit == "none" or (self.limit, limit) == ("set", "domain")
        return replace(self, limit=limit if stands_alone else "several", shown=shown)


def scene_of(page: Page) -> Scene:
    found: Scene = page.memory.get(Scene, Scene())
    return found


def in_scene(page: Page, scene: Scene) -> Page:
    """The page for other steps. What has been said once is remembered on both."""
    page.memory.setdefault(_SAID, set())
    return replace(page, memory={**page.memory, Scene: scene})


def is_new(topic: str, page: Page) -> bool:
    """True only the first time that it is asked in a printout."""
    said: set[str] = page.memory.setdefault(_SAID, set())
    is_first = topic not in said
    said.add(topic)
    return is_first


def step_blocks(steps: Sequence[Step], page: Page, scene: Scene) -> list[Block]:
    """The steps one after the other, with no titles."""
    blocks: list[Block] = []
    has_trial = any(isinstance(step, TryCandidates) for step in steps)
    for step in steps:
        own = (
            replace(scene, is_last=True)
            if has_trial and not isinstance(step, TryCandidates)
            else scene
        )
        blocks += STEP_WORDING[type(step)](step, replace(in_scene(page, own), steps=steps))
        if isinstance(step, FindDomain):
            scene = scene.limited("domain")
    return blocks


def parts_of(step: Step) -> list[Part]:
    return [part for part in step.substeps if isinstance(part, Part)]


def cases_of(step: Step) -> list[Case]:
    return [case for case in step.substeps if isinstance(case, Case)]


def solution_of(part: Part) -> SavedSet | None:
    """None if it stays open."""
    last = part.substeps[-1]
    return last.solution if isinstance(last, Ending) else SavedSet(())

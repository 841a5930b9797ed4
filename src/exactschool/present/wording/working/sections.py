"""A whole working, under its headings: the domain, the lines, and the check."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from exactschool.formula.printing.boxes import Box
from exactschool.log.step import Step
from exactschool.log.working import FindDomain, TryCandidates
from exactschool.present.blocks import Block, Section
from exactschool.present.document import STEP_WORDING
from exactschool.present.page import Page
from exactschool.present.wording.working.scene import Scene, in_scene


def working_sections(steps: Sequence[Step], page: Page, given_set: Box | None) -> list[Block]:
    """For the working of an exercise, after which its answer is printed."""
    scene = Scene(is_last=True) if given_set is None else Scene("set", given_set, is_last=True)
    groups: dict[str, list[Block]] = {}
    for step in steps:
        group = (
            "domain"
            if isinstance(step, FindDomain)
            else "trial"
            if isinstance(step, TryCandidates)
            else "lines"
        )
        blocks = STEP_WORDING[type(step)](step, replace(in_scene(page, scene), steps=steps))
        groups.setdefault(group, []).extend(blocks)
        if isinstance(step, FindDomain):
            scene = scene.limited("domain")
    titled = [
        (page.say(f"working.{group}.title"), blocks) for group, blocks in groups.items() if blocks
    ]
    return [
        Section("step", str(number) if len(titled) > 1 else "", title, tuple(blocks))
        for number, (title, blocks) in enumerate(titled, 1)
    ]

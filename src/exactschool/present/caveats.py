"""Marks on the page what the check of a saved log left unproved, or took on trust."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from exactschool.catalogue import Phrase
from exactschool.present.blocks import Block, Section, walk
from exactschool.present.page import Page


@dataclass(frozen=True)
class Caveat:
    """`step` is a number such as "3.2", or "input" or "result"."""

    kind: Literal["unproved", "assumed"]
    step: str
    reason: Phrase

    def lies_in(self, label: str) -> bool:
        """Whether it is about this step, or one of its substeps."""
        return f"{self.step}.".startswith(f"{label}.")


def marked_steps(sections: Sequence[Block], caveats: Sequence[Caveat], page: Page) -> list[Block]:
    """Each step opens with its caveats, and with those of substeps that are left out or folded."""
    marked: list[Block] = []
    for block in sections:
        if not (isinstance(block, Section) and block.label):
            marked.append(block)
            continue
        inside = [caveat for caveat in caveats if caveat.lies_in(block.label)]
        below = [b.label for b in block.blocks if isinstance(b, Section) and not b.folded]
        own = [caveat for caveat in inside if not any(map(caveat.lies_in, below))]
        blocks = (*_told(own, page), *marked_steps(block.blocks, inside, page))
        title = page.say(f"document.{own[0].kind}.title", title=block.title) if own else block.title
        marked.append(replace(block, title=title, blocks=blocks))
    return marked


def answer_marks(printed: Sequence[Block], caveats: Sequence[Caveat], page: Page) -> list[Block]:
    """Points to the marked steps among those printed, and tells the other caveats in full."""
    steps = [b.label for b in walk(printed) if isinstance(b, Section) and b.kind == "step"]
    marks: list[Block] = []
    for kind in ("unproved", "assumed"):
        labels = [s for s in steps if any(c.kind == kind and c.lies_in(s) for c in caveats)]
        if labels:
            listed = page.plain("document.between_steps").join(labels)
            marks.append(page.paragraph(f"document.{kind}.answer", steps=listed, count=len(labels)))
    return marks + _told([c for c in caveats if not any(map(c.lies_in, steps))], page)


def _told(caveats: Sequence[Caveat], page: Page) -> list[Block]:
    told = (page.paragraph(f"document.{c.kind}.step", reason=c.reason) for c in caveats)
    return list(dict.fromkeys(told))

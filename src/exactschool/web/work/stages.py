"""Cuts a printout into the stages in which it is revealed: a line of working at a time."""

from collections.abc import Sequence
from dataclasses import replace

from exactschool.present.blocks import Block, Formula, Paragraph, Section
from exactschool.present.page import plain

_FULL_STOPS = (".", "。")


class RevealStages:
    """Numbers the blocks from 1 up. Notes on how the input was read come first, and have 0."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.count = 0
        self._stage_by_id: dict[int, int] = {}
        self._leads_on = False  # the last block means nothing without the next
        self._has_begun = False
        self._has_first_line = False
        self.blocks = tuple(self._numbered(block) for block in blocks)

    def of(self, block: Block) -> int | None:
        """None for a block within one that is revealed whole."""
        return self._stage_by_id.get(id(block))

    def up_to(self, last: int) -> tuple[Block, ...]:
        """The printout as far as this stage."""
        return self._cut(self.blocks, last)

    def _cut(self, blocks: Sequence[Block], last: int) -> tuple[Block, ...]:
        kept = []
        for block in blocks:
            if (self.of(block) or 0) > last:
                break
            if isinstance(block, Section):
                block = replace(block, blocks=self._cut(block.blocks, last))
            kept.append(block)
        return tuple(kept)

    def _numbered(self, block: Block) -> Block:
        """A copy, since one and the same block may stand at two places."""
        if isinstance(block, Section) and block.kind != "answer" and not block.folded:
            self._has_begun = True
            self.count += 1
            stage, self._leads_on = self.count, True
            copy: Block = replace(block, blocks=tuple(map(self._numbered, block.blocks)))
            self._leads_on = False
        else:
            stage, copy = self._next_stage(block), replace(block)
        self._stage_by_id[id(copy)] = stage
        return copy

    def _next_stage(self, block: Block) -> int:
        is_note = isinstance(block, Paragraph) and not self._has_begun
        is_detail = isinstance(block, Section) and block.folded
        if is_note or is_detail:
            return self.count
        if not self._leads_on:
            self.count += 1
        if isinstance(block, Paragraph):
            self._leads_on = not plain(block.text).rstrip().endswith(_FULL_STOPS)
        else:
            # A first line with no move beside it only repeats the exercise.
            is_first = self.count == 1 and not self._has_first_line
            self._leads_on = is_first and isinstance(block, Formula) and not block.remark
            self._has_first_line = True
        self._has_begun = True
        return self.count

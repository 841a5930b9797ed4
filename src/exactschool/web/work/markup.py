"""Blocks as HTML for a place within the page."""

from exactschool.api.options import Settings
from exactschool.api.report import style_of
from exactschool.present.blocks import Block, Document
from exactschool.present.writers.aligning import AlignedRun
from exactschool.present.writers.html import HtmlWriter
from exactschool.web.replies import Printout
from exactschool.web.work.stages import RevealStages

_HEADING_LEVEL = 3  # below the page's own heading, and that of the printout


class _StagedWriter(HtmlWriter):
    """Tells the page's script the stage of each block, and of each line of a run."""

    def __init__(self, settings: Settings, stages: RevealStages) -> None:
        super().__init__(style_of(settings), _HEADING_LEVEL)
        self._stages = stages

    def run(self, run: AlignedRun) -> str:
        stages = [self._stages.of(line.formula) for line in run.lines]
        if None in stages:
            return super().run(run)
        listed = " ".join(map(str, stages))
        return f'<div data-stage="{stages[0]}" data-lines="{listed}">{super().run(run)}</div>'

    def _block(self, block: Block, depth: int) -> str:
        stage, html = self._stages.of(block), super()._block(block, depth)
        return f'<div data-stage="{stage}">{html}</div>' if html and stage is not None else html


def writer_for(settings: Settings) -> HtmlWriter:
    """Its headings fit below those of the page."""
    return HtmlWriter(style_of(settings), _HEADING_LEVEL)


def staged_printout(document: Document, settings: Settings) -> Printout:
    """A solution that can be revealed step by step."""
    stages = RevealStages(document.blocks)
    writer = _StagedWriter(settings, stages)
    return Printout(writer.inline(document.title, True), writer.blocks(stages.blocks))


def pages(document: Document, settings: Settings) -> tuple[Printout, ...]:
    """A sheet, cut where a new page begins."""
    writer = HtmlWriter(style_of(settings), _HEADING_LEVEL + 1)
    return tuple(
        Printout(writer.inline(part.title), writer.blocks(part.blocks), part.margins.foot)
        for part in document.split()
    )

"""The few kinds of block that every printout is made of. The writers know nothing else."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Literal, TypeAlias

from exactschool.formula.printing.boxes import Box

if TYPE_CHECKING:
    from exactschool.present.plot import Picture

Inline: TypeAlias = str | Box  # a str is always plain text, never markup
Text: TypeAlias = tuple[Inline, ...]


@dataclass(frozen=True)
class Paragraph:
    """Running text, which may hold formulas."""

    text: Text
    display: bool = False  # fractions at full size, as in the task on a sheet
    is_lead: bool = False  # stays on the page of what follows, like one that ends with a colon


@dataclass(frozen=True)
class Formula:
    """On a line of its own, with an optional remark beside it."""

    box: Box
    remark: Text = ()


@dataclass(frozen=True)
class Cell:
    """One entry of a table."""

    text: Text = ()
    align: Literal["left", "center", "right"] = "center"
    bars: Literal[0, 1, 2] = 0  # upright lines at its left
    underlined: bool = False


@dataclass(frozen=True)
class Table:
    """Rows of equal length. A table too wide for the page is cut, repeating its first column.

    A `tight` one holds only formulas, with little room between them, as a long division does.
    """

    rows: tuple[tuple[Cell, ...], ...]
    tight: bool = False


@dataclass(frozen=True)
class Figure:
    """Drawn only by formats that can show it. None is a picture that cannot be drawn."""

    picture: Callable[[], Picture | None]
    stand_in: Text = ()  # what the other formats print


@dataclass(frozen=True)
class LineStation:
    """A marked number. Its `position` serves only to draw it to scale."""

    position: float
    label: Box
    is_taken: bool


@dataclass(frozen=True)
class NumberLine:
    """`stretches` says for the one before the stations, and that behind each, whether it is taken.

    A line that `repeats` breaks off at both ends. Every format shows it, and none needs matplotlib.
    """

    stations: tuple[LineStation, ...]
    stretches: tuple[bool, ...]
    alt: str
    repeats: bool = False


@dataclass(frozen=True)
class Space:
    """Room to write in."""

    lines: int


@dataclass(frozen=True)
class Grid:
    """Squared paper for a sketch, with two squares to the centimetre."""

    height: int  # in centimetres
    width: ClassVar[int] = 15


@dataclass(frozen=True)
class Margins:
    """What stands at the top and at the foot of every page."""

    head: str = ""
    foot: str = ""


@dataclass(frozen=True)
class PageBreak:
    """The new page may have a title, which is set like that of the document."""

    title: Text = ()
    margins: Margins = Margins()  # from here on


@dataclass(frozen=True)
class Section:
    """A titled group. `label` is its number, such as "3.2", and may be empty."""

    kind: Literal["heading", "step", "substep", "answer"]
    label: str
    title: Text
    blocks: tuple[Block, ...]
    folded: bool = False  # at first, in a format that can fold

    @property
    def numbered_title(self) -> Text:
        dot = "" if "." in self.label else "."
        return (f"{self.label}{dot} ", *self.title) if self.label else self.title


Block: TypeAlias = (
    Paragraph | Formula | Table | Figure | NumberLine | Space | Grid | PageBreak | Section
)


@dataclass(frozen=True)
class Document:
    """A whole printout, ready for a writer."""

    title: Text
    blocks: tuple[Block, ...]
    lang: str
    margins: Margins = Margins()

    def split(self) -> list[Document]:
        """A document for each stretch between two page breaks."""
        starts = [PageBreak(self.title, self.margins)]
        stretches: list[list[Block]] = [[]]
        for block in self.blocks:
            if isinstance(block, PageBreak):
                starts.append(block)
                stretches.append([])
            else:
                stretches[-1].append(block)
        return [
            Document(start.title, tuple(blocks), self.lang, start.margins)
            for start, blocks in zip(starts, stretches, strict=True)
        ]

    def blocks_with_feet(self) -> list[Block]:
        """For a format without pages: each foot stands once, at the end of its stretch."""
        blocks: list[Block] = []
        for part in self.split():
            blocks += [PageBreak(part.title, part.margins), *part.blocks]
            if part.margins.foot:
                blocks.append(Paragraph((part.margins.foot,)))
        return blocks[1:]


def as_text(content: Inline | Text) -> Text:
    return content if isinstance(content, tuple) else (content,) if content != "" else ()


def table(
    header: Sequence[Inline | Text],
    rows: Sequence[Sequence[Inline | Text]],
    bars: Sequence[int] = (1,),
    left: Sequence[int] = (),
) -> Table:
    """An underlined header, a bar before each column in `bars`, and those in `left` flush left."""

    def cells(row: Sequence[Inline | Text], underlined: bool) -> tuple[Cell, ...]:
        return tuple(
            Cell(
                as_text(item), "left" if i in left else "center", 1 if i in bars else 0, underlined
            )
            for i, item in enumerate(row)
        )

    return Table((cells(header, True), *(cells(row, False) for row in rows)))


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Section):
            yield from walk(block.blocks)

"""What a figure shows, as plain data in floats. Labels are plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

Position: TypeAlias = tuple[float, float]
Stroke: TypeAlias = Literal["solid", "dashed", "dotted", "dashdot", "thin"]


@dataclass(frozen=True)
class Curve:
    """Unconnected polylines. Strokes tell curves apart in black and white; `colour` is an index."""

    branches: Sequence[Sequence[Position]]
    stroke: Stroke = "solid"
    legend: str = ""
    colour: int | None = None

    @property
    def is_main(self) -> bool:
        """Other curves, such as asymptotes, are grey."""
        return self.stroke == "solid" or self.colour is not None


@dataclass(frozen=True)
class Mark:
    """A special point with its name. A `label` has no dot."""

    position: Position
    name: str = ""
    shape: Literal["dot", "ring", "cross", "label"] = "dot"


@dataclass(frozen=True)
class Bracket:
    """A stretch of the x-axis."""

    start: float
    end: float


@dataclass(frozen=True)
class Dots:
    """A cloud of small points."""

    positions: Sequence[Position]
    legend: str = ""


@dataclass(frozen=True)
class Patches:
    """Filled polygons, each with a shade from 0 to 1 on a scale that also works in grey."""

    polygons: Sequence[Sequence[Position]]
    shades: Sequence[float]


Layer: TypeAlias = Curve | Mark | Bracket | Dots | Patches


@dataclass(frozen=True)
class Plot:
    """`axes` is "school" for arrows through the origin, or "frame" for a box around data."""

    x_range: Position
    y_range: Position
    layers: Sequence[Layer]
    x_label: str = "x"
    y_label: str = "y"
    title: str = ""
    axes: Literal["school", "frame"] = "school"
    equal_scales: bool = False
    x_ticks: Sequence[tuple[float, str]] = ()  # with their labels, if not the usual round numbers

    @property
    def has_crossing_axes(self) -> bool:
        ranges = (self.x_range, self.y_range)
        return self.axes == "school" and all(low <= 0 <= high for low, high in ranges)


@dataclass(frozen=True)
class Picture:
    """One or more plots side by side, and a short text that stands for them."""

    plots: Sequence[Plot]
    alt: str
    caption: str = ""  # is drawn beneath the plots

    @property
    def columns(self) -> int:
        return 2 if len(self.plots) == 4 else min(len(self.plots), 3)

"""Places the stations of a number line so that no labels meet, and draws it as text or SVG."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from exactschool.errors import display_width
from exactschool.formula.printing.boxes import Box, is_tall
from exactschool.formula.printing.breaking import width
from exactschool.formula.printing.to_text import to_text
from exactschool.present.blocks import LineStation, NumberLine

# Lengths count the widths of a digit.
_TAIL = 7  # before the first station and behind the last
_USUAL_SPREAD = 12  # from one station to the next, on average
_WIDEST_SPREAD = 36  # from the first to the last, unless the labels need more
_LEAST_STEP, _BETWEEN_LABELS = 4, 2
DIGIT_IN_EM = 0.55
HEIGHT = 2.0  # of a drawn line, without its labels
RADIUS = 0.55


@dataclass(frozen=True)
class Strip:
    """A number line, or as much of it as fits in one row. `places` are those of its stations.

    An end of the strip is `endless` if the stretch there has no further station.
    """

    stations: Sequence[LineStation]
    places: Sequence[int]
    stretches: Sequence[bool]
    length: int
    endless: tuple[bool, bool]

    @property
    def has_tall_label(self) -> bool:
        return any(is_tall(station.label) for station in self.stations)

    def strokes(self, margin: float) -> list[tuple[float, float, bool]]:
        """The start and end of each stretch, and whether it is taken."""
        edges = pairwise([margin, *self.places, self.length - margin])
        return [(a, b, is_taken) for (a, b), is_taken in zip(edges, self.stretches, strict=True)]


def strips(line: NumberLine, room: int, measure: Callable[[Box], float] = width) -> list[Strip]:
    """To scale as far as the labels allow. What is longer than `room` goes on in the next strip."""
    sizes = [measure(station.label) for station in line.stations]
    least = [max(_LEAST_STEP, round((a + b) / 2 + _BETWEEN_LABELS)) for a, b in pairwise(sizes)]
    tails = [max(_TAIL, round(size / 2 + 1)) for size in sizes]
    steps = _to_scale(line.stations, least)
    if tails[0] + sum(steps) + tails[-1] > room:
        steps = least
    found: list[Strip] = []
    first = 0
    while first < len(sizes):
        last, places = first, [tails[first]]
        while last < len(steps) and places[-1] + steps[last] + tails[last + 1] <= room:
            places.append(places[-1] + steps[last])
            last += 1
        endless = (first == 0 and not line.repeats, last == len(steps) and not line.repeats)
        stations, stretches = line.stations[first : last + 1], line.stretches[first : last + 2]
        found.append(Strip(stations, places, stretches, places[-1] + tails[last], endless))
        first = last + 1
    return found


def _to_scale(stations: Sequence[LineStation], least: list[int]) -> list[int]:
    distances = [b.position - a.position for a, b in pairwise(stations)]
    if sum(distances) <= 0:
        return least
    scale = min(_USUAL_SPREAD * len(distances), _WIDEST_SPREAD) / sum(distances)
    return [max(step, round(far * scale)) for step, far in zip(least, distances, strict=True)]


def as_text(line: NumberLine, room: int, ascii_only: bool = False) -> list[str]:
    """The line, and its labels beneath it."""
    thin, thick, ring, dot, left, right, more = "-=o*<>." if ascii_only else "─━○●←→┄"
    lines: list[str] = []
    for strip in strips(line, room - 1, lambda box: display_width(to_text(box, ascii_only))):
        cells = [thin] * (strip.length + 1)
        for start, end, is_taken in strip.strokes(0):
            if is_taken:
                cells[int(start) : int(end) + 1] = thick * int(end - start + 1)
        labels = ""
        for station, place in zip(strip.stations, strip.places, strict=True):
            cells[place] = dot if station.is_taken else ring
            text = to_text(station.label, ascii_only)
            labels += " " * (place - display_width(text) // 2 - display_width(labels)) + text
        if not strip.endless[0]:
            cells[:2] = more * 2
        elif strip.stretches[0]:
            cells[0] = left
        if not strip.endless[1]:
            cells[-2:] = more * 2
        elif strip.stretches[-1]:
            cells[-1] = right
        lines += ["".join(cells), labels]
    return lines


def as_svg(strip: Strip) -> str:
    """Without the labels, which each format typesets itself."""
    shapes = []
    for start, end, is_taken in strip.strokes(2):
        shapes.append(f'<path d="M{start} 0H{end}" stroke-width="{0.5 if is_taken else 0.1}"/>')
    for side, (edge, inward) in enumerate(((0, 1), (strip.length, -1))):
        base = edge + 2 * inward
        if not strip.endless[side]:
            dots = (edge + inward * step for step in (0.2, 0.8, 1.4))
            shapes += [f'<circle cx="{x:.1f}" r="0.12" stroke="none"/>' for x in dots]
        elif strip.stretches[-side]:
            shapes.append(f'<path d="M{edge} 0L{base} 0.8V-0.8Z" stroke="none"/>')
        elif inward < 0:
            shapes.append(f'<path d="M{edge - 0.8} 0L{base} 0.35V-0.35Z" stroke="none"/>')
    for station, place in zip(strip.stations, strip.places, strict=True):
        fill = "black" if station.is_taken else "white"
        shapes.append(f'<circle cx="{place}" r="{RADIUS}" fill="{fill}" stroke-width="0.16"/>')
    frame = f'viewBox="0 {-HEIGHT / 2} {strip.length} {HEIGHT}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame} stroke="black">{"".join(shapes)}</svg>'

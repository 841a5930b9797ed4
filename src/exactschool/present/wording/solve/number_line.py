"""The solution set of an inequality on a number line."""

from collections.abc import Sequence
from itertools import pairwise

from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.breaking import width
from exactschool.log.values import Number, is_point
from exactschool.log.working import SavedSet
from exactschool.present.blocks import Block, LineStation, NumberLine
from exactschool.present.page import Page
from exactschool.present.sampling import close_bounds, middle
from exactschool.present.wording.notation import brief
from exactschool.present.wording.working.notation import number_box, set_box

_MOST_STATIONS = 24
_WIDEST_EXACT = 24
_NEAR = 0.002  # short decimals of numbers this close may look alike


def number_line_blocks(found: SavedSet, page: Page) -> list[Block]:
    """Nothing for a set that has no end, or too many. Of a repeating set, one period."""
    ends: list[tuple[Number, bool]] = []
    stretches = [False]  # the one before the first end, and the one behind each
    for span in found.spans:
        # Only an open end can be that of two intervals. Two close ends have bounds that differ.
        if isinstance(span.from_, Number) and (span.from_, False) not in ends[-1:]:
            ends.append((span.from_, span.from_closed))
            stretches.append(False)
        if not is_point(span):
            stretches[-1] = True
            if isinstance(span.to, Number):
                ends.append((span.to, span.to_closed))
                stretches.append(False)
    if not 0 < len(ends) <= _MOST_STATIONS:
        return []
    numbers = [number for number, _ in ends]
    if found.period is not None and _fills_period(numbers, found.period):
        stretches[0], stretches[-1] = stretches[-2], stretches[1]
    labels = end_labels(numbers, found.in_degrees, page)
    stations = tuple(
        LineStation(middle(number), label, is_taken)
        for (number, is_taken), label in zip(ends, labels, strict=True)
    )
    alt = page.plain("solve.number_line.alt", set=set_box(found, page))
    if found.period is None:
        return [NumberLine(stations, tuple(stretches), alt)]
    period = number_box(found.period, found.in_degrees, page)
    return [
        page.paragraph("solve.number_line.repeats", period=period),
        NumberLine(stations, tuple(stretches), alt, repeats=True),
    ]


def end_labels(numbers: Sequence[Number], in_degrees: bool, page: Page) -> list[Box]:
    """Closed forms, unless they are very long. Decimals are short, unless two would look alike."""
    whole = [number_box(number, in_degrees, page) for number in numbers]
    if in_degrees:
        return whole
    short = [
        box if number.exact is not None and width(box) <= _WIDEST_EXACT else brief(number, page)
        for number, box in zip(numbers, whole, strict=True)
    ]
    are_apart = all(middle(b) - middle(a) > _NEAR for a, b in pairwise(numbers))
    return short if are_apart else whole


def _fills_period(ends: Sequence[Number], period: Number) -> bool:
    """Whether the next period's first end is this one's last."""
    length = close_bounds(ends[-1]) - close_bounds(ends[0])
    return length.intersection(close_bounds(period)) is not None

"""The plot of a grid of runs: the count of iterations against one key, with labelled lines."""

from collections.abc import Sequence

from gmpy2 import mpq

from exactschool.arithmetic.scientific import rough_log
from exactschool.errors import printable
from exactschool.log.henon.studies import BatchRow, Entry
from exactschool.log.henon.study import enclosed
from exactschool.present.page import Page
from exactschool.present.plot import Layer, Mark, Plot, Position
from exactschool.present.sampling import to_float, window_around
from exactschool.present.wording.henon.figures import labelled_curves

Counted = tuple[Entry, BatchRow]

_LOGARITHMIC_FROM = 1000  # the largest value over the least
_LONGEST_LABEL = 40
_MOST_PLOTS, _MOST_LINES = 6, 12


def grid_plots(entries: Sequence[Entry], rows: Sequence[BatchRow], page: Page) -> list[Plot]:
    """One plot for each key that stands on an axis."""
    by_key: dict[str, list[Counted]] = {}
    for row in rows:
        entry = entries[row.run - 1]
        if entry.varied and row.iterations is not None:
            by_key.setdefault(entry.varied[0], []).append((entry, row))
    return [_plot(key, runs, page) for key, runs in list(by_key.items())[:_MOST_PLOTS]]


def _plot(key: str, runs: list[Counted], page: Page) -> Plot:
    words = list(dict.fromkeys(entry.settings()[key] for entry, _ in runs))
    values = [_value(entry, key) for entry, _ in runs]
    numbers = [value for value in values if value is not None]
    x_label, ticks = key, []
    if len(numbers) < len(values):
        places = [float(words.index(entry.settings()[key])) for entry, _ in runs]
        ticks = [(float(place), word) for place, word in enumerate(words)]
    elif 0 < min(numbers) * _LOGARITHMIC_FROM <= max(numbers):
        places = [to_float(rough_log(value) / rough_log(mpq(2))) for value in numbers]
        x_label = f"log₂ {key}"
    else:
        places = [to_float(value) for value in numbers]
        if len(words) <= _MOST_LINES:
            ticks = sorted({(x, e.settings()[key]) for x, (e, _) in zip(places, runs, strict=True)})

    has_methods = len({row.method for _, row in runs}) > 1
    lines: dict[tuple[int, str], list[Position]] = {}
    for place, (entry, row) in zip(places, runs, strict=True):
        line = entry.grid, _label(entry, row, has_methods)
        lines.setdefault(line, []).append((place, float(row.iterations or 0)))
    series = [(label, sorted(points)) for (_, label), points in list(lines.items())[:_MOST_LINES]]
    points = [point for _, line_points in series for point in line_points]
    layers: list[Layer] = [*labelled_curves(series), *map(Mark, points)]
    x_range, y_range = (window_around([point[axis] for point in points], 0.1) for axis in (0, 1))
    y_label = page.plain("henon.column.iterations")
    return Plot(x_range, y_range, layers, x_label, y_label, axes="frame", x_ticks=ticks)


def _value(entry: Entry, key: str) -> mpq | None:
    """None for a word or a point."""
    setting = entry.study.setting(key)
    if setting is None or isinstance(setting, str | tuple):
        return None
    return mpq(setting) if isinstance(setting, int) else enclosed(setting, entry.study.bits).upper


def _label(entry: Entry, row: BatchRow, has_methods: bool) -> str:
    names = [printable(entry.comment, _LONGEST_LABEL)] if entry.comment else []
    for key, text in list(entry.settings().items())[1:]:
        names.append(f"{key} = {printable(text, _LONGEST_LABEL)}")
    if has_methods or not names:
        names.append(row.method)
    return ", ".join(names)

"""Draws a picture with matplotlib, without a window and without pyplot's global state."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

from exactschool.present.fonts import figure_fonts, loading_matplotlib
from exactschool.present.labels import label_offsets
from exactschool.present.plot import Bracket, Curve, Dots, Mark, Patches, Picture, Plot

with loading_matplotlib():
    import matplotlib
    from matplotlib.axes import Axes
    from matplotlib.collections import PolyCollection
    from matplotlib.figure import Figure
    from matplotlib.ticker import FuncFormatter, MaxNLocator

ImageFormat = Literal["svg", "png", "pdf"]

COLOURS = ("#1a4f9c", "#b3401b", "#2c7a3f", "#7b3fa0", "#8a6d00", "#00797f")
_STROKES = {"solid": "-", "dashed": "--", "dotted": ":", "dashdot": "-.", "thin": "-"}
_MARKERS = {"dot": "o", "ring": "o", "cross": "x", "label": ""}
_NO_DATE: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
    "pdf": {"CreationDate": None},
    "png": {},
}
# What a user who saves the figure may choose: the kind of file, and not the look.
_OF_THE_FILE = (
    *("savefig.dpi", "savefig.format", "savefig.bbox", "savefig.pad_inches"),
    *("pdf.fonttype", "ps.fonttype", "svg.", "pgf."),
)
_settings = threading.RLock()  # matplotlib's settings are global


@contextmanager
def _default_settings(but: tuple[str, ...] = ()) -> Iterator[None]:
    """Sets aside the user's matplotlibrc and style, except for the keys that start so."""
    kept = ("backend", "interactive", *but)
    defaults: Any = {k: v for k, v in matplotlib.rcParamsDefault.items() if not k.startswith(kept)}
    with _settings, matplotlib.rc_context(defaults):
        yield


class _PlainFigure(Figure):
    """matplotlib reads its settings again whenever a figure is drawn or saved."""

    def draw(self, renderer: Any) -> None:
        with _default_settings(but=_OF_THE_FILE):
            super().draw(renderer)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with _default_settings(but=_OF_THE_FILE):
            super().savefig(*arguments, **options)


def draw(picture: Picture, decimal_mark: str = ".") -> Figure:
    """It looks the same whatever the user's settings of matplotlib are."""
    columns = picture.columns
    rows = -(-len(picture.plots) // columns)
    size = (6.4, 4.0) if columns == 1 else (8.4, rows * (3.6 if columns == 2 else 2.8))
    with _default_settings():
        figure = _PlainFigure(figsize=size, layout="constrained")
        fonts = figure_fonts(picture)
        for index, plot in enumerate(picture.plots, 1):
            axes = figure.add_subplot(rows, columns, index)
            _frame(axes, plot, decimal_mark, fonts)
            _layers(axes, plot, fonts)
        if picture.caption:
            figure.supxlabel(picture.caption, fontsize=9, fontfamily=fonts, parse_math=False)
    figure.set_label(picture.alt)
    return figure


def image(picture: Picture, kind: ImageFormat, decimal_mark: str = ".") -> bytes:
    """The same picture gives the same bytes."""
    output = io.BytesIO()
    with _default_settings(), matplotlib.rc_context({"svg.hashsalt": picture.alt}):
        draw(picture, decimal_mark).savefig(output, format=kind, dpi=150, metadata=_NO_DATE[kind])
    return output.getvalue()


def _frame(axes: Axes, plot: Plot, decimal_mark: str, fonts: list[str]) -> None:
    axes.set(xlim=plot.x_range, ylim=plot.y_range)
    if plot.equal_scales:
        axes.set_aspect("equal")
    text: dict[str, Any] = {"fontfamily": fonts, "parse_math": False}
    axes.set_title(plot.title, fontsize=10, pad=14 if plot.has_crossing_axes else 6, **text)
    axes.grid(color="0.9", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.tick_params(labelsize=8)
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    crossing = plot.has_crossing_axes

    def tick(value: float, _: object) -> str:
        noise = 1e-9 * min(right - left, top - bottom)
        shown = f"{value:.10g}" if abs(value) > noise else "0"
        return (
            "" if crossing and shown == "0" else shown.replace("-", "−").replace(".", decimal_mark)
        )

    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(tick))
        if plot.axes == "school":
            axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    if plot.x_ticks:
        labels = ["" if crossing and not x else label for x, label in plot.x_ticks]
        axes.set_xticks([x for x, _ in plot.x_ticks], labels)
    if not crossing:
        axes.set_xlabel(plot.x_label, **text)
        axes.set_ylabel(plot.y_label, **text)
        if plot.axes == "school":
            axes.axhline(0, color="black", linewidth=0.8)
            axes.axvline(0, color="black", linewidth=0.8)
        return
    axes.spines[["left", "bottom"]].set_position("zero")
    axes.spines[["right", "top"]].set_visible(False)
    for tip, marker, name, offset in (
        ((right, 0), ">", plot.x_label, (8, -3)),
        ((0, top), "^", plot.y_label, (6, 2)),
    ):
        axes.plot(*tip, marker, color="black", markersize=4, clip_on=False)
        axes.annotate(name, tip, offset, textcoords="offset points", style="italic", **text)


def _layers(axes: Axes, plot: Plot, fonts: list[str]) -> None:
    offsets = label_offsets(plot)
    for layer in plot.layers:
        match layer:
            case Curve(branches, stroke, legend, colour):
                main = layer.is_main
                ink = COLOURS[(colour or 0) % len(COLOURS)] if main else "0.3"
                width = 1.7 if main and stroke != "thin" else 0.7 if stroke == "thin" else 1.0
                gap = (float("nan"),) * 2
                points = [point for branch in branches for point in (*branch, gap)] or [gap]
                xs, ys = zip(*points, strict=True)
                axes.plot(xs, ys, _STROKES[stroke], linewidth=width, label=legend, color=ink)
            case Mark(position, name, shape):
                fill = "white" if shape == "ring" else "black"
                axes.plot(*position, marker=_MARKERS[shape], mfc=fill, mec="black", ms=5, zorder=5)
                if layer in offsets:
                    axes.annotate(
                        name, position, offsets[layer], textcoords="offset points", fontsize=9,
                        ha="center", va="center", fontfamily=fonts, parse_math=False, zorder=6,
                    )  # fmt: skip
            case Bracket(start, end):
                axes.plot(
                    [start, end], [0, 0], color="0.55", lw=5, alpha=0.6, solid_capstyle="butt"
                )
                axes.plot([start, end], [0, 0], "|", color="black", markersize=11)
            case Dots(positions, legend):
                xs, ys = zip(*positions or [(float("nan"),) * 2], strict=True)
                axes.scatter(xs, ys, 0.6, "black", linewidths=0, label=legend, rasterized=True)
            case Patches(polygons, shades):
                patches = PolyCollection(
                    polygons, array=shades, cmap="viridis", edgecolors="face", linewidths=0.3
                )
                patches.set_clim(0, 1.25)  # the scale's yellow end would vanish on white paper
                patches.set_rasterized(len(polygons) > 500)
                axes.add_collection(patches, autolim=False)
    if not axes.get_legend_handles_labels()[0]:
        return
    font = {"family": fonts, "size": 8}
    if plot.has_crossing_axes:  # inside the plot, it might cover one of them
        axes.legend(prop=font, loc="upper center", bbox_to_anchor=(0.5, -0.04), ncols=3)
    else:
        axes.legend(prop=font, loc="best", markerscale=6)

"""A picture as TikZ, so that a LaTeX document is one editable file."""

import math
from collections.abc import Callable, Iterator, Sequence

from exactschool.present.labels import label_offsets
from exactschool.present.plot import Bracket, Curve, Dots, Mark, Patches, Picture, Plot, Position
from exactschool.present.writers.latex_text import latex_text
from exactschool.present.writers.number_lines import DIGIT_IN_EM, RADIUS, Strip

_STROKES = {"solid": "", "dashed": ",dashed", "dotted": ",densely dotted", "dashdot": ",dashdotted"}
_COLOURS = ("blue!60!black", "red!70!black", "green!45!black", "violet", "brown", "teal")
_SIZES = {1: (320.0, 220.0), 2: (170.0, 140.0), 3: (105.0, 95.0)}  # in points, by plots in a row
_FAR = 3000  # TeX's lengths end at 16384 points

Place = Callable[[Position], Position]


def tikz(picture: Picture, decimal_mark: str) -> str:
    size = _SIZES[picture.columns]
    plots = ["\n".join(_plot(plot, size, decimal_mark)) for plot in picture.plots]
    return "\\begin{center}\n" + "\\hspace{0.5em}\n".join(plots) + "\n\\end{center}"


def strip_as_tikz(strip: Strip, labels: Sequence[str]) -> str:
    """A row of a number line. The labels of its stations are LaTeX."""
    lines = [f"\\hspace*{{1.5em}}\\begin{{tikzpicture}}[x={DIGIT_IN_EM}em,y={DIGIT_IN_EM}em]"]
    for start, end, is_taken in strip.strokes(2):
        lines.append(f"\\draw[line width={2.8 if is_taken else 0.5}pt] ({start},0)--({end},0);")
    for side, (edge, inward) in enumerate(((0, 1), (strip.length, -1))):
        base = edge + 2 * inward
        if not strip.endless[side]:
            lines.append(f"\\draw[dotted,thick] ({edge},0)--({base},0);")
        elif strip.stretches[-side]:
            lines.append(f"\\fill ({edge},0)--({base},0.8)--({base},-0.8);")
        elif inward < 0:
            lines.append(f"\\fill ({edge - 0.8},0)--({base},0.35)--({base},-0.35);")
    for station, place, label in zip(strip.stations, strip.places, labels, strict=True):
        fill = "black" if station.is_taken else "white"
        lines.append(f"\\filldraw[thick,fill={fill}] ({place},0) circle[radius={RADIUS}];")
        lines.append(f"\\node[below] at ({place},-{RADIUS}) {{{label}}};")
    return "\n".join([*lines, "\\end{tikzpicture}\\par"])


def _plot(plot: Plot, size: Position, decimal_mark: str) -> Iterator[str]:
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    x_scale, y_scale = size[0] / (right - left), size[1] / (top - bottom)
    if plot.equal_scales:
        x_scale = y_scale = min(x_scale, y_scale)

    def place(position: Position) -> Position:
        x, y = (position[0] - left) * x_scale, (position[1] - bottom) * y_scale
        return max(-_FAR, min(x, _FAR)), max(-_FAR, min(y, _FAR))

    corner = place((right, top))
    yield "\\begin{tikzpicture}[x=1pt,y=1pt,font=\\scriptsize,line join=round]"
    yield from _axes(plot, place, decimal_mark, most=8 if size[0] > 200 else 4)
    yield f"\\begin{{scope}}\\clip (0,0) rectangle {_at(corner)};"
    for layer in plot.layers:
        yield from _drawn(layer, place)
    yield "\\end{scope}"
    for mark, (dx, dy) in label_offsets(plot).items():
        x, y = place(mark.position)
        yield f"\\node at {_at((x + 0.8 * dx, y + 0.8 * dy))} {{{latex_text(mark.name)}}};"
    curves = [layer for layer in plot.layers if isinstance(layer, Curve) and layer.legend]
    for row, curve in enumerate(curves):
        y, legend = -36 - 11 * row, latex_text(curve.legend)
        yield f"\\draw[{_pen(curve)}] (0,{y})--(18,{y}) node[right,black] {{{legend}}};"
    if plot.title:
        node = f"\\node[above,text width={size[0]:.0f}pt,align=center]"
        yield f"{node} at {_at((corner[0] / 2, corner[1] + 8))} {{{latex_text(plot.title)}}};"
    yield "\\end{tikzpicture}"


def _at(position: Position) -> str:
    return f"({position[0]:.1f},{position[1]:.1f})"


def _ticks(low: float, high: float, most: int) -> list[float]:
    unit = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(unit * k for k in (1, 2, 5, 10) if (high - low) / (unit * k) <= most)
    return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _axes(plot: Plot, place: Place, decimal_mark: str, most: int) -> Iterator[str]:
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    width, height = place((right, top))
    x0, y0 = place((0, 0)) if plot.has_crossing_axes else (0, 0)

    def round_numbers(low: float, high: float) -> list[tuple[float, str]]:
        ticks = _ticks(low, high, most)
        return [(x, f"{x:.10g}".replace(".", decimal_mark).replace("-", "−")) for x in ticks]

    across = plot.x_ticks or round_numbers(left, right)
    for side, ticks in (("below", across), ("left", round_numbers(bottom, top))):
        for value, text in ticks:
            x, y = place((value, value))
            ends = (
                ((x, 0), (x, height), (x, y0)) if side == "below" else ((0, y), (width, y), (x0, y))
            )
            label = latex_text(text)
            yield f"\\draw[black!10] {_at(ends[0])}--{_at(ends[1])};"
            if value or not plot.has_crossing_axes:
                yield f"\\node[{side}] at {_at(ends[2])} {{{label}}};"
    x_name, y_name = latex_text(plot.x_label), latex_text(plot.y_label)
    if plot.has_crossing_axes:
        yield f"\\draw[->] {_at((0, y0))}--{_at((width, y0))} node[right] {{\\itshape {x_name}}};"
        yield f"\\draw[->] {_at((x0, 0))}--{_at((x0, height))} node[above] {{\\itshape {y_name}}};"
    else:
        yield f"\\draw (0,0) rectangle {_at((width, height))};"
        yield f"\\node at {_at((width / 2, -20))} {{{x_name}}};"
        yield f"\\node[rotate=90] at {_at((-32, height / 2))} {{{y_name}}};"


def _pen(curve: Curve) -> str:
    colour = _COLOURS[(curve.colour or 0) % len(_COLOURS)] if curve.is_main else "black!70"
    thick = curve.is_main and curve.stroke != "thin"
    return f"{colour},{'thick' if thick else 'thin'}{_STROKES.get(curve.stroke, '')}"


def _path(points: Sequence[Position], place: Place) -> str:
    """Points closer than a pen's width are left out."""
    kept: list[Position] = []
    for index, point in enumerate(map(place, points), 1):
        if not kept or index == len(points) or math.dist(point, kept[-1]) > 1:
            kept.append(point)
    return "".join(f"{'--' * bool(i)}{_at(p)}" + "\n" * (i % 6 == 5) for i, p in enumerate(kept))


def _drawn(layer: Curve | Mark | Bracket | Dots | Patches, place: Place) -> Iterator[str]:
    match layer:
        case Curve(branches):
            yield from (f"\\draw[{_pen(layer)}] {_path(b, place)};" for b in branches if len(b) > 1)
        case Mark(position, _, "cross"):
            yield f"\\draw {_at(place(position))} +(-2,-2)--+(2,2) +(-2,2)--+(2,-2);"
        case Mark(position, _, "dot" | "ring" as shape):
            fill = "white" if shape == "ring" else "black"
            yield f"\\filldraw[fill={fill}] {_at(place(position))} circle[radius=1.8pt];"
        case Bracket(start, end):
            yield f"\\draw[|-|,black!45,line width=1.6pt] {_path([(start, 0), (end, 0)], place)};"
        case Dots(positions):
            cells = {(round(2 * x) / 2, round(2 * y) / 2) for x, y in map(place, positions)}
            yield from (f"\\fill {_at(cell)} rectangle +(0.5,0.5);" for cell in sorted(cells))
        case Patches(polygons, shades):
            for polygon, shade in zip(polygons, shades, strict=True):
                colour = f"orange!{round(100 * shade)}!blue"
                yield f"\\filldraw[{colour},very thin] {_path(polygon, place)}--cycle;"

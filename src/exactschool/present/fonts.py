"""Finds a system font for Chinese, or says which to install."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from exactschool.errors import InputError, printable
from exactschool.present.plot import Picture

_CHINESE = re.compile("[\u3000-\u9fff\uff00-\uffef]")
_FAMILIES = (
    *("Noto Serif CJK", "Noto Sans CJK", "Noto Serif SC", "Noto Sans SC", "Source Han"),
    *("Songti", "PingFang", "Hiragino Sans GB", "SimSun", "Microsoft YaHei", "SimHei"),
    *("WenQuanYi", "Droid Sans Fallback", "AR PL", "Fandol"),
)


@contextmanager
def loading_matplotlib() -> Iterator[None]:
    """Its import fails on a matplotlibrc that is not UTF-8, and on an unknown MPLBACKEND."""
    try:
        yield
    except (OSError, ValueError) as error:
        raise InputError("figure.settings", reason=printable(str(error), 100)) from None


def has_chinese(text: str) -> bool:
    return _CHINESE.search(text) is not None


@cache
def _installed() -> list[tuple[str, str]]:
    """(family, file) of each suitable font, the best first."""
    with loading_matplotlib():
        from matplotlib import font_manager, ft2font

    found = []
    for path in sorted(font_manager.findSystemFonts()):
        try:
            family = ft2font.FT2Font(path).family_name
        except (OSError, RuntimeError):
            continue
        ranks = [rank for rank, start in enumerate(_FAMILIES) if family.startswith(start)]
        found += [(rank, "Bold" in path, family, path) for rank in ranks]
    return [(family, path) for _, _, family, path in sorted(found)]


def chinese_font() -> tuple[str, str]:
    """The family and the file."""
    if not _installed():
        raise InputError("figure.no_chinese_font")
    return _installed()[0]


def figure_fonts(picture: Picture) -> list[str]:
    texts = [text for plot in picture.plots for text in (plot.title, plot.x_label, plot.y_label)]
    texts.append(picture.caption)
    for layer in (layer for plot in picture.plots for layer in plot.layers):
        texts += [getattr(layer, "legend", ""), getattr(layer, "name", "")]
    if not has_chinese("".join(texts)):
        return ["DejaVu Sans"]
    from matplotlib import font_manager

    family, path = chinese_font()
    font_manager.fontManager.addfont(path)  # its cache may be older than the font
    return ["DejaVu Sans", family]

"""A complete LaTeX document. English and German compile with pdflatex, Chinese with xelatex."""

from collections.abc import Sequence

from exactschool.formula.printing.boxes import Box, Row, Sign
from exactschool.formula.printing.breaking import pieces, width
from exactschool.formula.printing.to_latex import to_latex
from exactschool.present.blocks import (
    Block,
    Cell,
    Document,
    Figure,
    Formula,
    Grid,
    Margins,
    NumberLine,
    PageBreak,
    Paragraph,
    Section,
    Space,
    Table,
    Text,
)
from exactschool.present.fonts import has_chinese
from exactschool.present.page import plain
from exactschool.present.writers import Style, number_lines
from exactschool.present.writers.aligning import AlignedRun, remark_width, with_runs
from exactschool.present.writers.fitting import column_widths, fitted, typeset_width
from exactschool.present.writers.latex_text import latex_text
from exactschool.present.writers.tikz import strip_as_tikz, tikz

PACKAGES = ("amsmath", "amssymb", "array", "graphicx", "tikz")
SETTINGS = r"\raggedright\setlength{\lineskip}{3pt}\setlength{\lineskiplimit}{3pt}"

_LINE, _TITLE, _TABLE_ROOM, _ROWS_ON_A_PAGE = 64, 48, 100, 24
_RUN = 80
_WESTERN_FONTS = r"""\usepackage{iftex}
\ifPDFTeX \usepackage[T1]{fontenc} \usepackage{lmodern} \else \usepackage{fontspec} \fi"""
_CHINESE_FONTS = "% Compile with xelatex.\n\\usepackage[scheme=plain]{ctex}"
_HEADINGS = {"heading": r"\large\bfseries", "substep": r"\itshape"}


def write(document: Document, style: Style) -> str:
    body = f"{_title(document.title)}\n\n{blocks(document.blocks, style)}"
    body = _margins(document.margins) + body
    return "\n".join([
        f"\\documentclass[11pt,{style.paper}paper]{{article}}",
        _CHINESE_FONTS if has_chinese(body) else _WESTERN_FONTS,
        r"\usepackage[margin=22mm]{geometry}",
        f"\\usepackage{{{','.join(PACKAGES)}}}",
        r"\setlength{\parskip}{0.5ex}",
        r"\begin{document}",
        SETTINGS,
        body,
        "\\end{document}\n",
    ])  # fmt: skip


def _margins(margins: Margins) -> str:
    """It sets the page style itself, so as to need no further package."""
    if margins == Margins():
        return ""
    head, foot = latex_text(margins.head), latex_text(margins.foot)
    return (
        f"\\expandafter\\def\\csname @oddhead\\endcsname{{\\small\\hfil {head}}}\n"
        "\\expandafter\\def\\csname @oddfoot\\endcsname"
        f"{{\\rlap{{\\small {foot}}}\\hfil\\thepage\\hfil}}\n"
    )


def inline(text: Text, widest: int = _LINE) -> str:
    return "".join(latex_text(p) if isinstance(p, str) else f"${_math(p, widest)}$" for p in text)


def _math(box: Box, widest: int = _LINE) -> str:
    """TeX breaks a formula only after a sign, so further places are marked."""
    parts = pieces(box, widest, at_signs=True) if width(box) > 30 else [box]
    source = ""
    for part in parts:
        first = part.items[0] if isinstance(part, Row) else part
        at_sign = isinstance(first, Sign) and first.spacing == "infix"
        source += "\\allowbreak " * (bool(source) and not at_sign) + to_latex(part)
    starts_infix = (
        isinstance(box, Row) and isinstance(box.items[0], Sign) and box.items[0].spacing == "infix"
    )
    return "{}" * starts_infix + source


def _title(title: Text) -> str:
    return f"{{\\Large\\everymath{{\\displaystyle}}{inline(title, _TITLE)}\\par}}\\medskip"


def blocks(items: Sequence[Block], style: Style) -> str:
    return "\n\n".join(filter(None, (_block(block, style) for block in with_runs(items, _RUN))))


def _aligned(run: AlignedRun) -> str:
    """A remark that may be too long for the line gets a box in which it wraps."""
    spare = _RUN - run.before_remarks() - 4
    has_remarks = any(line.remark for line in run.lines)
    rows = []
    for line in run.lines:
        left, right = to_latex(line.left).strip(), to_latex(line.right).strip()
        if 0.9 * remark_width(line.remark) > spare:
            size = f"{0.92 * spare / _RUN:.2f}\\linewidth"
            right += f" &\\quad&\\parbox[t]{{{size}}}{{\\raggedright {inline(line.remark)}\\strut}}"
        elif line.remark:
            right += f" &\\quad&\\mbox{{{inline(line.remark)}}}"
        elif has_remarks:  # it does not push the remarks of the other lines aside
            right = f"\\rlap{{$\\displaystyle{{}}{right}$}}"
        rows.append(f"{{}}{left} &{right}" if left.startswith("[") else f"{left} &{right}")
    body = " \\\\\n".join(rows)
    return f"{{\\leftskip=1.5em $\\begin{{aligned}}[t]\n{body}\n\\end{{aligned}}$\\par}}"


def _block(block: Block | AlignedRun, style: Style) -> str:
    match block:
        case AlignedRun():
            return _aligned(block)
        case NumberLine():
            drawn = [
                strip_as_tikz(strip, [f"$\\displaystyle {_math(s.label)}$" for s in strip.stations])
                for strip in number_lines.strips(block, _LINE)
            ]
            return "\n".join([f"\\smallskip % {latex_text(block.alt)}", *drawn])
        case Paragraph(text, False) if block.is_lead or plain(text[-1:]).endswith((":", "：")):
            return f"{inline(text)}\\par\\nopagebreak"  # it stays with what it announces
        case Paragraph(text, display):
            return (
                f"{{\\everymath{{\\displaystyle}}{inline(text)}\\par}}" if display else inline(text)
            )
        case Formula(box, remark):
            beside = f"\\qquad\\allowbreak {inline(remark)}" if remark else ""
            return (
                f"{{\\leftskip=1.5em\\hangindent=1.5em $\\displaystyle {_math(box)}${beside}\\par}}"
            )
        case Table():
            parts = fitted(block, _TABLE_ROOM, typeset_width)
            return "\n\n".join(_table(page) for part in parts for page in _pages(part))
        case Figure(draw):
            return tikz(picture, style.decimal_mark) if (picture := draw()) else ""
        case Section(kind=kind, blocks=inner):
            rule = "\\hrule\\nopagebreak\\smallskip" * (kind == "answer")
            font = _HEADINGS.get(kind, r"\bfseries")
            title = f"{{{font} {inline(block.numbered_title)}\\par}}\\nopagebreak"
            return f"\\medskip{rule}{title}\n\n{blocks(inner, style)}"
        case Space(lines):
            return f"\\nopagebreak\\rule{{0pt}}{{{lines}\\baselineskip}}"
        case Grid(height):
            squares = f"\\draw[step=0.5, black!40, very thin] (0, 0) grid ({Grid.width}, {height});"
            return f"\\nopagebreak\\tikz {squares}\\par"
        case PageBreak(heading, margins):
            if not heading:
                return "\\clearpage"
            return f"\\clearpage\\setcounter{{page}}{{1}}\n{_margins(margins)}{_title(heading)}"


def _pages(table: Table) -> list[Table]:
    """A long table is cut too, since longtable does not work inside a box."""
    header, *rows = table.rows
    if table.tight or len(rows) <= _ROWS_ON_A_PAGE:
        return [table]
    starts = range(0, len(rows), _ROWS_ON_A_PAGE)
    return [Table((header, *rows[start : start + _ROWS_ON_A_PAGE])) for start in starts]


def _table(table: Table) -> str:
    sizes = column_widths(table, typeset_width)
    wraps = not table.tight and sum(sizes) + 2 * len(sizes) > _TABLE_ROOM

    def cell(item: Cell, size: int) -> str:
        content = inline(
            item.text, min(_LINE, _TABLE_ROOM * size // sum(sizes)) if wraps else _LINE
        )
        if wraps:
            share = f"{0.85 * size / sum(sizes):.2f}\\linewidth"
            content = f"\\parbox[c]{{{share}}}{{\\raggedright {content}}}"
        if item.align == "center" and not item.bars:
            return content
        return f"\\multicolumn{{1}}{{{'|' * item.bars}{item.align[0]}}}{{{content}}}"

    lines = []
    for row in table.rows:
        rules = "".join(f"\\cline{{{i}-{i}}}" for i, c in enumerate(row, 1) if c.underlined)
        ending = "\\hline" if all(c.underlined for c in row) else rules
        lines.append(" & ".join(map(cell, row, sizes)) + f" \\\\{ending}")
    gap = "1pt" if table.tight else "5pt"
    return "\n".join([
        f"{{\\setlength{{\\tabcolsep}}{{{gap}}}\\renewcommand{{\\arraystretch}}{{1.3}}\\smallskip",
        f"\\sbox0{{\\quad\\begin{{tabular}}{{{'c' * len(sizes)}}}",
        *lines,
        r"\end{tabular}}",
        r"\ifdim\wd0>\linewidth \resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi\par\smallskip}",
    ])  # fmt: skip

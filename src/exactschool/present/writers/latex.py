"""A complete LaTeX document. English and German compile with pdflatex, Chinese with xelatex."""

from collections.abc import Sequence

from exactschool.formula.to_latex import to_latex
from exactschool.present.blocks import (
    Block,
    Cell,
    Document,
    Formula,
    PageBreak,
    Paragraph,
    Section,
    Space,
    Table,
    Text,
)
from exactschool.present.fonts import has_chinese
from exactschool.present.writers import Style
from exactschool.present.writers.fitting import fitted

_ESCAPES = str.maketrans({
    **{char: f"\\{char}" for char in "#$%&_{}"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
    "[": "{[}", "]": "{]}", "\n": " ", "\r": " ", "−": "$-$",
})  # fmt: skip
_PREAMBLE = r"""\documentclass[11pt,%(paper)spaper]{article}
%(fonts)s
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,amssymb,array,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5ex}
\setlength{\lineskip}{3pt}
\setlength{\lineskiplimit}{3pt}
\begin{document}
\raggedright
"""
_WESTERN_FONTS = "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}"
_CHINESE_FONTS = "% Compile with xelatex.\n\\usepackage[scheme=plain]{ctex}"
_HEADINGS = {
    "heading": r"\large\bfseries",
    "step": r"\bfseries",
    "substep": r"\itshape",
    "answer": r"\bfseries",
}


def write(document: Document, style: Style) -> str:
    body = f"{{\\Large {inline(document.title)}\\par}}\\medskip\n\n{blocks(document.blocks)}"
    fonts = _CHINESE_FONTS if has_chinese(body) else _WESTERN_FONTS
    return _PREAMBLE % {"paper": style.paper, "fonts": fonts} + body + "\n\n\\end{document}\n"


def inline(text: Text) -> str:
    return "".join(_escaped(p) if isinstance(p, str) else f"${to_latex(p)}$" for p in text)


def _escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def blocks(items: Sequence[Block]) -> str:
    return "\n\n".join(filter(None, map(_block, items)))


def _block(block: Block) -> str:
    match block:
        case Paragraph(text):
            return inline(text)
        case Formula(box, remark):
            line = f"$\\displaystyle {to_latex(box)}$" + f"\\qquad {inline(remark)}" * bool(remark)
            return f"{{\\leftskip=1.5em\\hangindent=2em {line}\\par}}"
        case Table():
            return "\n\n".join(map(_table, fitted(block, 84)))
        case Section(kind=kind, blocks=inner):
            rule = "\\hrule\\nopagebreak\\smallskip" * (kind == "answer")
            title = f"{{{_HEADINGS[kind]} {inline(block.numbered_title)}\\par}}\\nopagebreak"
            return f"\\medskip{rule}{title}\n\n{blocks(inner)}"
        case Space(lines):
            return f"\\vspace{{{lines}\\baselineskip}}"
        case PageBreak():
            return "\\clearpage"
    return ""


def _table(table: Table) -> str:
    def cell(item: Cell) -> str:
        return f"\\multicolumn{{1}}{{{'|' * item.bars}{item.align[0]}}}{{{inline(item.text)}}}"

    lines = []
    for row in table.rows:
        rules = "".join(f"\\cline{{{i}-{i}}}" for i, c in enumerate(row, 1) if c.underlined)
        lines.append(" & ".join(map(cell, row)) + f" \\\\{rules}")
    gap = "1.5pt" if table.tight else "5pt"
    return "\n".join([
        f"{{\\setlength{{\\tabcolsep}}{{{gap}}}\\renewcommand{{\\arraystretch}}{{1.3}}",
        f"\\begin{{longtable}}[l]{{{'c' * len(table.rows[0])}}}", *lines, "\\end{longtable}}",
    ])  # fmt: skip

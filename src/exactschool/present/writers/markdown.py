"""Markdown with `$` maths and pipe tables, as GitHub, MyST, Jupyter and pandoc read it."""

import re
from collections.abc import Sequence

from exactschool.formula.printing.boxes import Box
from exactschool.formula.printing.to_latex import to_latex
from exactschool.present.blocks import (
    Block,
    Cell,
    Document,
    Figure,
    Formula,
    Grid,
    NumberLine,
    PageBreak,
    Paragraph,
    Section,
    Space,
    Table,
    Text,
)
from exactschool.present.writers import Style, number_lines
from exactschool.present.writers.aligning import AlignedRun, remark_width, with_runs
from exactschool.present.writers.fitting import fitted

_MARKUP = re.compile(r"[\\`*_\[\]<>#$|&~{}]|^[-+:=]|(?<=\d)[.)](?= )")
_TEX_MARKUP = re.compile(r"[\\{}$#%&_^~]")
_LINE, _WIDEST_RUN = 76, 110  # in digits
_ALIGNMENT = {"left": ":--", "center": ":-:", "right": "--:"}


def write(document: Document, style: Style) -> str:
    blocks = _blocks(document.blocks_with_feet(), 2)
    return "\n\n".join([f"# {_inline(document.title)}", *blocks]) + "\n"


def _math(box: Box) -> str:
    return to_latex(box).strip()


def _inline(text: Text, heading: bool = False) -> str:
    parts = [_escaped(p, heading) if isinstance(p, str) else f"${_math(p)}$" for p in text]
    return "".join(parts)


def _escaped(text: str, heading: bool) -> str:
    def escape(found: re.Match[str]) -> str:
        starts_a_list = found[0] in ".)" and not heading and text[: found.start()].isdigit()
        return f"\\{found[0]}" if found[0] not in ".)" or starts_a_list else found[0]

    return _MARKUP.sub(escape, " ".join(text.splitlines()))


def _blocks(blocks: Sequence[Block], depth: int) -> list[str]:
    parts = []
    for block in with_runs(blocks, _LINE):
        match block:
            case AlignedRun() if _fits_in_one_formula(block):
                parts.append(_aligned(block))
            case AlignedRun(run_lines):
                parts += [_formula(line.formula) for line in run_lines]
            case NumberLine():
                parts.append("\n".join(["```text", *number_lines.as_text(block, _LINE), "```"]))
            case Paragraph(text) | Figure(stand_in=text) if text:
                parts.append(_inline(text))
            case Formula():
                parts.append(_formula(block))
            case Table(tight=True):
                parts.append(_array(block))
            case Table():
                parts += [_table(part) for part in fitted(block, 100)]
            case Section(blocks=inner):
                parts.append(f"{'#' * min(depth, 6)} {_inline(block.numbered_title, heading=True)}")
                parts += _blocks(inner, depth + 1)
            case Space(lines):
                parts.append("<br>" * lines)
            case Grid(height):
                crosses = "\n\n".join(["   ".join("+" * (Grid.width + 1))] * (height + 1))
                parts.append(f"```text\n{crosses}\n```")
            case PageBreak(title):
                parts += ["---", f"# {_inline(title)}"] if title else ["---"]
    return parts


def _formula(formula: Formula) -> str:
    beside = f" &emsp; {_inline(formula.remark)}" if formula.remark else ""
    return f"$\\displaystyle {_math(formula.box)}${beside}"


def _fits_in_one_formula(run: AlignedRun) -> bool:
    """Text within a formula cannot wrap, and the renderers do not agree on how to escape it."""
    words = "".join(part for line in run.lines for part in line.remark if isinstance(part, str))
    widest = max(remark_width(line.remark) for line in run.lines)
    return run.before_remarks() + widest <= _WIDEST_RUN and not _TEX_MARKUP.search(words)


def _aligned(run: AlignedRun) -> str:
    rows = []
    for line in run.lines:
        left = _math(line.left)
        # At the start of a line, a sign would begin a list, and a bracket an option of \\\\.
        row = f"{{}}{left}" if left.startswith(tuple("-+[")) else left
        row += f" &{_math(line.right)}"
        if line.remark:
            remark = (
                f"\\text{{{p}}}" if isinstance(p, str) else f"{{{_math(p)}}}" for p in line.remark
            )
            row += f" &&{''.join(remark)}"
        rows.append(row.strip())
    body = " \\\\\n".join(rows)
    return f"$$\n\\begin{{aligned}}\n{body}\n\\end{{aligned}}\n$$"


def _table(table: Table) -> str:
    def line(row: Sequence[Cell]) -> str:
        return "| " + " | ".join("‖ " * (c.bars == 2) + _inline(c.text) for c in row) + " |"

    header, *rows = table.rows
    rule = "|" + "|".join(_ALIGNMENT[cell.align] for cell in header) + "|"
    return "\n".join([line(header), rule, *map(line, rows)])


def _array(table: Table) -> str:
    """Pipe tables have no partial rules, so a long division is one formula."""

    def cell_math(cell: Cell, above: Cell | None) -> str:
        inner = "".join(_math(part) for part in cell.text if not isinstance(part, str))
        if inner and cell.underlined and not (above is None and len(table.rows) > 1):
            inner = f"\\underline{{{{}}{inner}}}"
        if above is not None and above.underlined and above in table.rows[0] and inner:
            inner = f"\\overline{{\\vphantom{{\\big(}}{inner}}}"
        return "\\big)\\," * bool(cell.bars) + "{}" * bool(inner) + inner

    rows = [
        " & ".join(
            cell_math(cell, table.rows[r - 1][i] if r else None) for i, cell in enumerate(row)
        )
        for r, row in enumerate(table.rows)
    ]
    columns = "".join(cell.align[0] for cell in table.rows[0])
    body = " \\\\\n".join(rows)
    return f"$$\n\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\n$$"

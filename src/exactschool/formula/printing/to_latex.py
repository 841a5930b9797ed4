"""Prints boxes as LaTeX maths that needs amsmath and amssymb alone."""

import unicodedata

from exactschool.formula.printing.boxes import (
    Box,
    Digits,
    Fence,
    Fraction,
    Matrix,
    Name,
    Radical,
    Row,
    Script,
    Sign,
    is_tall,
    is_word,
)

_COMMANDS = {
    "÷": r"\div", "ℂ": r"\mathbb{C}", "ℕ": r"\mathbb{N}",
    "−": "-", "·": r"\cdot", "×": r"\times", "±": r"\pm", "∓": r"\mp", "≤": r"\le", "≥": r"\ge",
    "≠": r"\ne", "≈": r"\approx", "→": r"\to", "↦": r"\mapsto", "←": r"\leftarrow",
    "⇒": r"\Rightarrow", "⇔": r"\Leftrightarrow", "∈": r"\in", "∉": r"\notin", "∪": r"\cup",
    "∩": r"\cap", "∖": r"\setminus", "⊂": r"\subset", "⊆": r"\subseteq", "∧": r"\land",
    "∨": r"\lor", "≡": r"\equiv", "∞": r"\infty", "∅": r"\emptyset", "ℝ": r"\mathbb{R}",
    "ℚ": r"\mathbb{Q}", "ℤ": r"\mathbb{Z}", "′": "'", "″": "''", "‴": "'''", "°": r"^{\circ}",
    "…": r"\ldots", "⋯": r"\cdots", "⋮": r"\vdots", "↗": r"\nearrow", "↘": r"\searrow", "‖": r"\|",
    "Σ": r"\sum", "{": r"\{", "}": r"\}", "%": r"\%", "ς": r"\varsigma", "φ": r"\varphi",
    "^": r"\hat{\ }", "_": r"\_", "ε": r"\varepsilon", "λ": r"\lambda", "Λ": r"\Lambda",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
}  # fmt: skip
_OPERATORS = (
    *("sin", "cos", "tan", "arcsin", "arccos", "arctan", "sinh", "cosh", "tanh"),
    *("exp", "ln", "log", "lim", "max", "min", "gcd"),
)


def to_latex(box: Box) -> str:
    match box:
        case Digits(text):
            return _digits(text)
        case Name(text) if is_word(box):
            return f"\\{text} " if text in _OPERATORS else f"\\operatorname{{{text}}}"
        case Name(text) | Sign(text, "tight"):
            return _symbols(text)
        case Sign("|"):
            return r" \mid "
        case Sign(text, "infix") if text.isalpha():
            return f" \\mathrel{{\\;\\text{{{text}}}\\;}} "
        case Sign(text, "infix"):
            return f" {_symbols(text).strip()} "
        case Sign(text):
            return f"{text}\\, "
        case Row(items):
            return "".join([to_latex(item) for item in items])
        case Fraction(top, bottom):
            return f"\\frac{{{to_latex(top)}}}{{{to_latex(bottom)}}}"
        case Script(base, below, above):
            lowered = f"_{{{to_latex(below)}}}" if below else ""
            return to_latex(base).rstrip() + lowered + (f"^{{{to_latex(above)}}}" if above else "")
        case Radical(body, index):
            return f"\\sqrt{f'[{to_latex(index)}]' if index else ''}{{{to_latex(body)}}}"
        case Fence(left, body, right):
            return _fence(left, body, right)
        case Matrix(rows):
            lines = [" & ".join([to_latex(cell) for cell in row]) for row in rows]
            return r"\begin{pmatrix}" + r" \\ ".join(lines) + r"\end{pmatrix}"
    raise TypeError(box)


def _symbols(text: str) -> str:
    spelled = [_COMMANDS.get(char) or _letter(char) for char in text]
    return "".join(part + " " * (part[0] == "\\" and part[-1].isalpha()) for part in spelled)


def _letter(char: str) -> str:
    words = unicodedata.name(char, "").split()
    if words[:1] != ["GREEK"] or len(words) != 4:
        return char
    return "\\" + (words[3].title() if words[1] == "CAPITAL" else words[3].lower())


def _digits(text: str) -> str:
    return text.replace(",", "{,}").replace("…", r"\ldots ")


def _fence(left: str, body: Box, right: str) -> str:
    """Only tall contents get \\left and \\right, between which no line can break."""
    opener, closer, inside = _symbols(left), _symbols(right), to_latex(body)
    if is_tall(body):
        return f"\\left{opener}{inside}\\right{closer}"
    if left == "|":
        return f"\\lvert {inside}\\rvert "
    opener = r"\mathopen{]}" if left == "]" else opener
    return opener + inside + (r"\mathclose{[}" if right == "[" else closer)

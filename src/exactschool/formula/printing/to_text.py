"""Prints boxes as one line of Unicode, or of ASCII for a console that cannot show it."""

from exactschool.formula.printing.boxes import (
    Box,
    Digits,
    Fence,
    Fraction,
    Level,
    Matrix,
    Name,
    Radical,
    Row,
    Script,
    Sign,
    is_word,
    level,
)

_RAISED = dict(zip("0123456789−+n()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ⁿ⁽⁾", strict=True))
_LOWERED = dict(zip("0123456789nki,", "₀₁₂₃₄₅₆₇₈₉ₙₖᵢ,", strict=True))
_RADICALS = {"": "√", "3": "∛", "4": "∜"}
ASCII_SPELLINGS = str.maketrans({
    "−": "-", "·": "*", "×": "x", "±": "+-", "∓": "-+", "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=",
    "→": "->", "↦": "|->", "←": "<-", "⇒": "=>", "⇔": "<=>", "∈": "in", "∉": "not in", "∪": "u",
    "∩": "n", "∖": "\\", "⊂": "inside", "⊆": "inside", "∧": "and", "∨": "or", "≡": "==",
    "∞": "inf", "∅": "{}", "ℝ": "R", "ℚ": "Q", "ℤ": "Z", "′": "'", "″": "''", "‴": "'''",
    "°": " deg", "…": "...", "⋯": "...", "⋮": ":", "↗": "/", "↘": "\\", "‖": "||", "Σ": "sum",
    "π": "pi", "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "eps", "θ": "theta",
    "λ": "lambda", "μ": "mu", "ξ": "xi", "τ": "tau", "φ": "phi", "ω": "omega", "Δ": "Delta",
    "√": "sqrt", "²": "^2", "³": "^3", "–": "-", "—": "-", "“": '"', "”": '"', "„": '"', "’": "'",
    "÷": "/", "ℂ": "C", "ℕ": "N",
    "│": "|", "║": "#", "─": "-", "┼": "+", "┌": "+", "┬": "+", "┴": "+", "╫": "#",
    "ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss", "é": "e",
})  # fmt: skip


def to_text(box: Box, ascii_only: bool = False) -> str:
    text = _TextPrinter(ascii_only).print(box).strip()
    return text.translate(ASCII_SPELLINGS) if ascii_only else text


class _TextPrinter:
    def __init__(self, ascii_only: bool) -> None:
        self._ascii = ascii_only

    def print(self, box: Box) -> str:
        match box:
            case Digits(text) | Name(text) | Sign(text, "tight"):
                return text
            case Sign(text, spacing):
                return f" {text} " if spacing == "infix" else f"{text} "
            case Row(items, Level.PRODUCT):
                return self._product(items)
            case Row(items):
                return "".join([self.print(item) for item in items])
            case Fraction(top, bottom):
                above = self._grouped(top, level(top) < Level.PRODUCT or isinstance(top, Fraction))
                return f"{above}/{self._grouped(bottom, level(bottom) < Level.POWER)}"
            case Script(base, below, above):
                scripts = self._script(below, "_", _LOWERED) + self._script(above, "^", _RAISED)
                return self.print(base) + scripts
            case Radical(body, index):
                return self._radical(body, self.print(index) if index else "")
            case Fence(left, body, right):
                return left + self.print(body) + right
            case Matrix(rows):
                lines = ["[" + "  ".join([self.print(cell) for cell in row]) + "]" for row in rows]
                return "[" + " ".join(lines) + "]"
        raise TypeError(box)

    def _grouped(self, box: Box, needed: bool) -> str:
        return f"({self.print(box)})" if needed else self.print(box)

    def _product(self, items: tuple[Box, ...]) -> str:
        text = ""
        for before, item in zip((None, *items), items, strict=False):
            name = before.base if isinstance(before, Script) else before
            if (
                name
                and is_word(name)
                and (isinstance(before, Script) or not isinstance(item, Fence))
            ):
                text += " "
            elif self._ascii and isinstance(before, Script | Name) and _is_spelled_out(item):
                text += "*"
            text += self._grouped(item, isinstance(item, Fraction))
        return text

    def _script(self, box: Box | None, mark: str, small: dict[str, str]) -> str:
        if box is None:
            return ""
        text = self.print(box)
        if not self._ascii and all(char in small for char in text):
            return "".join(small[char] for char in text)
        if self._ascii and mark == "_" and text.isdigit():
            return mark + text
        return mark + self._grouped(box, not isinstance(box, Digits | Name))

    def _radical(self, body: Box, index: str) -> str:
        if self._ascii and not index:
            return f"sqrt({self.print(body)})"
        inside = self._grouped(body, not isinstance(body, Digits | Name))
        if self._ascii or index not in _RADICALS:
            return f"{inside}^(1/{index})"
        return _RADICALS[index] + inside


def _is_spelled_out(box: Box) -> bool:
    """In ASCII it starts with a word, which would merge with a letter before it."""
    return isinstance(box, Radical) or box == Name("π")

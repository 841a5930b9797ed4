"""Prints boxes as Typst maths."""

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
    is_word,
)

_SPELLINGS = str.maketrans({
    **{char: f"\\{char}" for char in "()[]{},;/^_#$&\\\"|"},
    "−": "-", "·": "⋅", "′": "'", "″": "''", "‴": "'''",
})  # fmt: skip


def to_typst(box: Box) -> str:
    match box:
        case Digits(text):
            return (
                text
                if text.replace(".", "", 1).isdigit() and text[0] != "." != text[-1]
                else f'"{text}"'
            )
        case Name(text) if is_word(box):
            return f'op("{text}")'
        case Sign("|", "infix"):
            return "∣"
        case Sign(text, "infix") if text.isalpha():
            return f'class("relation", thick "{text}" thick)'
        case Sign("−" | "+" | "±" | "∓" as text, "tight"):
            return f'class("unary", {text.translate(_SPELLINGS)})'
        case Sign(text, "separator"):
            return f"\\{text} thin"
        case Name(text) | Sign(text):
            return text.translate(_SPELLINGS)
        case Row((Fence() as bracket, Sign("′", "tight"))):
            return f"attach({to_typst(bracket)}, tr: prime)"
        case Row(items):
            return _row(items)
        case Fraction(top, bottom):
            return f"frac({to_typst(top)}, {to_typst(bottom)})"
        case Script(Name("lim"), below, None) if below is not None:
            return f"limits(lim)_({to_typst(below)})"
        case Script(base, below, above):
            scripts = [
                f"{mark}({to_typst(part)})" for mark, part in (("_", below), ("^", above)) if part
            ]
            inner = to_typst(base)
            return (f"scripts({inner})" if isinstance(base, Row) else inner) + "".join(scripts)
        case Radical(body, index):
            return (
                f"root({to_typst(index)}, {to_typst(body)})" if index else f"sqrt({to_typst(body)})"
            )
        case Fence("(", body, ")"):
            return f"({to_typst(body)})"
        case Fence(left, body, right):
            opener = f'class("opening", \\{left})' if left in "]|" else f"\\{left}"
            closer = f'class("closing", \\{right})' if right in "[|" else f"\\{right}"
            return f"lr({opener}{to_typst(body)} {closer})".replace(f'" {closer})', f'"{closer})')
        case Matrix(rows):
            return "mat(" + "; ".join([", ".join(map(to_typst, row)) for row in rows]) + ")"
    raise TypeError(box)


def _row(items: tuple[Box, ...]) -> str:
    """Spaces keep letters apart and mean nothing else, except beside a quoted number."""
    text = ""
    for item in items:
        part = to_typst(item)
        beside_quote = text.endswith('"') or part.startswith('"')
        text += part if not text or beside_quote else f" {part}"
    return text

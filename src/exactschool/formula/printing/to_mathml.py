"""Prints boxes as MathML Core, which browsers show with no script."""

from html import escape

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

_TIGHT = ' lspace="0" rspace="0" stretchy="false"'
_OPERATORS = {
    "infix": ' form="infix" lspace="0.25em" rspace="0.25em" stretchy="false"',
    "separator": ' lspace="0" rspace="0.3em"',
    "tight": _TIGHT,
}
_WIDE = '<mspace width="0.6em"></mspace>'
_THIN = '<mspace width="0.17em"></mspace>'


def to_mathml(box: Box, display: bool = False) -> str:
    style = ' displaystyle="true"' * display
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML"{style}>{_element(box)}</math>'


def _element(box: Box) -> str:
    """Always exactly one element."""
    match box:
        case Digits(text):
            return f"<mn>{escape(text)}</mn>"
        case Name(text) if (letter := text.rstrip("′″‴")) != text and letter:
            return f"<mrow><mi>{escape(letter)}</mi><mo{_TIGHT}>{text[len(letter) :]}</mo></mrow>"
        case Name(text):
            return f"<mi>{escape(text)}</mi>"
        case Sign("·", "tight"):
            return '<mo lspace="0.12em" rspace="0.12em">⋅</mo>'
        case Sign(text, "infix") if text.isalpha():
            return f"<mrow>{_WIDE}<mtext>{escape(text)}</mtext>{_WIDE}</mrow>"
        case Sign(text, spacing):
            return f"<mo{_OPERATORS[spacing]}>{escape(text)}</mo>"
        case Row(items):
            pairs = zip((None, *items), items, strict=False)
            parts = [_THIN * _needs_space(before, item) + _element(item) for before, item in pairs]
            return f"<mrow>{''.join(parts)}</mrow>"
        case Fraction(top, bottom):
            return f"<mfrac>{_element(top)}{_element(bottom)}</mfrac>"
        case Script(Name("lim") as sign, below, None) if below is not None:
            return f"<munder>{_element(sign)}{_element(below)}</munder>"
        case Script(base, below, above):
            tag = "m" + "sub" * (below is not None) + "sup" * (above is not None)
            parts = [_element(part) for part in (base, below, above) if part]
            return f"<{tag}>{''.join(parts)}</{tag}>"
        case Radical(body, None):
            return f"<msqrt>{_element(body)}</msqrt>"
        case Radical(body, index) if index is not None:
            return f"<mroot>{_element(body)}{_element(index)}</mroot>"
        case Fence(left, body, right):
            kind = (
                ' lspace="0" rspace="0" stretchy="true" symmetric="true"'
                if is_tall(body)
                else _TIGHT
            )
            return f"<mrow><mo{kind}>{left}</mo>{_element(body)}<mo{kind}>{right}</mo></mrow>"
        case Matrix(rows):
            lines = ["".join([f"<mtd>{_element(cell)}</mtd>" for cell in row]) for row in rows]
            table = "".join([f"<mtr>{line}</mtr>" for line in lines])
            return f"<mrow><mo>(</mo><mtable>{table}</mtable><mo>)</mo></mrow>"
    raise TypeError(box)


def _needs_space(before: Box | None, item: Box) -> bool:
    """Before a function's name, and after it where no bracket follows."""

    def named(box: Box) -> bool:
        box = box.items[0] if isinstance(box, Row) else box
        return is_word(box.base if isinstance(box, Script) else box)

    if before is None or isinstance(before, Sign) or isinstance(item, Sign):
        return False
    return named(item) or (
        named(before) and not isinstance(before, Row) and not isinstance(item, Fence)
    )

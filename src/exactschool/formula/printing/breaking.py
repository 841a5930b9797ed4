"""Cuts a formula into pieces between which a line may break."""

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
    bracketed,
    joined,
)

_SHORT = 22  # a formula this narrow is never cut
_CHUNK = 10


def width(box: Box | None) -> float:
    """About how many digits wide it is when typeset; rather too much than too little."""
    match box:
        case Digits(text):
            return len(text) + 2 * text.count("…")
        case Name(text):
            return 2.5 if text in "⋯…∞" else 1.2 * len(text)
        case Sign(text, "infix") if text.isalpha():
            return 3 + max(2, len(text))
        case Sign(text, spacing):
            return {"infix": 2.9, "separator": 1.0, "tight": 0.8 if text in "()·" else 1.6}[spacing]
        case Row(items):
            return sum([width(item) for item in items])
        case Fraction(top, bottom):
            return max(width(top), width(bottom)) + 0.6
        case Script(base, below, above):
            return width(base) + 0.85 * max(width(below), width(above))
        case Radical(body, index):
            return width(body) + 2 + width(index) / 2
        case Fence(_, body, _):
            return width(body) + 2.2
        case Matrix(rows):
            return 3 + sum([max(map(width, column)) + 2 for column in zip(*rows, strict=True)])
    return 0


def pieces(box: Box, widest: float, at_signs: bool, widest_fraction: float = 0) -> list[Box]:
    """No piece has an unbreakable run wider than `widest`; a wider fraction becomes (a)/(b).

    A fraction up to `widest_fraction` stays whole all the same.
    With `at_signs`, for a format that cannot break a formula itself, every sign starts a piece.
    """
    if width(box) <= (min(_SHORT, widest) if at_signs else widest):
        return [box]
    groups: list[list[Box]] = [[]]
    run = 0.0
    for atom in _atoms(box, widest, max(widest, widest_fraction)):
        last = groups[-1][-1] if groups[-1] else None
        natural = _spacing(atom) == "infix" or _spacing(last) == "separator"
        long_number = isinstance(atom, Digits) and isinstance(last, Digits)
        run = 0 if natural else run
        if last is not None and (
            (natural and at_signs) or long_number or run + width(atom) > widest
        ):
            groups.append([])
            run = 0
        groups[-1].append(atom)
        run += width(atom)
    return [Row(tuple(group)) for group in groups]


def _spacing(box: Box | None) -> str | None:
    return box.spacing if isinstance(box, Sign) else None


def _atoms(box: Box, widest: float, widest_fraction: float) -> list[Box]:
    def cut(part: Box, room: float = widest) -> list[Box]:
        return _atoms(part, room, widest_fraction if room == widest else room)

    if isinstance(box, Row):
        items = list(box.items)
        if box.level == Level.PRODUCT:
            items = [
                bracketed(i) if isinstance(i, Fraction) and width(i) > widest_fraction else i
                for i in items
            ]
        return [atom for item in items for atom in cut(item)]
    if width(box) <= (widest_fraction if isinstance(box, Fraction) else widest):
        return [box]
    match box:
        case Digits(text):
            return [Digits(text[i : i + _CHUNK]) for i in range(0, len(text), _CHUNK)]
        case Fence(left, body, right):
            return [Sign(left, "tight"), *cut(body), Sign(right, "tight")]
        case Fraction(top, bottom):
            return cut(Row((bracketed(top), Sign("/", "tight"), bracketed(bottom))))
        case Radical(body, index):
            exponent = Fraction(Digits("1"), index or Digits("2"))
            return cut(Script(Fence("(", body, ")"), above=exponent))
        case Script(base, below, above) if max(width(below), width(above)) <= widest / 2:
            *head, last = cut(base, widest / 2)
            return [*head, Script(last, below, above)]
        case Script(base, below, above):
            scripts = [
                (Sign(mark, "tight"), Fence("(", part, ")"))
                for mark, part in (("_", below), ("^", above))
                if part
            ]
            return cut(Row((base, *(item for pair in scripts for item in pair))))
        case Matrix(rows):
            lines = [Fence("[", joined(row, Sign(";", "separator")), "]") for row in rows]
            return cut(Fence("[", joined(lines, Sign(";", "separator")), "]"))
    return [box]

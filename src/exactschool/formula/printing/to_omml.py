"""Prints boxes as Office Math (OMML), the equations that Word edits.

LibreOffice reads the characters of an equation as its own formula language. So a sign that is no
plain operator is marked as literal, and an operator at an edge gets an invisible operand.
"""

from collections.abc import Sequence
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
    is_word,
)

_OPERATORS = frozenset("+−±∓=≈≠<≤>≥")
_SIGNS_OF_A_NUMBER = frozenset("+−±∓")
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_LITERAL = '<m:rPr><m:lit/><m:sty m:val="p"/></m:rPr>'
_NOTHING, _THIN, _WIDE = "\u200b", "\u2009", "\u2002"


def to_omml(box: Box) -> str:
    """An `m:oMath` element. The prefixes m and w must be declared around it."""
    return f"<m:oMath>{_content(box)}</m:oMath>"


def _run(text: str, properties: str = "") -> str:
    return f'<m:r>{properties}{_FONT}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def _argument(tag: str, box: Box) -> str:
    return f"<m:{tag}>{_content(box)}</m:{tag}>"


def _content(box: Box) -> str:
    items = _flat(box)
    parts = []
    index = 0
    while index < len(items):
        item = items[index]
        before = items[index - 1] if index else None
        after = items[index + 1] if index + 1 < len(items) else None
        if _is_function(item) and after is not None and not isinstance(after, Sign):
            end = _end_of_argument(items, index + 1)
            argument = _argument("e", Row(tuple(items[index + 1 : end])))
            parts.append(f"<m:func><m:fName>{_element(item)}</m:fName>{argument}</m:func>")
            index = end
            continue
        if isinstance(item, Sign) and item.text in _OPERATORS:
            parts.append(_operator(item, before, after))
        else:
            parts.append(_element(item))
        index += 1
    return "".join(parts) or _run(_NOTHING, _LITERAL)


def _flat(box: Box) -> list[Box]:
    if isinstance(box, Fence) and (box.left == "]" or box.right == "["):
        # LibreOffice reads no pair of brackets that face outward, as in ]1; 2[.
        return [Sign(box.left, "tight"), *_flat(box.body), Sign(box.right, "tight")]
    if not isinstance(box, Row):
        return [box]
    items = []
    for item in box.items:
        items += _flat(item)
    return items


def _is_function(box: Box) -> bool:
    return is_word(box.base if isinstance(box, Script) else box)


def _end_of_argument(items: Sequence[Box], start: int) -> int:
    """A bracket is a whole argument. Without one, it reaches to the next sign or function."""
    end = start + 1
    if isinstance(items[start], Fence):
        return end
    while end < len(items) and not isinstance(items[end], Sign) and not _is_function(items[end]):
        end += 1
    return end


def _operator(sign: Sign, before: Box | None, after: Box | None) -> str:
    if before is None and after is None:  # as in a table of signs
        return _run(sign.text, _LITERAL)
    is_prefix = sign.spacing == "tight" and sign.text in _SIGNS_OF_A_NUMBER
    if is_prefix and isinstance(before, Sign) and before.text not in _OPERATORS:
        # In a box of its own, it is not spaced like a difference.
        return f"<m:box><m:e>{_run(sign.text, _LITERAL)}</m:e></m:box>"
    written = _run(sign.text)
    if before is None and not is_prefix:
        written = _run(_NOTHING, _LITERAL) + written
    if after is None:
        written += _run(_NOTHING, _LITERAL)
    return written


def _element(box: Box) -> str:
    match box:
        case Digits(text):
            return _run(text, "" if text.isdigit() else _LITERAL)
        case Name(text) if (letter := text.rstrip("′″‴")) != text and letter:
            return _element(Name(letter)) + _run(text[len(letter) :], _LITERAL)
        case Name(text):
            return _run(text, "" if text.isalpha() and len(text) == 1 else _LITERAL)
        case Sign(text, "infix") if text.isalpha():
            words = escape(f"{_WIDE}{text}{_WIDE}")
            return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{words}</m:t></m:r>'
        case Sign("|", "infix"):
            return _run(f"{_THIN}|{_THIN}", _LITERAL)
        case Sign(text, "separator"):
            return _run(text + _THIN, _LITERAL)
        case Sign(text):
            return _run(text.replace("·", "⋅"), _LITERAL)
        case Fraction(top, bottom):
            return f"<m:f>{_argument('num', top)}{_argument('den', bottom)}</m:f>"
        case Script():
            return _script(box)
        case Radical(body, None):
            hidden = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{hidden}{_argument('e', body)}</m:rad>"
        case Radical(body, index) if index is not None:
            return f"<m:rad>{_argument('deg', index)}{_argument('e', body)}</m:rad>"
        case Fence(left, body, right):
            return _fenced(left, _content(body), right)
        case Matrix(rows):
            lines = ["".join([_argument("e", cell) for cell in row]) for row in rows]
            matrix = "".join([f"<m:mr>{line}</m:mr>" for line in lines])
            return _fenced("(", f"<m:m>{matrix}</m:m>", ")")
    raise TypeError(box)


def _script(script: Script) -> str:
    base, below, above = _argument("e", script.base), script.below, script.above
    if below is not None and above is not None:
        return f"<m:sSubSup>{base}{_argument('sub', below)}{_argument('sup', above)}</m:sSubSup>"
    if above is not None:
        return f"<m:sSup>{base}{_argument('sup', above)}</m:sSup>"
    if below is None:
        return _content(script.base)
    if script.base == Name("lim"):
        return f"<m:limLow>{base}{_argument('lim', below)}</m:limLow>"
    return f"<m:sSub>{base}{_argument('sub', below)}</m:sSub>"


def _fenced(left: str, content: str, right: str) -> str:
    ends = f'<m:begChr m:val="{escape(left)}"/><m:endChr m:val="{escape(right)}"/>'
    return f"<m:d><m:dPr>{ends}</m:dPr><m:e>{content}</m:e></m:d>"

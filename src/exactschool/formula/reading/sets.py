"""Reads a set of real numbers: intervals, inequalities and lists, joined by ∪, ∩ and ∖."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from exactschool import limits
from exactschool.errors import Error, InputError, printable
from exactschool.formula.plain import plain_text
from exactschool.formula.reading.numerals import DecimalMark, read_number
from exactschool.formula.reading.reader import read_constant, read_term
from exactschool.formula.reading.spelling import (
    both_signs,
    innermost_bracket,
    inside,
    parted,
    says_none,
    split,
    standard,
    unlabelled,
)
from exactschool.formula.reading.symbols import GREEK_NAMES
from exactschool.formula.reading.vocabulary import pattern
from exactschool.formula.tree import variables
from exactschool.formula.written_set import (
    Combination,
    Operation,
    WrittenInterval,
    WrittenNumber,
    WrittenSet,
    written_intervals,
)

_DEEPEST = 20
_LETTER = rf"(?:\\?(?:{'|'.join(GREEK_NAMES)})|[A-Za-df-zα-ορ-ω])"  # e and π are numbers
_VARIABLE = re.compile(rf"{_LETTER}(?:\([a-z]\))?")
_INDEX = r"(?:_\w+|\([a-z]\))?"
_SET_NAME = re.compile(rf"(?:(?:{_LETTER}|e){_INDEX} ?∈|[A-Z]{_INDEX} ?=) ?")
_HALF_LINE = re.compile(r"R(_?[0₀])?(?:\^?\{?([-+⁺⁻])\}?)(_?[0₀])?")  # as in ℝ⁺ and ℝ₀⁺
_DECIMAL = re.compile(r"[-+]? ?[0-9]*\.([0-9]+)")
_MIRRORED = str.maketrans("<≤>≥", ">≥<≤")
_EVERYTHING = WrittenInterval(None, None)


@dataclass(frozen=True)
class SetReading:
    """A text, and the set that it was understood as."""

    text: str
    tree: WrittenSet
    decimal: DecimalMark | None = None


def read_set(text: str, decimal: DecimalMark | None = None) -> SetReading:
    """A set as it is typed, such as "[0, 2pi)", "]0; 0,5]", "x > 0" or "R \\ {1}"."""
    limits.require_within(len(text), limits.ANSWER_LENGTH, "limits.length")
    spelled = _round_brackets(standard(text))
    if not spelled:
        raise _unreadable(text)
    tree = read_standard_set(_decimal_commas_settled(spelled, decimal))
    if any(interval.is_general for interval in written_intervals(tree)):
        raise _unreadable(text)
    return SetReading(text, tree, decimal)


def read_standard_set(text: str) -> WrittenSet:
    """Of a text in `standard` spelling, in which a comma separates.

    In its numbers, k or n may stand for any whole number.
    """
    sides = re.split(pattern("check.words.except"), parted(_without_whole_numbers(text)))
    return _combined("difference", (_union(_round_brackets(side), 0) for side in sides))


def read_written_number(text: str) -> WrittenNumber:
    """A constant term, perhaps with its name in front and with other forms of it behind."""
    forms = []
    for side in re.split("[=≈]", unlabelled(text)):
        side = side.strip().rstrip(".…")
        decimal = _DECIMAL.fullmatch(side)
        places = len(decimal[1]) if decimal else 0
        forms.append(WrittenNumber(read_constant(side, "point").left, places))
    return replace(forms[0], also=tuple(forms[1:]))


def _without_whole_numbers(text: str) -> str:
    """Without the "k ∈ ℤ" of a general solution, which goes without saying."""
    before, after = pattern("check.words.where"), pattern("check.words.whole")
    remark = rf"(?:{before} ?)?(?<![A-Za-z])[kn] ?(?:(?:∈|in) ?Z|{after})"
    return re.sub(rf" ?[,;|:∧]? ?(?:\( ?{remark} ?\)|{remark}:?)", "", text).strip() or text


def _general_number(text: str) -> WrittenNumber:
    """A number of a set, which may have a k or an n in it."""
    bare = unlabelled(text)
    if re.search("[kn]", bare) and not re.search("[=≈]", bare):
        term = read_term(bare.rstrip(".…"), "point")
        if variables(term) in (["k"], ["n"]):
            return WrittenNumber(term)
    return read_written_number(text)


def _decimal_commas_settled(text: str, decimal: DecimalMark | None) -> str:
    """The comma of (0,5) separates. That of (0,5; 1) or x > 0,5 belongs to its number."""

    def settled(number: re.Match[str]) -> str:
        opener, content = innermost_bracket(text, number.start())
        is_one_number = re.search("[;|<≤>≥]|, ", content) is not None
        if decimal == "comma" and opener not in ("(", "[") and number[0].count(",") == 1:
            is_one_number = True
        return plain_text(read_number(number[0], decimal)) if is_one_number else number[0]

    return re.sub(r"(?<![0-9.])[0-9]+(?:,[0-9]+)+(?![0-9.])", settled, text)


def _combined(how: Operation, parts: Iterable[WrittenSet]) -> WrittenSet:
    listed = tuple(parts)
    return listed[0] if len(listed) == 1 else Combination(how, listed)


def _round_brackets(text: str) -> str:
    """]1; 2[ is (1; 2): a bracket opens at the start of an item, and closes at its end."""
    text = re.sub(r"(^|[∪∩∖∧;,=∈:] ?)\]", r"\1(", text.strip(" ,"))
    return re.sub(r"\[(?= ?(?:$|[∪∩∖∧;,]))", ")", text)


def _union(text: str, depth: int) -> WrittenSet:
    limits.require_within(depth, _DEEPEST, "limits.nesting")
    parts: list[WrittenSet] = []
    for alternative in split(text, "∪"):
        kept: list[WrittenSet] = []
        excluded: list[WrittenSet] = []
        for piece in split(alternative, ";,"):
            # "x > 0, x ≠ 1" and "x ≠ 1, 2" leave points out.
            continues = excluded and not re.search(r"[=<≤>≥≠\[∈]", piece)
            unequal = re.fullmatch(rf"{_VARIABLE.pattern} ?≠([^∧]+)", piece)
            if continues or unequal:
                excluded.append(_points(unequal[1] if unequal else piece))
            else:
                kept.append(_conjunction(piece, depth))
        whole = _combined("union", kept) if kept else _EVERYTHING
        parts.append(_combined("difference", (whole, *excluded)))
    return _combined("union", parts)


def _conjunction(text: str, depth: int) -> WrittenSet:
    """In "1 and 2" or "(0, 1) and (2, 3)", the word only lists."""
    pieces = split(text, "∧")
    if not pieces:
        raise _unreadable(text)
    parts = tuple(_difference(piece, depth) for piece in pieces)
    conditions = all(re.search("[<≤>≥≠∈]", piece) for piece in pieces)
    return _combined("and" if conditions or "≠" in text else "union", parts)


def _difference(text: str, depth: int) -> WrittenSet:
    pieces = [split(piece, "∩") for piece in split(text, "∖")]
    if not pieces or not all(pieces):
        raise _unreadable(text)
    parts = [_combined("intersection", (_atom(one, depth) for one in piece)) for piece in pieces]
    return _combined("difference", parts)


def _atom(text: str, depth: int) -> WrittenSet:
    limits.check_time()
    if says_none(text):
        return _combined("union", ())
    name = _SET_NAME.match(text)
    body = text[name.end() :] if name else text
    if body == "R" or re.fullmatch(rf"{pattern('check.words.all')}[^\d=<>≤≥≠]*", body):
        return _EVERYTHING
    if half := _HALF_LINE.fullmatch(body):
        with_zero = half[1] or half[3]
        sign = ("≥" if with_zero else ">") if half[2] in "+⁺" else ("≤" if with_zero else "<")
        return _condition(sign, "0", text, absolute=False)
    if (members := inside(unlabelled(body), "{")) is not None:
        condition = re.fullmatch(rf"{_LETTER} ?(?:∈ ?R ?)?[|:](.+)", members)
        return _union(condition[1] if condition else members, depth + 1)
    if (within := inside(unlabelled(body), "([")) is not None:
        ends = next((p for bar in ";,|" if len(p := split(within, bar)) > 1), None)
        if ends is not None:
            return _interval(unlabelled(body), ends)
        if re.search("[∪∩∖∧<≤>≥]", within):
            return _union(within, depth + 1)
        if re.fullmatch("[-+0-9. ]+", within) or (body[0], body[-1]) != ("(", ")"):
            raise _unreadable(text)
    return _relation(body) if re.search("[<≤>≥≠]", body) else _points(body)


def _points(text: str) -> WrittenSet:
    values = [_general_number(one) for one in both_signs(text, paired="≈" in text)]
    return _combined("union", (WrittenInterval(value, value, True, True) for value in values))


def _interval(text: str, ends: list[str]) -> WrittenInterval:
    if len(ends) != 2 or text[-1] == "}":
        raise _unreadable(text)
    start, end = _end(ends[0], "-∞", text), _end(ends[1], "∞", text)
    return WrittenInterval(start, end, text[0] == "[", text[-1] == "]")


def _end(text: str, infinite: str, whole: str) -> WrittenNumber | None:
    if "∞" not in text:
        return _general_number(text)
    if text.replace(" ", "").removeprefix("+") != infinite:
        raise _unreadable(whole)
    return None


def _relation(text: str) -> WrittenSet:
    """x < 3, −1 ≤ x < 3, x ≠ 2 or |x| > 1."""
    pieces = [piece.strip() for piece in re.split("([<≤>≥≠])", text)]
    conditions = []
    for left, sign, right in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        if _VARIABLE.fullmatch(right.strip("|")):
            left, sign, right = right, sign.translate(_MIRRORED), left
        if not _VARIABLE.fullmatch(left.strip("|")):
            raise _unreadable(text)
        conditions.append(_condition(sign, right, text, absolute=left[0] == "|"))
    match conditions:
        case [WrittenInterval() as one, WrittenInterval() as other] if one.is_general:
            # Both ends have the same k, so the two conditions cannot stand apart.
            above, below = (one, other) if one.end is None else (other, one)
            if above.end is None and below.start is None:
                return replace(above, end=below.end, end_closed=below.end_closed)
    return _combined("intersection", conditions)


def _condition(sign: str, bound: str, whole: str, absolute: bool) -> WrittenSet:
    if absolute:
        opposite = f"-{bound}" if re.fullmatch("[0-9.]+", bound) else f"-({bound})"
        sides = ((sign, bound), (sign.translate(_MIRRORED), opposite))
        parts = tuple(_condition(*side, whole, absolute=False) for side in sides)
        return _combined("union" if sign in ">≥" else "intersection", parts)
    if sign == "≠":
        return _combined("difference", (_EVERYTHING, _points(bound)))
    if sign in "<≤":
        return WrittenInterval(None, _end(bound, "∞", whole), end_closed=sign == "≤")
    return WrittenInterval(_end(bound, "-∞", whole), None, start_closed=sign == "≥")


def _unreadable(text: str) -> Error:
    return InputError("check.not_a_set", text=printable(text, 30))

"""The set of real numbers that entries stand for: intervals, inequalities and lists."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from exactschool import limits
from exactschool.errors import Error, InputError, printable
from exactschool.formula.build import opposite, rational_term
from exactschool.formula.reading.answers.lexer import WHOLE_LETTERS
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import (
    ORDERS,
    AnswerEntry,
    Bracketed,
    Endless,
    Forms,
    Label,
    Operand,
    Reals,
    SetOperation,
    constant_of,
    terms_of,
)
from exactschool.formula.tree import Call, Variable, variables
from exactschool.formula.written_set import (
    Combination,
    Operation,
    WrittenInterval,
    WrittenNumber,
    WrittenSet,
    written_ends,
    written_intervals,
)

_MIRRORED = str.maketrans("<≤>≥", ">≥<≤")
_EVERYTHING = WrittenInterval(None, None)
_NOTHING = Combination("union", ())
_ZERO = Forms((WrittenNumber(rational_term(0)),))
_LISTING = ("", ",", ";", "cut", "line")


def read_only_set(answer: TypedAnswer) -> WrittenSet:
    """For a set that is part of an exercise, and so has no k."""
    trees = read_sets(answer)
    if len(trees) > 1 or any(one.is_general for one in written_intervals(trees[0])):
        raise _unreadable(answer.text)
    return trees[0]


def read_sets(answer: TypedAnswer) -> list[WrittenSet]:
    """One set, or each of several that are said to be equal: "ℝ∖{0} = (−∞, 0) ∪ (0, ∞)".

    In its numbers, k or n may stand for any whole number.
    """
    entries = answer.entries
    if not entries:
        raise _unreadable(answer.text)
    if len(entries) == 1 and entries[0].is_equation and len(sets := _sets_in(entries[0])) > 1:
        return [_entry(replace(entries[0], operands=(one,), relations=())) for one in sets]
    return [set_of_entries(entries)]


def _unreadable(text: str) -> Error:
    return InputError("check.not_a_set", text=printable(text, 30))


def _combined(how: Operation, parts: Iterable[WrittenSet]) -> WrittenSet:
    listed = tuple(parts)
    return listed[0] if len(listed) == 1 else Combination(how, listed)


def split_entries(entries: Sequence[AnswerEntry], joints: Sequence[str]) -> list[list[AnswerEntry]]:
    """A new run starts at each of these joints."""
    runs: list[list[AnswerEntry]] = []
    for entry in entries:
        if not runs or entry.joint in joints:
            runs.append([])
        runs[-1].append(entry)
    return runs


def set_of_entries(entries: Sequence[AnswerEntry]) -> WrittenSet:
    """From the loosest joint to the tightest: "except", "or", ∪, a comma, "and"."""
    if not entries:
        return _NOTHING
    if any(entry.joint in ("|", "/") for entry in entries) or entries[0].joint not in _LISTING:
        raise _unreadable(entries[0].text)
    sides = split_entries(_without_asides(entries), ("except",))
    return _combined("difference", map(_alternatives, sides))


def _without_asides(entries: Sequence[AnswerEntry]) -> list[AnswerEntry]:
    """Without "x ∈ ℝ" beside other conditions, and without a "√2 ≈ 1.41" that only explains an end.

    In "x ≠ 1, 2", the 2 gets its own ≠.
    """
    kept: list[AnswerEntry] = []
    ends: set[WrittenNumber] = set()
    for index, entry in enumerate(entries):
        limits.check_time()
        is_bare = entry.is_equation and len(entry.constants) == len(entry.operands)
        following = entries[index + 1] if index + 1 < len(entries) else None
        if is_bare and entry.relations and ends.issuperset(entry.constants[0].numbers):
            continue
        if _is_everything(entry) and entry.joint in _LISTING:
            is_narrowed = (
                following is not None and following.joint in _LISTING and following.relations
            )
            if is_narrowed or (kept and kept[-1].relations):
                continue
        if kept and kept[-1].relations == ("≠",) and entry.joint != "except" and _is_value(entry):
            operands = (kept[-1].operands[0], entry.operands[-1])
            entry = replace(entry, joint="and", operands=operands, relations=("≠",))
        elif entry.joint == "cut" and is_bare and kept and kept[-1].constants == entry.constants:
            raise _unreadable(entry.text)  # 2,2 is no list
        if not entry.is_equation or not entry.constants:
            ends.update(written_ends(_entry(entry)))
        kept.append(entry)
    return kept


def _is_value(entry: AnswerEntry) -> bool:
    return len(entry.operands) == 1 and isinstance(entry.operands[0], Forms)


def _is_everything(entry: AnswerEntry) -> bool:
    if entry.relations == ("∈",):
        return entry.operands[1] == Reals()
    return (
        "words.all" in entry.words
        and len(entry.operands) == len(entry.labels)
        and not entry.relations
    )


def _is_exclusion(entry: AnswerEntry) -> bool:
    return entry.relations in (("≠",), ("∉",))


def _alternatives(entries: list[AnswerEntry]) -> WrittenSet:
    """A ≠ after a comma holds for all alternatives."""
    last = len(entries)
    while last > 1 and _is_exclusion(entries[last - 1]):
        last -= 1
    while last < len(entries) and entries[last].joint not in _LISTING:
        last += 1
    if any(entry.joint in ("or", "∪") for entry in entries[last:]):
        last = len(entries)
    alternatives = [
        _combined("union", map(_listed, split_entries(run, ("∪",))))
        for run in split_entries(entries[:last], ("or",))
    ]
    return _combined(
        "intersection", [_combined("list", alternatives), *map(_entry, entries[last:])]
    )


def _listed(entries: list[AnswerEntry]) -> WrittenSet:
    """In a list, a ≠ takes points away, and two bounds side by side may be meant together."""
    kept: list[WrittenSet] = []
    conditions: list[WrittenSet] = []
    bounds: list[WrittenSet] = []
    for run in split_entries(entries, _LISTING):
        is_bound = len(run) == 1 and len(run[0].relations) == 1 and run[0].relations[0] in ORDERS
        if is_bound:
            bounds.append(_entry(run[0]))
            continue
        if bounds:
            kept.append(_combined("comma", bounds))
            bounds = []
        (conditions if all(map(_is_exclusion, run)) else kept).append(_conjunction(run))
    if bounds:
        kept.append(_combined("comma", bounds))
    if kept:
        conditions.insert(0, _combined("list", kept))
    return _combined("intersection", conditions)


def _conjunction(entries: list[AnswerEntry]) -> WrittenSet:
    """In "1 and 2" or "(0, 1) and (2, 3)", the word only lists."""
    excluded = [_entry(entry) for entry in entries if _is_exclusion(entry)]
    others = [entry for entry in entries if not _is_exclusion(entry)]
    if not others:
        return _combined("intersection", excluded)
    are_conditions = all(not entry.is_equation for entry in others)
    kept = _combined("and" if are_conditions else "list", map(_entry, others))
    return _combined("intersection", [kept, *excluded])


def _entry(entry: AnswerEntry) -> WrittenSet:
    limits.check_time()
    found = _chain(entry)
    return (
        Combination("intersection", (found, set_of_entries(entry.conditions)))
        if entry.conditions
        else found
    )


def _chain(entry: AnswerEntry) -> WrittenSet:
    if entry.says_none:
        return _NOTHING
    if entry.is_restricted:
        raise _unreadable(entry.text)
    if len(entry.operands) == len(entry.labels) and not entry.relations:
        return _in_words(entry)
    if entry.is_equation:
        sets = _sets_in(entry)
        if len(sets) > 1 or (sets and len(entry.operands) > len(entry.labels) + 1):
            raise _unreadable(entry.text)
        return _set(sets[0], entry) if sets else _points(_values(entry))
    if entry.relations in (("∈",), ("∉",)) and _is_variable(entry.operands[0]):
        members = _set(entry.operands[1], entry)
        return (
            members
            if entry.relations == ("∈",)
            else Combination("difference", (_EVERYTHING, members))
        )
    return _inequality(entry)


def _in_words(entry: AnswerEntry) -> WrittenSet:
    if "words.positive" in entry.words:
        return _condition(">", _ZERO, entry)
    if "words.negative" in entry.words:
        return _condition("<", _ZERO, entry)
    if "words.all" in entry.words:
        return _EVERYTHING
    return _points(_values(entry))


def _sets_in(entry: AnswerEntry) -> list[Operand]:
    return [one for one in entry.operands if isinstance(one, Bracketed | Reals | SetOperation)]


def _values(entry: AnswerEntry) -> list[WrittenNumber]:
    """Of "x = 2", or of "x = 2kπ" with its k."""
    if (value := constant_of(entry)) is not None:
        return list(value.numbers)
    named = (
        entry.operands[1:]
        if entry.labels and entry.operands[0] == entry.labels[0]
        else entry.operands
    )
    if not named:
        raise _unreadable(entry.text)
    return [number for operand in named for number in _numbers(operand, entry)]


def _numbers(operand: Operand, entry: AnswerEntry) -> tuple[WrittenNumber, ...]:
    numbers = terms_of(operand)
    letters = variables(numbers[0].term) if numbers else []
    if not numbers or len(letters) > 1 or not set(letters) <= set(WHOLE_LETTERS):
        raise _unreadable(entry.text)
    return numbers


def _points(numbers: Iterable[WrittenNumber]) -> WrittenSet:
    return _combined("union", (WrittenInterval(one, one, True, True) for one in numbers))


def _set(operand: Operand, entry: AnswerEntry) -> WrittenSet:
    match operand:
        case Reals(relation):
            return _EVERYTHING if relation is None else _condition(relation, _ZERO, entry)
        case SetOperation(how, operands):
            return Combination(how, tuple(_set(one, entry) for one in operands))
        case Bracketed("{", entries):
            return _in_braces(entries)
        case Bracketed(entries=entries) if not entries or any(_is_no_end(one) for one in entries):
            if operand.opener + operand.closer not in ("()", "[]"):
                raise _unreadable(entry.text)
            return set_of_entries(entries)
        case Bracketed():
            return _interval(operand, entry)
    return _points(_numbers(operand, entry))


def _is_no_end(entry: AnswerEntry) -> bool:
    return not entry.is_equation or bool(_sets_in(entry))


def _in_braces(entries: Sequence[AnswerEntry]) -> WrittenSet:
    """A list of members, or {x ∈ ℝ | a condition}."""
    if any(entry.says_none for entry in entries):
        raise _unreadable(f"{{{entries[0].text}}}")  # {∅} is not empty
    if len(entries) < 2 or entries[1].joint != "|":
        return set_of_entries(entries)
    head = entries[0]
    if not head.operands or not _is_variable(head.operands[0]):
        raise _unreadable(head.text)
    members = set_of_entries([replace(entries[1], joint=""), *entries[2:]])
    if not head.relations or _is_everything(head):
        return members
    return Combination("intersection", (_entry(head), members))


def _interval(bracket: Bracketed, entry: AnswerEntry) -> WrittenInterval:
    if len(bracket.entries) != 2 or bracket.entries[1].joint not in (",", ";", "cut", "|"):
        raise _unreadable(entry.text)
    first, second = (constant_of(one) or _only_operand(one) for one in bracket.entries)
    start, end = _end(first, "-", entry), _end(second, "+", entry)
    return WrittenInterval(start, end, bracket.opener == "[", bracket.closer == "]")


def _only_operand(entry: AnswerEntry) -> Operand:
    if len(entry.operands) != 1:
        raise _unreadable(entry.text)
    return entry.operands[0]


def _end(operand: Operand, side: str, entry: AnswerEntry) -> WrittenNumber | None:
    if operand == Endless("-" if side == "-" else "+"):
        return None
    numbers = _numbers(operand, entry)
    if len(numbers) > 1:
        raise _unreadable(entry.text)
    return numbers[0]


def _is_variable(operand: Operand) -> bool:
    return (
        isinstance(operand, Label)
        and not operand.primes
        and (operand.argument is None or isinstance(operand.argument, Variable))
    )


def _is_size(operand: Operand) -> bool:
    """Whether it is |x|."""
    match operand:
        case Forms((WrittenNumber(Call("abs", Variable())),)):
            return True
    return False


def _inequality(entry: AnswerEntry) -> WrittenSet:
    """x < 3, −1 ≤ x < 3, x ≠ 2 or |x| > 1. A bound may have further forms: x > √2 ≈ 1.41."""
    sides, signs = [entry.operands[0]], []
    for relation, operand in zip(entry.relations, entry.operands[1:], strict=True):
        if relation in (*ORDERS, "≠"):
            sides.append(operand)
            signs.append(relation)
        elif relation == "∈" or not all(
            isinstance(one, Forms) and not one.letters for one in (sides[-1], operand)
        ):
            raise _unreadable(entry.text)
    conditions = []
    for left, sign, right in zip(sides, signs, sides[1:], strict=False):
        is_mirrored = _is_size(right) or (_is_variable(right) and not isinstance(left, Label))
        if is_mirrored:
            left, sign, right = right, sign.translate(_MIRRORED), left
        if _is_size(left):
            conditions.append(_condition_on_size(sign, right, entry))
        elif _is_variable(left):
            conditions.append(_condition(sign, right, entry))
        else:
            raise _unreadable(entry.text)
    match conditions:
        case []:
            raise _unreadable(entry.text)
        case [WrittenInterval() as one, WrittenInterval() as other]:
            # One interval, so that ends with a k have the same k.
            above, below = (one, other) if one.end is None else (other, one)
            if above.end is None and below.start is None and (one.is_general or other.is_general):
                return replace(above, end=below.end, end_closed=below.end_closed)
    return _combined("intersection", conditions)


def _condition_on_size(sign: str, bound: Operand, entry: AnswerEntry) -> WrittenSet:
    size = _end(bound, "+", entry)
    if size is None:
        raise _unreadable(entry.text)
    mantissa = None if size.mantissa is None else -size.mantissa
    negative = Forms((replace(size, term=opposite(size.term), mantissa=mantissa),))
    parts = (_condition(sign, bound, entry), _condition(sign.translate(_MIRRORED), negative, entry))
    return Combination("list" if sign in ">≥" else "intersection", parts)


def _condition(sign: str, bound: Operand, entry: AnswerEntry) -> WrittenSet:
    if sign == "≠":
        return Combination("difference", (_EVERYTHING, _points(_numbers(bound, entry))))
    if sign in "<≤":
        return WrittenInterval(None, _end(bound, "+", entry), end_closed=sign == "≤")
    return WrittenInterval(_end(bound, "-", entry), None, start_closed=sign == "≥")

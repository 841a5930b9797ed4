"""Answers that list numbers, points or lines, in any order."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from gmpy2 import mpq

from exactschool import limits
from exactschool.analysis.exact import ExactReal
from exactschool.analysis.values.constant import settled, sign
from exactschool.classroom.answers.marks import Marks, Note, Shown
from exactschool.classroom.answers.values import Match, as_written, defined, match
from exactschool.errors import InputError
from exactschool.formula.build import negated, rational_term
from exactschool.formula.printing.boxes import Row, Sign
from exactschool.formula.reading.answers.readings import TypedAnswer
from exactschool.formula.reading.answers.tree import (
    AnswerEntry,
    Bracketed,
    Forms,
    Label,
    Operand,
    constant_of,
    paired,
    terms_of,
)
from exactschool.formula.tree import (
    Negation,
    Numeral,
    Product,
    Quotient,
    Sum,
    Term,
    Variable,
    children,
    substitute,
    variables,
)
from exactschool.formula.written_set import WrittenNumber

POINT_KINDS = {
    "words.maximum": "maximum",
    "parts.maxima": "maximum",
    "words.minimum": "minimum",
    "parts.minima": "minimum",
    "words.saddle": "saddle",
    "H": "maximum",
    "T": "minimum",
    "L": "minimum",
}
_DIRECTIONS = {f"words.{name}": name for name in ("vertical", "horizontal", "oblique")}
_ZERO = WrittenNumber(rational_term(0))


@dataclass(frozen=True)
class Item:
    """A number, a point, or a line. `tag` is a multiplicity or a kind, if one is named.

    With a `fault`, it is wrong whatever its value.
    """

    values: tuple[WrittenNumber, ...]
    show: Shown
    tag: object = None
    fault: Note | None = None
    is_height: bool = False  # of a point, with no place given


@dataclass(frozen=True)
class Sought:
    """A `tag` of None means that no multiplicity is known, or that a point is of no named kind."""

    values: tuple[ExactReal, ...]
    tag: object = None


def mark_list(
    items: Sequence[Item],
    sought: Sequence[Sought],
    marks: Marks,
    why_not: Callable[[Item], Note],
    missing: Note,
) -> None:
    """Each item takes its best match that is still free. A repeated one is no mistake by itself."""
    marks.read += [item.show for item in items] or [lambda page: page.box("∅")]
    table = [[_matches(item, one) for one in sought] for item in items]
    free = set(range(len(sought)))

    def strictness(index: int) -> tuple[int, int]:
        best = max(map(min, table[index]), default=0)
        return -best, -min(value.places for value in items[index].values)

    for index in sorted(range(len(items)), key=strictness):
        item, row = items[index], table[index]
        at = max(range(len(row)), key=lambda i: (min(row[i]), i in free), default=None)
        if item.fault is not None or at is None or min(row[at]) is Match.NONE:
            marks.notes.append(item.fault or why_not(item))
            continue
        for given, found in zip(item.values, row[at], strict=True):
            if at in free or found is not Match.INEXACT:  # "1/3 or 0.33" has the exact value too
                marks.weigh(given, found)
        free.discard(at)
        if isinstance(item.tag, int):
            if sought[at].tag not in (None, item.tag):
                marks.notes.append(Note("wrong", "multiplicity", value=item.show))
        elif item.tag is not None and item.tag != sought[at].tag:
            key = "line_kind" if item.tag in _DIRECTIONS.values() else "point_kind"
            marks.notes.append(Note("wrong", key, value=item.show))
    if free:
        marks.notes.append(missing)


def _matches(item: Item, sought: Sought) -> list[Match]:
    limits.check_time()
    if len(item.values) != len(sought.values):
        return [Match.NONE]
    return [match(*pair) for pair in zip(item.values, sought.values, strict=True)]


def listed(answer: TypedAnswer, refusal: str) -> list[AnswerEntry]:
    """The entries of a list, which may stand in braces. `refusal` is the error for what is none."""
    entries = list(answer.entries)
    match [
        operand for entry in entries for operand in entry.operands if not isinstance(operand, Label)
    ]:
        case [Bracketed("{", inner, _) | Bracketed("[", inner, "]")] if len(entries) == 1 and inner:
            if set(entries[0].relations) <= {"=", "∈"}:
                entries = list(inner)
    # "no maximum" may stand beside a minimum, but a bare "none" stands alone.
    kept = [entry for entry in entries if not entry.says_none]
    is_contradicted = bool(kept) and any(
        one.says_none and not _names_a_kind(one) for one in entries
    )
    for entry in entries:
        is_foreign = entry.is_restricted or entry.joint in ("except", "|", "/")
        if is_contradicted or is_foreign or not _is_plain(entry):
            raise InputError(refusal, text=entry.text)
    if not entries:
        raise InputError("check.no_answer")
    return kept


def _names_a_kind(entry: AnswerEntry) -> bool:
    return any(
        word in POINT_KINDS or word in _DIRECTIONS or word.startswith("parts.")
        for word in entry.words
    )


def _is_plain(entry: AnswerEntry) -> bool:
    """Whether it has no remark but one on the domain, as in "x = 2 (x ≠ 1)"."""
    return all(remark.relations == ("≠",) for remark in entry.conditions)


def names_a_height(label: Label, variable: str) -> bool:
    """Whether it is y or f(x)."""
    return label.argument is not None or (label.letter == "y" != variable)


def read_numbers(answer: TypedAnswer) -> list[Item]:
    """A zero may also be given as the point (2 | 0), or as f(2) = 0."""
    entries = listed(answer, "check.not_a_number")
    match entries:
        case [AnswerEntry(operands=(*_, Bracketed("(", (first, *others), ")")), name="")] if others:
            is_on_axis = len(others) == 1 and constant_of(others[0]) == Forms((_ZERO,))
            if not is_on_axis and others[0].joint not in ("|", "/"):
                entries = [first, *others]  # a list in round brackets
    items: list[Item] = []
    repeats = _repeats(entries)
    for entry in entries:
        is_of_zeros = answer.part in ("roots", "zeros")
        if is_of_zeros and (points := whole_points(entry, answer)):
            for x, y in points:
                point = point_item(x, y, None)
                fault = (
                    None
                    if match(y, ExactReal.rational(0)) is Match.EXACT
                    else Note("wrong", "second_coordinate", value=point.show)
                )
                items.append(Item((x,), x, entry.multiplicity, fault))
            continue
        forms = constant_of(entry)
        if forms is None:
            raise InputError("check.not_a_number", text=entry.text)
        is_height = not answer.part.endswith("_value") and any(
            names_a_height(label, answer.variable) for label in entry.labels
        )
        if is_height and is_of_zeros and items and forms.numbers == (_ZERO,):
            continue  # "x = 2, y = 0"
        multiplicity = entry.multiplicity or repeats.get(forms)
        for value in map(defined, forms.numbers):
            fault = Note("wrong", "height", value=value) if is_height else None
            items.append(Item((value,), value, multiplicity, fault))
    return items


def _repeats(entries: Sequence[AnswerEntry]) -> dict[Forms, int]:
    """The roots that are listed more than once: "1, 1", "x₁ = x₂ = 1" or "x₁,₂ = 1"."""
    if any(entry.multiplicity for entry in entries):
        return {}
    names: dict[Forms, set[str]] = defaultdict(set)
    for at, entry in enumerate(entries):
        forms = constant_of(entry)
        # Two roots may round to the same decimal.
        if forms is None or len(forms.numbers) > 1 or forms.numbers[0].places:
            continue
        indices = [one for label in entry.labels for one in label.indices if one.isdigit()]
        goes_on = at + 1 < len(entries) and not entries[at + 1].labels  # "x₁,₂ = 1, 2"
        if indices:
            names[forms].update(indices[:1] if goes_on else indices)
        elif entry.joint != "line" or not names[forms]:  # a new sentence may say it again
            names[forms].add(f"entry {at}")
    return {forms: len(found) for forms, found in names.items() if len(found) > 1}


def whole_points(entry: AnswerEntry, answer: TypedAnswer) -> list[tuple[WrittenNumber, ...]]:
    """Those of "P = (1, ±2)" or "f(1) = 2". None of anything else."""
    if not entry.is_equation:
        return []
    for operand in entry.operands:
        if isinstance(operand, Label) and operand.argument is not None and not operand.primes:
            value = constant_of(entry)
            if value is not None and not variables(operand.argument):
                x = perhaps_rounded(operand.argument, answer.decimals)
                return [(x, defined(y)) for y in value.numbers]
    pairs = [coordinates(operand) for operand in entry.operands if not isinstance(operand, Label)]
    if not pairs or not all(pairs):
        return []
    exact = min(pairs, key=lambda points: any(value.places for value in points[0]))
    return [tuple(map(defined, point)) for point in exact]


def coordinates(operand: Operand) -> list[tuple[WrittenNumber, ...]]:
    """The one or two points that a bracket holds."""
    match operand:
        case Bracketed("(", (first, second), ")") if second.joint in (",", ";", "cut", "|", "/"):
            x, y = constant_of(first), constant_of(second)
            return [] if x is None or y is None else paired([x.numbers, y.numbers])
    return []


def point_item(x: WrittenNumber, y: WrittenNumber, kind: str | None) -> Item:
    """A point that is shown as it was written."""
    return Item(
        (x, y), lambda page: page.notation.point(as_written(x, page), as_written(y, page)), kind
    )


def named_kinds(entries: Sequence[AnswerEntry], table: Mapping[str, str]) -> list[str | None]:
    """What each entry is called, by its own words or by a heading such as "maxima:"."""
    kinds: list[str | None] = []
    heading = None
    for entry in entries:
        own = next((table[word] for word in sorted(entry.words) if word in table), None)
        if entry.has_colon:
            heading = own
        letter = entry.name or "".join(label.letter for label in entry.labels)
        kinds.append(own or table.get(letter) or heading)
    return kinds


def read_lines(answer: TypedAnswer) -> list[Item]:
    """Each equation becomes its slope and intercept, or its x if it is vertical."""
    entries = listed(answer, "check.not_a_line")
    items = []
    for entry, direction in zip(entries, named_kinds(entries, _DIRECTIONS), strict=True):
        for left, right in _equations(entry, answer.variable):
            line = _line(left, right, answer.decimals)
            if line is None:
                raise InputError("check.not_a_line", text=entry.text)
            items.append(replace(line, tag=direction))
    return items


def _equations(entry: AnswerEntry, variable: str) -> list[tuple[WrittenNumber, ...]]:
    """In x and y. "y = A = B" makes two, but a number after a number only restates it."""
    axes = [axis for axis in "xy" if f"words.{axis}_axis" in entry.words]
    if axes and not entry.operands:
        return [(WrittenNumber(Variable("y" if axis == "x" else "x")), _ZERO) for axis in axes]
    sides: list[list[WrittenNumber]] = []
    for operand in entry.operands:
        if isinstance(operand, Label):
            is_function = isinstance(operand.argument, Variable) or (
                operand.letter not in (variable, "x", "y") and not sides
            )
            operand = Label("y" if is_function else operand.letter)
        is_restated = operand in entry.constants[1:]
        if not is_restated:
            named = {variable: Variable("x")} if variable != "y" else {}
            sides.append(
                [replace(one, term=substitute(one.term, named)) for one in terms_of(operand)]
            )
    if len(sides) < 2 or not entry.is_equation or not all(sides):
        raise InputError("check.not_a_line", text=entry.text)
    return [
        pair
        for side in sides[1:]
        if side != sides[0] or len(sides) == 2
        for pair in paired([sides[0], side])
    ]


def _line(left: WrittenNumber, right: WrittenNumber, decimals: dict[mpq, int]) -> Item | None:
    term = Sum((left.term, Negation(right.term)))
    if not set(variables(term)) <= {"x", "y"} or degree_as_written(term) != 1:
        return None

    def at(x: int, y: int) -> Term:
        return substitute(term, {"x": rational_term(x), "y": rational_term(y)})

    a, b = (Sum((at(*corner), Negation(at(0, 0)))) for corner in ((1, 0), (0, 1)))
    if not sign(a) and not sign(b):
        return None
    values = tuple(perhaps_rounded(value, decimals) for value in solved_line(a, b, at(0, 0)))
    return Item(
        values, lambda page: Row((as_written(left, page), Sign("="), as_written(right, page)))
    )


def solved_line(a: Term, b: Term, c: Term) -> tuple[Term, ...]:
    """The slope and intercept of ax + by + c = 0, or only its x."""
    if not sign(b):
        return (Quotient(negated(c), a),)
    return Quotient(negated(a), b), Quotient(negated(c), b)


def sought_line(line: tuple[Term, ...]) -> Sought:
    """For a `solved_line`, with its direction."""
    values = tuple(map(ExactReal.of, line))
    direction = "vertical" if len(values) == 1 else "oblique" if values[0] != 0 else "horizontal"
    return Sought(values, direction)


def perhaps_rounded(term: Term, decimals: dict[mpq, int]) -> WrittenNumber:
    """A value that stands in the text as a decimal may be a rounded one."""
    given, value = WrittenNumber(term), settled(term)
    if isinstance(value, Numeral) and abs(value.value) in decimals:
        return replace(given, places=decimals[abs(value.value)])
    return given


def degree_as_written(term: Term) -> int:
    """As written, and 2 for anything that is not linear."""
    match term:
        case Variable():
            return 1
        case Sum() | Negation():
            return max(map(degree_as_written, children(term)))
        case Product(factors):
            return sum(map(degree_as_written, factors))
        case Quotient(top, bottom) if not variables(bottom):
            return degree_as_written(top)
    return 2 if variables(term) else 0

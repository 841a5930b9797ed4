"""What the entries of one list mean for each other."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from exactschool.errors import InputError
from exactschool.formula.reading.answers.tree import ORDERS, AnswerEntry, Forms
from exactschool.formula.tree import Variable

# Words that say something of a value, and so belong to the one before if they stand alone.
_OF_A_VALUE = (
    "words.rejected",
    "words.maximum",
    "words.minimum",
    "words.saddle",
    "parts.maxima",
    "parts.minima",
)
_ANSWERING = ("words.none", "words.all", "words.origin", "words.x_axis", "words.y_axis")


def tidied(entries: Sequence[AnswerEntry]) -> tuple[AnswerEntry, ...]:
    """Joins what a comma has parted, and leaves out what the student has struck out."""
    for before, entry in pairwise(entries):
        if entry.joint == "cut":
            _refuse_pointless_cut(before, entry)
    joined: list[AnswerEntry] = []
    for entry in entries:
        before = joined[-1] if joined else AnswerEntry("")
        if before.operands and _is_about_the_last(entry):
            multiplicity = entry.multiplicity or before.multiplicity
            joined[-1] = replace(
                before, words=before.words | entry.words, multiplicity=multiplicity
            )
        elif _is_subject(before, entry):
            joined[-1] = replace(entry, joint=before.joint, words=before.words | entry.words)
        elif _lacks_a_form(before) and _is_one_number(entry):
            last = before.operands[-1]
            assert isinstance(last, Forms)
            more = Forms(last.numbers + entry.constants[0].numbers)
            joined[-1] = replace(before, operands=(*before.operands[:-1], more))
        else:
            joined.append(entry)
    kept = [entry for entry in joined if "words.rejected" not in entry.words]
    if joined and not kept:
        return (AnswerEntry(joined[0].text, words=frozenset(("words.none",))),)
    return tuple(kept)


def _refuse_pointless_cut(before: AnswerEntry, entry: AnswerEntry) -> None:
    """Nobody lists x > 1 and 5 as "x > 1,5", or gives one name two values as "x₁ = 1,5"."""
    for one, other in ((before, entry), (entry, before)):
        if set(one.relations) & set(ORDERS) and not other.relations:
            raise InputError("check.not_a_set", text=f"{before.text},{entry.text}")
    has_one_index = any(len(label.indices) == 1 for label in before.labels)
    if has_one_index and not entry.relations and not _lacks_a_form(before):
        raise InputError("check.not_a_number", text=f"{before.text},{entry.text}")


def _is_subject(entry: AnswerEntry, following: AnswerEntry) -> bool:
    """The f(x) of "f(x) increases on (0, 1)", and the x₁ of "x₁, x₂ = ±2"."""
    if len(entry.operands) != 1 or not entry.labels:
        return False
    label = entry.labels[0]
    if label.indices:
        return bool(following.labels)
    is_function = isinstance(label.argument, Variable)
    return not following.joint and (is_function or (not label.argument and label.letter in "xfg"))


def _is_about_the_last(entry: AnswerEntry) -> bool:
    """The "double" of "1, double"."""
    if entry.operands or entry.has_colon or entry.words.intersection(_ANSWERING):
        return False
    return entry.multiplicity is not None or bool(entry.words.intersection(_OF_A_VALUE))


def _lacks_a_form(entry: AnswerEntry) -> bool:
    """As in "(5 ± 1)/2 = 3", which goes on with ", 2"."""
    last = entry.operands[-1] if entry.is_equation else None
    if not isinstance(last, Forms) or last.letters:
        return False
    return len(last.numbers) < max(len(forms.numbers) for forms in entry.constants)


def _is_one_number(entry: AnswerEntry) -> bool:
    is_plain = entry.is_equation and len(entry.operands) == len(entry.labels) + 1
    return is_plain and len(entry.constants) == 1 and len(entry.constants[0].numbers) == 1

"""Gives each polynomial of a derivation a letter, in order of appearance."""

from exactschool.arithmetic.polynomial import Polynomial
from exactschool.formula.printing.boxes import Box, Name
from exactschool.log.roots import FactorStep, RootsExercise
from exactschool.log.step import Exercise
from exactschool.present.blocks import Text
from exactschool.present.page import Page

_LETTERS, _LETTERS_BESIDE_PQ = "pqrsgh", "fghkrs"


def free_letter(page: Page, letters: str) -> str:
    """The first of the letters that the exercise does not use."""
    return next(letter for letter in letters if letter not in (page.variable, input_name(page)))


def _letters(page: Page) -> str:
    """Where the pq formula is used, p and q are its. In another topic's working, f is taken."""
    exercise = page.memory.get(Exercise)
    if not isinstance(exercise, RootsExercise):
        return _LETTERS_BESIDE_PQ[1:] if page.lang == "de" else _LETTERS
    return _LETTERS_BESIDE_PQ if page.lang == "de" or exercise.method == "pq" else _LETTERS


def input_name(page: Page) -> str:
    """The letter of the whole polynomial."""
    exercise = page.memory.get(Exercise)
    given = exercise.polynomial.name if isinstance(exercise, RootsExercise) else None
    if given is not None and given != "y":
        return given
    return next(letter for letter in _letters(page) if letter != page.variable)


def is_stated(page: Page) -> bool:
    """Whether the statement has named the input, as it does where that is no equation."""
    exercise = page.memory.get(Exercise)
    return isinstance(exercise, RootsExercise) and exercise.polynomial.relation is None


def name_of(p: Polynomial, page: Page) -> Box:
    names: dict[Polynomial, Box] = page.memory.setdefault(Polynomial, {})
    if not names:
        first = next(step for step in page.steps if isinstance(step, FactorStep))
        names[first.polynomial] = Name(input_name(page))
    if p not in names:
        letters = [c for c in _letters(page) if c not in (page.variable, input_name(page))]
        rounds, index = divmod(len(names) - 1, len(letters))
        names[p] = page.math("{c}_{n}" if rounds else "{c}", c=letters[index], n=rounds)
    name: Box = names[p]
    return name


def introduce(p: Polynomial, page: Page) -> Text:
    """A sentence that defines the name, the first time that a step needs it."""
    name = name_of(p, page)
    known: set[Box] = page.memory.setdefault(
        Name, {Name(input_name(page))} if is_stated(page) else set()
    )
    if name in known:
        return ()
    known.add(name)
    return page.say("roots.let", p=name, polynomial=p)

"""What the function and its factors are called."""

from exactschool.formula.printing.boxes import Box, Name
from exactschool.formula.tree import Term
from exactschool.log.step import Exercise, of_kind
from exactschool.log.zeros import CoverInterval, ZerosExercise
from exactschool.present.blocks import Text
from exactschool.present.page import Page


def exercise_of(page: Page) -> ZerosExercise:
    """The exercise that the page is about."""
    exercise: ZerosExercise = page.memory[Exercise]
    return exercise


def function_name(page: Page) -> str:
    """The name that was typed; else f, or h if f is the variable."""
    reading = exercise_of(page).function
    is_named = reading is not None and reading.name not in (None, "y")
    return str(reading and reading.name) if is_named else "h" if page.variable == "f" else "f"


def factor_name(factor: Term | None, page: Page, marks: str = "") -> Box:
    """f if the factor is the whole function; else g, or g₁, g₂, … `marks` are primes."""
    reading, taken = exercise_of(page).function, (page.variable, function_name(page))
    if reading is None or factor == reading.difference:
        return Name(function_name(page) + marks)
    letter = Name(next(letter for letter in "ghk" if letter not in taken) + marks)
    factors = [step.factor for step in of_kind(page.steps, CoverInterval)]
    return page.math("{g}_{i}", g=letter, i=factors.index(factor) + 1) if factors[1:] else letter  # type: ignore[arg-type]


def derivative_name(factor: Term, order: int, page: Page) -> Box:
    """g, g′, g″, g‴, and then the order in brackets."""
    if order <= 3:
        return factor_name(factor, page, ("", "′", "″", "‴")[order])
    return page.math("{g}^(({k}))", g=factor_name(factor, page), k=order)


def introduction(step_id: int, page: Page) -> Text:
    """The first step of an equation says what f is."""
    reading = exercise_of(page).function
    if step_id != 1 or reading is None or reading.relation is None:
        return ()
    return page.say("zeros.let", f=Name(function_name(page)), term=reading.difference)

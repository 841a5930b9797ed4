"""Runs a solver, and joins its log with the ways to show it."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import replace
from typing import TYPE_CHECKING, Generic, TypeVar

from exactschool import limits
from exactschool.api.files import PathLike, write_whole
from exactschool.api.options import Settings, image_format
from exactschool.api.report import Report
from exactschool.errors import InputError, OutOfTimeError
from exactschool.log.step import Exercise, Log, Recorder, Status, Step
from exactschool.present import document
from exactschool.present.blocks import Document
from exactschool.present.caveats import Caveat
from exactschool.present.page import Page

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from exactschool.present.plot import Picture

Result = TypeVar("Result")
AnyExercise = TypeVar("AnyExercise", bound=Exercise)

# Told of each exercise as it starts, and then of each step, in case the process has to be killed.
journal: ContextVar[Callable[[tuple[Exercise, Settings] | Step], None]] = ContextVar(
    "journal", default=lambda entry: None
)


class Solution(Report, Generic[Result]):
    """A solved exercise with its derivation."""

    def __init__(self, log: Log, settings: Settings) -> None:
        super().__init__(settings)
        self._log = log
        self._caveats: tuple[Caveat, ...] = ()  # of a saved log, which anyone may have altered

    @property
    def result(self) -> Result:
        """The typed result, with the fields of the JSON's `result`."""
        result: Result = self._log.result
        return result

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._log.steps

    @property
    def status(self) -> Status:
        return self._log.status

    def figure(self) -> Figure:
        """A matplotlib figure; its label is the alt text."""
        from exactschool.present.drawing import draw

        page = self._page(self._settings)
        return draw(self._picture(page), page.notation.decimal_mark)

    def __repr__(self) -> str:
        return f"<Solution of {self._log.input.topic}: {self.status}, {len(self.steps)} steps>"

    def _page(self, settings: Settings) -> Page:
        return document.page_for(self._log, settings.lang, settings.decimal, settings.steps)

    def _picture(self, page: Page) -> Picture:
        picture = document.picture(self._log, page)
        if picture is None:
            raise InputError("figure.none")
        if self._caveats:  # a figure on its own has no text beside it that says so
            return replace(picture, caption=page.plain(f"document.{self._caveats[0].kind}.figure"))
        return picture

    def _image(self, path: PathLike) -> bytes:
        from exactschool.present.drawing import image

        page = self._page(self._settings)
        return image(self._picture(page), image_format(path), page.notation.decimal_mark)

    def _document(self, settings: Settings) -> Document:
        folding = settings.format == "html"
        return document.build_document(self._log, self._page(settings), folding, self._caveats)

    def _json(self, settings: Settings) -> str:
        from exactschool.log.codec import dumps

        return dumps(self._log)

    def _exit_status(self) -> int:
        return 0 if self.status == "solved" else 3


def solved(
    exercise: AnyExercise, solver: Callable[[AnyExercise, Recorder], None], settings: Settings
) -> Solution[Result]:
    """Runs the solver under the time limit. If that passes, the error holds the steps so far."""
    recorder = Recorder(journal.get())
    try:
        with limits.time_limit(settings.timeout):
            journal.get()((exercise, settings))
            solver(exercise, recorder)
    except OutOfTimeError as late:
        late.partial = unfinished(exercise, recorder.steps, settings)
        raise
    return with_figure(Solution(Log.finished(exercise, recorder.steps), settings))


def unfinished(exercise: Exercise, steps: tuple[Step, ...], settings: Settings) -> Solution[None]:
    return Solution(Log(exercise, steps, None, "out_of_time"), settings)


def with_figure(solution: Solution[Result]) -> Solution[Result]:
    """Saves the figure, if the options ask for it."""
    if (path := solution._settings.figure) is not None:
        write_whole((path, solution._image(path)))
    return solution

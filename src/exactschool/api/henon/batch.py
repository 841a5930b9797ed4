"""The solution of a batch, which can also be written as CSV."""

from dataclasses import replace
from functools import partial

from exactschool.api.options import FORMATS, Settings
from exactschool.api.solution import Solution, solved, with_figure
from exactschool.log.henon.studies import BatchExercise, BatchResult
from exactschool.present.page import notation_for
from exactschool.topics.henon.batch import solve_batch
from exactschool.topics.henon.parallel import Workers

BATCH_FORMATS = (*FORMATS, "csv")
_INTERRUPTED = 130


class BatchSolution(Solution[BatchResult]):
    _formats = BATCH_FORMATS

    def _render(self, settings: Settings, ascii_only: bool = False) -> str | bytes:
        if settings.format != "csv":
            return super()._render(settings, ascii_only)
        from exactschool.present.wording.henon.spreadsheet import batch_csv

        return batch_csv(self._log, notation_for(settings.lang, settings.decimal).decimal_mark)

    def _exit_status(self) -> int:
        interrupted = any(row.stopped == "interrupted" for row in self.result.runs)
        return _INTERRUPTED if interrupted else super()._exit_status()


def run_batch(
    exercise: BatchExercise, workers: Workers, settings: Settings
) -> Solution[BatchResult]:
    solver = partial(solve_batch, workers=workers)
    plain: Solution[BatchResult] = solved(exercise, solver, replace(settings, figure=None))
    return with_figure(BatchSolution(plain._log, settings))

"""The wording of `henon batch`."""

from exactschool.errors import printable
from exactschool.log.henon.box import Outcome
from exactschool.log.henon.studies import Attempt, Batch, BatchExercise, BatchRow, Entry
from exactschool.log.step import Exercise, Log, last_of_kind
from exactschool.present.blocks import Block, Inline, Text, table
from exactschool.present.document import TOPIC_WORDING, TopicWording, words
from exactschool.present.page import Page
from exactschool.present.plot import Mark, Picture, Plot
from exactschool.present.sampling import window_around
from exactschool.present.wording.henon.figures import growth_plot, width_series
from exactschool.present.wording.henon.grid import grid_plots
from exactschool.present.wording.henon.numbers import outer_interval, rectangle

_MOST_CURVES = 12
_LONGEST_COMMENT = 200
_NAMING_COLUMNS = ("run", "comment", "method")


@words(Batch)
def _batch(step: Batch, page: Page) -> list[Block]:
    entries: tuple[Entry, ...] = page.memory[Exercise].entries
    blocks: list[Block] = [
        _told(attempt, entries[attempt.run - 1], page) for attempt in step.attempts
    ]
    if any(entry.micro_thresh for entry in entries):
        blocks.append(page.paragraph("henon.batch.micro_thresh"))
    return blocks


def _told(attempt: Attempt, entry: Entry, page: Page) -> Block:
    study, outcome = entry.study, attempt.outcome
    start = page.say("henon.batch.models") if study.models else rectangle(study, page)
    values = {"run": attempt.run, "method": attempt.method, "bits": study.bits}
    told = page.say("henon.batch.run", a=study.a, b=study.b, start=start, **values)
    if not isinstance(outcome, Outcome):
        return page.sentences(told, page.say(f"henon.batch.failed.{outcome}"))
    x, y = (outer_interval(side, entry.digits, page) for side in (outcome.x, outcome.y))
    return page.sentences(told, page.say("henon.batch.end", n=outcome.iterations, u=x, v=y))


def _answer(log: Log, page: Page) -> list[Block]:
    runs: tuple[BatchRow, ...] = log.result.runs
    varied = list(dict.fromkeys(key for row in runs for key, _ in row.settings))
    header: list[Inline | Text] = [page.say(f"henon.column.{key}") for key in _NAMING_COLUMNS]
    header += [*varied, page.say("henon.column.iterations"), page.say("henon.column.stopped")]
    rows: list[list[Inline | Text]] = [
        [
            *(str(row.run), printable(row.comment, _LONGEST_COMMENT), row.method),
            *(printable(dict(row.settings).get(key, "")) for key in varied),
            "–" if row.iterations is None else str(row.iterations),
            page.say(f"henon.end.{row.stopped}"),
        ]
        for row in runs
    ]
    return [table(header, rows, left=(1, 2, len(header) - 1))]


def _picture(log: Log, page: Page) -> Picture:
    finished = [a for a in last_of_kind(log.steps, Batch).attempts if a.samples]
    counts = [(attempt.run, attempt.samples[-1].iteration) for attempt in finished]
    plots = [
        Plot(
            (0, len({row.run for row in log.result.runs}) + 1),
            window_around([count for _, count in counts], 0.1),
            [Mark(position) for position in counts],
            page.plain("henon.column.run"),
            page.plain("henon.column.iterations"),
            axes="frame",
        )
    ]
    if 0 < len(finished) <= _MOST_CURVES:
        series = [(f"{a.run}: {a.method}", width_series(a.samples)) for a in finished]
        plots.append(growth_plot(series, page))
    assert isinstance(log.input, BatchExercise)
    if grids := grid_plots(log.input.entries, log.result.runs, page):
        is_all_grid = all(entry.varied for entry in log.input.entries)
        plots = grids if is_all_grid else [*grids, plots[0]]
    listed = ", ".join(str(count) for _, count in counts[:30]) + "…" * (len(counts) > 30)
    return Picture(plots, page.plain("henon.alt.batch", counts=listed or "–"))


TOPIC_WORDING[BatchExercise] = TopicWording(
    readings=lambda exercise: [r for entry in exercise.entries for r in entry.study.readings()],
    statement=lambda exercise, page: page.say("henon.statement.batch", count=len(exercise.entries)),
    answer=_answer,
    picture=_picture,
)

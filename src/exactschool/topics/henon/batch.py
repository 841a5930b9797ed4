"""Many runs side by side. Whatever goes wrong, those that have finished are kept."""

from exactschool.errors import Error, LimitError, OutOfTimeError, note
from exactschool.log.henon.studies import Attempt, Batch, BatchExercise, Failure
from exactschool.log.henon.study import Method, Study
from exactschool.log.step import Recorder
from exactschool.progress import progress
from exactschool.topics.henon.box import iterate, samples
from exactschool.topics.henon.parallel import Workers, worker_failure


def solve_batch(exercise: BatchExercise, log: Recorder, workers: Workers) -> None:
    tasks = [
        (run, entry.study, method)
        for run, entry in enumerate(exercise.entries, 1)
        for method in entry.study.methods
    ]
    done: dict[int, Attempt] = {}
    unexplained: list[BaseException] = []

    def cause(error: BaseException) -> Failure:
        failure = _cause(error)
        if failure == "error":
            unexplained.append(error)
        return failure

    def failed(number: int, failure: Failure) -> Attempt:
        return Attempt(tasks[number][0], tasks[number][2], failure, ())

    with progress("henon.progress.runs", len(tasks)) as report:

        def receive(number: int, answer: Attempt | Exception) -> None:
            done[number] = answer if isinstance(answer, Attempt) else failed(number, cause(answer))
            report(len(done))

        cut_short: Failure = "error"
        try:
            workers.finish(_attempt, tasks, receive)
        except (Exception, KeyboardInterrupt) as error:
            cut_short = cause(error)
    if unexplained:  # the log says only that a run failed
        first = unexplained[0]
        told = (first if isinstance(first, Error) else worker_failure(first)).phrase
        note(told.key, **told.values)
    log.add(Batch(tuple(done.get(n) or failed(n, cut_short) for n in range(len(tasks)))))


def _attempt(task: tuple[int, Study, Method]) -> Attempt:
    run, study, method = task
    outcome, kept = iterate(study, method)
    if outcome.stopped == "time":
        return Attempt(run, method, "time", ())
    return Attempt(run, method, outcome, samples(kept))


def _cause(error: BaseException) -> Failure:
    if isinstance(error, KeyboardInterrupt):
        return "interrupted"
    if isinstance(error, OutOfTimeError):
        return "time"
    return "limit" if isinstance(error, LimitError | MemoryError) else "error"

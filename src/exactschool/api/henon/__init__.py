"""The public functions on the Hénon map H(x, y) = (1 + y − ax², bx)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, Unpack, get_args

from exactschool import limits
from exactschool.api.files import PathLike
from exactschool.api.henon import study as read
from exactschool.api.henon import unused
from exactschool.api.henon.study import A, B, StudyOptions
from exactschool.api.options import Options, Settings, one_of, places
from exactschool.api.solution import Solution, solved
from exactschool.errors import InputError
from exactschool.log.henon import studies
from exactschool.log.henon.box import BoxExercise, BoxResult
from exactschool.log.henon.orbit import OrbitExercise, OrbitResult
from exactschool.log.henon.study import Method, bits_for_radius
from exactschool.log.henon.trap import CORNERS, TrapExercise, TrapResult
from exactschool.topics.henon.box import solve_box
from exactschool.topics.henon.lyapunov import solve_lyapunov
from exactschool.topics.henon.orbit import solve_orbit
from exactschool.topics.henon.picture import solve_picture
from exactschool.topics.henon.trap import solve_trap

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from exactschool.topics.henon.parallel import Workers

_COMMANDS = ("orbit", "box", "picture", "trap", "lyapunov", "partition", "batch")

# The defaults of `picture`
_STAGE_RADII, _IMAGE_RADII = ("1", "0.3"), ("0.4", "0.1")
_IMAGES, _RESOLUTION = 5, 24
_FULL_DEGREE, _QUICK_DEGREE = 2**_IMAGES, 8
_PICTURE_THRESHOLD = "2^10000"  # which is never reached


class HenonCommands:
    """`henon.orbit(...)` and `henon("orbit", ...)` are the same, and so for each command."""

    def __call__(self, command: str, /, *arguments: Any, **options: Any) -> Solution[Any]:
        function = getattr(self, one_of("henon", command, _COMMANDS))
        solution: Solution[Any] = function(*arguments, **options)
        return solution

    def __repr__(self) -> str:
        return f"<exactschool.henon: {', '.join(_COMMANDS)}>"

    @staticmethod
    def orbit(
        *,
        start: tuple[object, object],
        iterations: int,
        a: object = A,
        b: object = B,
        digits: int = 6,
        **options: Unpack[Options],
    ) -> Solution[OrbitResult]:
        """Certified digits of a point of an orbit.

        >>> henon.orbit(start=(0, 0), iterations=100).result.x.decimal
        '0.604602'
        """
        settings = Settings.of(options)
        exercise = OrbitExercise(
            a=read.constant(a, settings),
            b=read.constant(b, settings),
            start=read.point("--start", start, settings),
            iterations=read.iteration_count(iterations),
            digits=places(digits),
        )
        return solved(exercise, solve_orbit, settings)

    @staticmethod
    def box(
        *,
        center: tuple[object, object],
        radius: object,
        iterations: int | None = None,
        area: object = None,
        digits: int = 6,
        **options: Unpack[StudyOptions],
    ) -> Solution[BoxResult]:
        """Encloses the images of a rectangle, for so many iterations or until the area is passed.

        >>> henon.box(center=(0, 0), radius="2^-1000", bits=1000).result.iterations
        1652
        """
        settings = read.settings_of(options)
        study = read.study_of(
            options, settings, center=center, radius=radius, iterations=iterations, area=area
        )
        unused.note_for_methods(options, study.methods)
        return solved(BoxExercise(study=study, digits=places(digits)), solve_box, settings)

    @staticmethod
    def picture(
        *,
        show: studies.Show = "all",
        center: tuple[object, object] = (0, 0),
        radius: object = None,
        iterations: int | None = None,
        resolution: int | None = None,
        digits: int | None = None,
        **options: Unpack[StudyOptions],
    ) -> Solution[studies.PictureResult]:
        """The stages of one iteration, the attractor, and the images of a rectangle."""
        settings = read.settings_of(options)
        show = one_of("--show", show, get_args(studies.Show))
        given = {**options, "radius": radius, "iterations": iterations, "resolution": resolution}
        if radius is None:
            radius, radius_y = _STAGE_RADII if show == "stages" else _IMAGE_RADII
            options = {"radius_y": radius_y, **options}
        count = _IMAGES if iterations is None else iterations
        study = read.study_of(options, settings, center=center, radius=radius, iterations=count)
        # Sweeping to degree 0 would leave no bend to see, and splitting too many symbols to cut.
        if given.get("sweep_to") is None:
            is_short = (study.iterations or 0) <= _IMAGES
            study = replace(study, sweep_to=_FULL_DEGREE if is_short else _QUICK_DEGREE)
        if given.get("split") is None and study.split_above is None:
            study = replace(study, split_above=read.constant(_PICTURE_THRESHOLD, settings))
        parts = _RESOLUTION if resolution is None else resolution
        parts = read.bounded("--resolution", parts, 1, limits.HENON_RESOLUTION)
        unused.note_for_picture(given, show, study.methods)
        unused.note_digits(digits, "picture")
        exercise = studies.PictureExercise(study=study, show=show, resolution=parts)
        return solved(exercise, solve_picture, settings)

    @staticmethod
    def trap(
        *,
        corner: Sequence[tuple[object, object]] | None = None,
        a: object = A,
        b: object = B,
        digits: int = 6,
        **options: Unpack[Options],
    ) -> Solution[TrapResult]:
        """Whether a convex polygon maps into itself, and the fixed points.

        >>> henon.trap().result.trapped
        True
        """
        settings = Settings.of(options)
        if corner is not None and (not isinstance(corner, Sequence) or len(corner) < 3):
            raise InputError("henon.refused.corners")
        limits.require_within(len(corner or ()), limits.HENON_CORNERS, "henon.limit.corners")
        reading = settings if corner else replace(settings, decimal="point")
        exercise = TrapExercise(
            a=read.constant(a, settings),
            b=read.constant(b, settings),
            corners=tuple(read.point("--corner", pair, reading) for pair in corner or CORNERS),
            digits=places(digits),
        )
        return solved(exercise, solve_trap, settings)

    @staticmethod
    def lyapunov(
        *,
        center: tuple[object, object] = (0, 0),
        radius: object = None,
        iterations: int | None = None,
        area: object = None,
        digits: int | None = None,
        **options: Unpack[StudyOptions],
    ) -> Solution[studies.LyapunovResult]:
        """How fast near orbits part, and how many bits each method loses in an iteration.

        `radius` may be a list of distances. The first is that of the rectangle.
        """
        settings = read.settings_of(options)
        if radius is None:
            radius = f"2^-{read.bit_count(options.get('bits') or 100)}"
        radii = radius if isinstance(radius, list | tuple) and radius else [radius]
        limits.require_within(len(radii), limits.HENON_DISTANCES, "henon.limit.distances")
        distances = [read.size("--radius", one, settings, zero_allowed=False) for one in radii]
        options = {"method": get_args(Method), **options}
        study = read.study_of(
            options, settings, center=center, radius=radii[0], iterations=iterations, area=area
        )
        if iterations is None:  # a map that is not chaotic would never pass the area
            bits = max([study.bits, *map(bits_for_radius, distances[1:])])
            study = replace(study, iterations=min(3 * bits, limits.HENON_ITERATIONS))
        unused.note_for_methods(options, study.methods)
        unused.note_digits(digits, "lyapunov")
        exercise = studies.LyapunovExercise(study=study, further=tuple(distances[1:]))
        return solved(exercise, solve_lyapunov, settings)

    @staticmethod
    def partition(
        *,
        center: tuple[object, object],
        radius: object,
        iterations: int,
        area: object = None,
        lookback: int = 4,
        workers: int | None = None,
        executor: Executor | None = None,
        digits: int | None = None,
        **options: Unpack[StudyOptions],
    ) -> Solution[studies.PartitionResult]:
        """Cuts a rectangle until every piece lasts so many iterations."""
        from exactschool.topics.henon.partition import solve_partition

        settings = read.settings_of(options)
        count = read.iteration_count(iterations, 1)
        study = read.study_of(
            options, settings, center=center, radius=radius, iterations=count, area=area
        )
        lookback = read.bounded("--lookback", lookback, 1, limits.HENON_ITERATIONS)
        unused.note_for_methods(options, study.methods)
        unused.note_digits(digits, "partition")
        solver = partial(solve_partition, workers=_workers(executor, workers))
        return solved(studies.PartitionExercise(study=study, lookback=lookback), solver, settings)

    @staticmethod
    def batch(
        file: PathLike | Sequence[Mapping[str, Any]],
        *,
        a: object = A,
        b: object = B,
        encoding: str | None = None,
        workers: int | None = None,
        executor: Executor | None = None,
        digits: int = 6,
        **options: Unpack[Options],
    ) -> Solution[studies.BatchResult]:
        """The runs of a JSON file, or of a list of dictionaries. It also has the format "csv".

        After Ctrl-C or the time limit, it returns with the runs that have finished.
        """
        from exactschool.api.henon.batch import BATCH_FORMATS, run_batch
        from exactschool.api.henon.batch_file import read_entries

        settings = Settings.of(options, BATCH_FORMATS)
        team = _workers(executor, workers)
        parameters = read.constant(a, settings), read.constant(b, settings)
        entries = read_entries(file, encoding, *parameters, places(digits), settings)
        return run_batch(studies.BatchExercise(entries=entries), team, settings)


def _workers(executor: Any, count: object) -> Workers:
    from exactschool.topics.henon.parallel import Workers

    if hasattr(executor, "get_executor"):  # a Dask client
        executor = executor.get_executor()
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError("henon.refused.executor")
    if count is None:
        return Workers(executor)
    return Workers(executor, read.bounded("--workers", count, 1, limits.WORKERS))


henon = HenonCommands()

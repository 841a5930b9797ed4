"""What the pictures of the map rest on."""

from collections.abc import Iterator

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.models.henon_map import Henon
from exactschool.log.henon.studies import (
    Attractor,
    Images,
    ModelImages,
    ModelSnapshot,
    Outline,
    PictureExercise,
    Snapshot,
    Stages,
)
from exactschool.log.henon.study import Method, Study
from exactschool.log.henon.trap import CORNERS
from exactschool.log.step import Recorder
from exactschool.progress import progress
from exactschool.topics.henon.enclosures import outline, start_of
from exactschool.topics.henon.model_picture import equal_parts, snapshot
from exactschool.topics.henon.pair import Pair
from exactschool.topics.henon.trap import bounds, clearance, edge_images, lowest_point, side_forms

_IMAGES = 5  # beside the start
_LARGEST_SHOWN = 4  # the area of one part; a larger one would hide all others
_FARTHEST_SHOWN = 1_000_000


def solve_picture(exercise: PictureExercise, log: Recorder) -> None:
    study = exercise.study
    if exercise.show in ("all", "stages"):
        log.add(Stages())
    if exercise.show in ("all", "attractor"):
        log.add(Attractor(_is_trapped(study.henon())))
    if exercise.show in ("all", "images"):
        trapped = _is_trapped(study.henon())
        for method in study.methods:
            if method in ("frame", "interval"):  # their finished sets are plain rectangles
                log.add(Images(method, _covers(study, method, exercise.resolution), trapped))
            else:
                covers = tuple(_model_covers(study, method, exercise.resolution))
                log.add(ModelImages(method, covers, trapped))


def _is_trapped(henon: Henon) -> bool:
    corners = [(Interval(x), Interval(y)) for x, y in CORNERS]
    _, forms = side_forms(corners)
    images = edge_images(henon, corners)
    quadratics = [bounds(clearance(form, x, y))[0] for x, y in images for form in forms]
    return all(q(lowest_point(q)) > 0 for q in quadratics)


def _covers(study: Study, method: Method, resolution: int) -> tuple[Snapshot, ...]:
    shown: dict[int, list[Outline]] = {n: [] for n in _shown_iterations(study)}
    across, up = (equal_parts(side, resolution) for side in study.start())
    with progress("henon.progress.pieces", resolution**2) as report:
        for part in ((x, y) for x in across for y in up):
            enclosure, in_sight = start_of(study, method, part), True
            for n, outlines in shown.items():
                while in_sight and enclosure.iteration < n:
                    limits.check_time()
                    enclosure = enclosure.image()
                    x, y = enclosure.rectangle()
                    near = max(x.magnitude, y.magnitude) < _FARTHEST_SHOWN
                    in_sight = near and x.width * y.width < _LARGEST_SHOWN
                outlines.append(outline(enclosure) if in_sight else ())
            limits.check_time()
            report(len(shown[0]))
    return tuple(Snapshot(n, tuple(outlines)) for n, outlines in shown.items())


def _model_covers(study: Study, method: Method, resolution: int) -> Iterator[ModelSnapshot]:
    pair, in_sight = start_of(study, method), True
    assert isinstance(pair, Pair)
    for n in _shown_iterations(study):
        while in_sight and pair.iteration < n:
            limits.check_time()
            pair = pair.image()
            in_sight = all(side.magnitude < _FARTHEST_SHOWN for side in pair.rectangle())
        yield snapshot(pair, resolution) if in_sight else ModelSnapshot(n, 0, 1, ((),))


def _shown_iterations(study: Study) -> list[int]:
    return sorted({(study.iterations or 0) * k // _IMAGES for k in range(_IMAGES + 1)})

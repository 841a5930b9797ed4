"""How fast near orbits part, beside how fast each method's enclosure grows."""

from typing import Literal

from gmpy2 import mpq, mpz

from exactschool import limits
from exactschool.arithmetic.interval import Interval
from exactschool.arithmetic.rational import floor_scaled, round_down
from exactschool.arithmetic.scientific import rough_log, size_text
from exactschool.formula.reading.reader import Reading
from exactschool.log.henon.box import Run
from exactschool.log.henon.studies import Estimate, LyapunovExercise, Separation
from exactschool.log.henon.study import Study, bits_for_radius, enclosed, henon_map
from exactschool.log.step import Recorder
from exactschool.topics.henon.box import iterate, samples
from exactschool.topics.henon.orbit import orbit

_ITERATIONS = 100_000  # of the estimate
_BITS = 64
_MOST_DISTANCES = 200
_FAR = 2**_BITS


def solve_lyapunov(exercise: LyapunovExercise, log: Recorder) -> None:
    study = exercise.study
    for number, distance in enumerate(exercise.first_distances()):
        log.add(Separation(_distances(study, distance), number))
    log.add(Estimate(_ITERATIONS, _exponent(study)))
    for method in study.methods:
        outcome, kept = iterate(study, method)
        log.add(Run(outcome, samples(kept)))
        if outcome.stopped == "time":
            limits.check_time()


def _distances(study: Study, first_distance: Reading) -> tuple[tuple[int, str], ...]:
    """Of the orbits of the center and of a point to its right, unless one of them escapes."""
    last = study.iterations or 0
    bits = 2 * max(study.bits, bits_for_radius(first_distance)) + last + _BITS
    henon = henon_map(study.a, study.b, bits)
    x, y, radius = (enclosed(part, bits) for part in (*study.center, first_distance))
    orbits = zip(*(orbit(henon, start, y, bits, bits) for start in (x, x + radius)), strict=True)
    found: list[tuple[int, mpq]] = []
    stride = 1
    for n, (first, second) in enumerate(orbits):
        limits.check_time()
        dx, dy = (abs(p - q) for p, q in zip(first, second, strict=True))
        distance = Interval(max(dx.lower, dy.lower), max(dx.upper, dy.upper))
        if distance.width > distance.lower / 1000:
            break
        ends = n == last or max(first[0].magnitude, second[0].magnitude) > _FAR
        if ends or n % stride == 0:
            found.append((n, distance.upper))
        if ends:
            break
        if len(found) > _MOST_DISTANCES:
            found, stride = found[::2], 2 * stride
    return tuple((n, size_text(distance)) for n, distance in found)


def _exponent(study: Study) -> mpq | Literal["-inf"] | None:
    """Carries a tangent vector along a rounded orbit, and counts the bits by which it grows."""
    henon, (start_x, start_y) = study.henon(), study.start()
    a, b, x, y = (floor_scaled(v.center, _BITS) for v in (henon.a, henon.b, start_x, start_y))
    one = mpz(1) << _BITS
    u, v, growth = one, one, 0
    for _ in range(_ITERATIONS):
        limits.check_time()
        ax = a * x >> _BITS
        u, v = (v << _BITS) - 2 * ax * u, b * u
        x, y = one + y - (ax * x >> _BITS), b * x >> _BITS
        if x.bit_length() > 2 * _BITS:
            return None
        if not (u or v):
            return "-inf"
        spare = max(u.bit_length(), v.bit_length()) - _BITS
        u, v = (u >> spare, v >> spare) if spare > 0 else (u << -spare, v << -spare)
        growth += spare - _BITS
    return round_down(growth * rough_log(mpq(2)) / _ITERATIONS, 20)

"""Every size and time limit."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from exactschool.errors import LimitError, OutOfTimeError

TERM_LENGTH = 500_000
NESTING = 200
FACTORIALS = 100_000  # the sum of their arguments in one term
DEGREE = 2_000
RATIONAL_FUNCTION_DEGREE = 100
FACTORING_DEGREE = 100  # for `factor`, and for non-real roots
LARGEST_PROVED_PRIME = 3 * 10**23  # in a proof that a polynomial is irreducible
NONREAL_DIGITS = 10_000
DIGITS = 1_000_000
NUMBER_BITS = 3_321_929  # of the largest number with DIGITS digits
POLYNOMIAL_DIGITS = 30_000_000  # of all coefficients together, once multiplied out
SQUARE_ROOTS = 20  # that do not depend on each other, in the work on one conic
CONIC_ELEMENTS = 24  # given in place of an equation
TERM_PRODUCTS = 60_000  # in one product of polynomials in x and y
HENON_ITERATIONS = 100_000
HENON_BITS = 100_000
HENON_PIECES = 300_000  # of a partition
HENON_CORNERS = 24
HENON_RESOLUTION = 200
HENON_RUNS = 10_000  # in a batch
WORKERS = 256
MODEL_SYMBOLS = 1_000  # to keep; also the degree to sweep to
MODEL_ORDER = 100  # of a function of a Taylor model
MODEL_RECTANGLES = 8_000  # in one picture of a model, unless two symbols alone need more
HENON_DISTANCES = 12
MODEL_PRODUCTS = 1_000_000  # of terms, in one product of Taylor models
COMPARISON_BITS = 1 << 16  # spent on comparing two reals that may be equal
SERIES_BITS = 1 << 24  # of an exact partial sum
REAL_SPARE_BITS = 1 << 20  # of working precision, beyond that which is asked of a real
PROMISED_ZEROS = 10_000
RELATIONS = 50  # in one statement
CALCULUS_PARTS = 2_000  # of a term that is differentiated, or whose limit is sought
FAMILY_DEGREE = 8  # in the variable, and in the parameter
FAMILY_DIGITS = 40  # of a number beside a parameter; factoring longer ones cannot be interrupted
FAMILY_PARTS = 2_000  # of a term with a parameter
DERIVATIVE_ORDER = 20
SET_PARTS = 10_000  # of a repeating set, within one interval
FILE_BYTES = 100_000_000
CROWDED_VALUES = 1_000_000  # in a JSON file, if they are tiny
SHEET_EXERCISES = 10_000
SHEET_ROWS = 100_000  # of a table, with those that are passed over
SHEET_LINE_LENGTH = 4 * TERM_LENGTH
ANSWER_LENGTH = 10_000
WORKING_LINES = 500
WORKING_LINE_LENGTH = 2_000
WORKING_LENGTH = 100_000
DEFAULT_TIMEOUT = 120
PAGE_TIMEOUT = 30
PAGE_LINE_LENGTH = 2_000
PAGE_QUERY_BYTES = 32_000  # of an address
PAGE_REQUEST_BYTES = 1_000_000
PAGE_QUEUE = 60  # requests that wait for a worker
PAGE_WORKER_BYTES = 1_500_000_000

_FRAMES_PER_NESTING = 60

Deadline = tuple[float, float] | None  # when, by the monotonic clock, and after how many seconds
_deadline: ContextVar[Deadline] = ContextVar("deadline", default=None)
# Told of every change, so that the command line can enforce a limit from outside.
deadline_listener: ContextVar[Callable[[Deadline], None]] = ContextVar(
    "deadline_listener", default=lambda deadline: None
)


def require_within(size: int, limit: int, key: str, **values: object) -> None:
    """Refuse a size past its limit; the catalogue entry `key` names the limit."""
    if size > limit:
        shown = f"{limit:_}".replace("_", " ") if limit > 9999 else limit
        raise LimitError(key, limit=shown, **values)


def make_room_for_nesting() -> None:
    """Let recursive functions walk a term of the greatest nesting. Never lowers Python's limit."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000 + NESTING * _FRAMES_PER_NESTING))


@contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Let `check_time` raise in this thread after so many seconds. An earlier outer limit stays."""
    limit = _deadline.get()
    if seconds is not None and (limit is None or time.monotonic() + seconds < limit[0]):
        limit = (time.monotonic() + seconds, seconds)
    token = _deadline.set(limit)
    try:
        deadline_listener.get()(limit)
        yield
    finally:
        _deadline.reset(token)
        deadline_listener.get()(_deadline.get())


def seconds_left() -> float | None:
    limit = _deadline.get()
    return None if limit is None else limit[0] - time.monotonic()


def check_time() -> None:
    """Call this in every loop whose length depends on the input."""
    limit = _deadline.get()
    if limit is not None and time.monotonic() > limit[0]:
        raise OutOfTimeError("limits.time", seconds=f"{limit[1]:g}")

"""Checks a working: each line follows from the one before, and no solution is lost."""

from exactschool.checker.working import (  # noqa: F401 (they register their checks)
    bounds,
    endings,
    lines,
    periods,
    proofs,
    sign_table,
    splits,
)

"""Checks the logs of `henon`. Of a long computation, it says which part is left unproved."""

from exactschool.checker.henon import box, orbit, studies, trap  # noqa: F401 (they register)

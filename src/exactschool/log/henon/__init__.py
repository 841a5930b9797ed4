"""The steps and the results of `henon`."""

from exactschool.log.henon import box, orbit, studies, trap  # noqa: F401 (they register)

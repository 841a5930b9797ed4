"""Checks derivatives."""

from exactschool.checker.derivative.rules import check_derivative as check_derivative

# It needs the checks of limits, which in turn need `rules`.
PARTS = ("exercise",)

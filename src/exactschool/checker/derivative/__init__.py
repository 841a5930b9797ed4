"""Checks derivatives."""

from exactschool.checker.derivative.rules import check_derivative as check_derivative

"""Checks limits."""

from exactschool.checker.lim.working import check_limit as check_limit

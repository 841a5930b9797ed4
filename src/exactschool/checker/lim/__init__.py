"""Checks limits."""

from exactschool.checker.lim import exercise  # noqa: F401 (it registers its checks)
from exactschool.checker.lim.working import check_limit as check_limit

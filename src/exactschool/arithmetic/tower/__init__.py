"""Exact arithmetic with square roots of any depth, over the rationals and constants such as π."""

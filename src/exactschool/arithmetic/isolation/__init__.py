"""Bounds, counts and narrows the real roots of a polynomial."""

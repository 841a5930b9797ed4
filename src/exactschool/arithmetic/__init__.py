"""Exact numbers, intervals and polynomials. Silent and pure."""

"""Computable reals, and the enclosures of elementary functions that they rest on."""

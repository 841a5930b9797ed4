"""Turns a log into words, tables and figures. It does no mathematics of its own."""

"""Solves school and university exercises exactly, and shows every step."""

"""Reads what a student wrote, and compares it with a verified result."""

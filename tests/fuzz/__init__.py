"""Fuzzing of our own readers: any input must end in a result, or in one of our errors."""

"""The solvers. Each finds the answer to one kind of exercise, and records its steps."""

"""What runs in the worker processes. Each job takes and returns plain data."""

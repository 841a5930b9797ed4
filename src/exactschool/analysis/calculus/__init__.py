"""A term as a function: its domain, its derivatives, and how it behaves near a point."""

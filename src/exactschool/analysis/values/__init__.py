"""Enclosures, exact signs and exact values of terms."""

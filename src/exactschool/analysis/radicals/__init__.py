"""Constant terms as numbers in a tower of square roots, and back as simplified radicals."""

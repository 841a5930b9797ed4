"""The simplifier: constant terms as numbers in a tower of roots, and back as closed forms."""

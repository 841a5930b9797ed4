"""Lays a formula out as boxes, and prints those as text, LaTeX, MathML or Typst."""

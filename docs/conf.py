project = "exactschool"
author = "The exactschool authors"
copyright = author
extensions = ["myst_parser", "exactschool.sphinxext"]
html_theme = "furo"
exclude_patterns = ["_build"]
myst_heading_anchors = 3

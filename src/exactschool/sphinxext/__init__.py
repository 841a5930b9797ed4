"""The Sphinx extension: the directive and the role `exactschool`."""

import zlib
from typing import Any

from sphinx.application import Sphinx

from exactschool import __version__
from exactschool.present.writers.latex import PACKAGES
from exactschool.sphinxext.epub import declare_mathml
from exactschool.sphinxext.reading import AnswerRole, ExerciseDirective
from exactschool.sphinxext.writing import add_style_sheet, declare_heading_signs, typeset_exercises

_NODES = 2  # counts the forms of our nodes, which Sphinx keeps between builds


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("exactschool", ExerciseDirective)
    app.add_role("exactschool", AnswerRole())
    app.connect("builder-inited", add_style_sheet)
    app.connect("doctree-resolved", declare_heading_signs)
    app.connect("doctree-resolved", typeset_exercises)
    app.connect("build-finished", declare_mathml)
    for package in PACKAGES:
        app.add_latex_package(package)
    return {
        "version": __version__,
        "env_version": zlib.crc32(f"{__version__} {_NODES}".encode()),  # or else solve again
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }

"""The Sphinx extension: the directive and the role `exactschool`."""

import zlib

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from exactschool import __version__
from exactschool.present.writers.latex import PACKAGES
from exactschool.sphinxext.reading import AnswerRole, ExerciseDirective
from exactschool.sphinxext.writing import add_style_sheet, typeset_exercises


def setup(app: Sphinx) -> ExtensionMetadata:
    app.add_directive("exactschool", ExerciseDirective)
    app.add_role("exactschool", AnswerRole())
    app.connect("builder-inited", add_style_sheet)
    app.connect("doctree-resolved", typeset_exercises)
    for package in PACKAGES:
        app.add_latex_package(package)
    return {
        "version": __version__,
        "env_version": zlib.crc32(__version__.encode()),  # a new version solves every page again
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }

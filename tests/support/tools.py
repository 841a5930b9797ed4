"""Outside programs: a test that needs one skips for a user, and fails in CI."""

import os
import shutil
import sys
from pathlib import Path

import pytest

from exactschool.errors import InputError
from exactschool.present.fonts import chinese_font

COMMAND = str(Path(sys.executable).with_name("exactschool"))


def missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def program(name):
    return shutil.which(name) or missing(name)


def need_font_for(lang):
    if lang == "zh":
        try:
            chinese_font()
        except InputError:
            missing("a Chinese font")

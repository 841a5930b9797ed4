"""The package runs from outside the checkout, with nothing but its declared dependencies."""

import shutil
import subprocess
import sys
import venv

from support import ROOT
from support.tools import program


def call(*words, folder):
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_from_a_wheel_and_from_a_git_url(tmp_path):
    source, git = tmp_path / "source", program("git")
    shutil.copytree(ROOT / "src", source / "src", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Copy"]):
        call(git, *words, folder=source)
    call(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", source, folder=tmp_path)
    venv.create(tmp_path / "venv", with_pip=True)
    scripts = tmp_path / "venv" / ("Scripts" if sys.platform == "win32" else "bin")
    install = [scripts / "python", "-m", "pip", "install", "-q", "--no-compile"]
    for origin in (
        [*tmp_path.glob("*.whl")],
        ["--force-reinstall", "--no-deps", f"git+{source.as_uri()}"],
    ):
        call(*install, *origin, folder=tmp_path)
        assert "2,094551" in call(
            scripts / "exactschool", "roots", "x^3 - 2x - 5", "--lang", "de", folder=tmp_path
        )
        for name in ("page.html", "page.pdf"):
            call(
                scripts / "exactschool",
                "practice",
                "curve",
                "--count",
                "1",
                "--solutions",
                "worked",
                "-o",
                name,
                folder=tmp_path,
            )
        assert list((tmp_path / "venv").rglob("exactschool/py.typed"))

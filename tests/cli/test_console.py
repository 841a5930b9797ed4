import io
import sys

from exactschool.cli import console


class Terminal(io.StringIO):
    encoding = "utf-8"

    def isatty(self):
        return True


def test_a_progress_bar_on_a_terminal(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(console, "_QUIET_SECONDS", -1)
    with console.progress_bars("en")("sheet.progress.writing", 4) as report:
        report(1)
        report(3)
    assert "Writing" in terminal.getvalue() and "1/4" in terminal.getvalue()

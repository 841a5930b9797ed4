"""A sheet for 30 groups with worked solutions as one PDF, a long working, and how times grow."""

import time

from harness import Row, peak_megabytes, seconds

import exactschool

LINES = [f"{topic} random --level 2" for topic in ("roots", "divide", "solve", "curve", "conic")]


def pdf_seconds(groups):
    start = time.process_time()
    exactschool.sheet(LINES, groups=groups, seed=1, solutions="worked").render("pdf")
    return time.process_time() - start


def working_seconds(count):
    """Each line differs from all others, and the middle one is wrong."""
    lines = [f"{k}x^2 - {5 * k}x + {6 * k + (k == count // 2)} = 0" for k in range(1, count + 1)]
    return seconds(lambda: exactschool.check("solve", "x^2 - 5x + 6 = 0", working=lines))


def rows():
    yield Row("A working of 500 lines", "50 lines", working_seconds(500), working_seconds(50), 12)
    pdf_seconds(1)  # loads the modules and the fonts
    few, many = pdf_seconds(3), pdf_seconds(30)
    code = f"exactschool.sheet({LINES}, groups=30, seed=1, solutions='worked').render('pdf')"
    task = "30 groups of 5, worked, as PDF"
    yield Row(task, "3 groups of 5", many, few, 12, peak_megabytes(code), 1000)

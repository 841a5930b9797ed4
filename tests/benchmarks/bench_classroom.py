"""A sheet for 30 groups with worked solutions as one PDF, and how its time grows."""

import time

from harness import Row, peak_megabytes

import exactschool

LINES = [f"{topic} random --level 2" for topic in ("roots", "divide", "solve", "curve", "conic")]


def pdf_seconds(groups):
    start = time.process_time()
    exactschool.sheet(LINES, groups=groups, seed=1, solutions="worked").render("pdf")
    return time.process_time() - start


def rows():
    pdf_seconds(1)  # loads the modules and the fonts
    few, many = pdf_seconds(3), pdf_seconds(30)
    code = f"exactschool.sheet({LINES}, groups=30, seed=1, solutions='worked').render('pdf')"
    task = "30 groups of 5, worked, as PDF"
    yield Row(task, "3 groups of 5", many, few, 12, peak_megabytes(code), 1000)

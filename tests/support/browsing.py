"""Debian's Chromium, driven through Playwright."""

from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from support.tools import program

PHONE = {"width": 360, "height": 700}
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@contextmanager
def chromium():
    path = program("chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*_QUIET, "--disable-gpu"])


def scrolls_sideways(page):
    return page.evaluate(
        "document.documentElement.scrollWidth > document.documentElement.clientWidth"
    )

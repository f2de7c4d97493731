"""Finds the browser for the tests and for the README's picture."""

import shutil

# The headless shell is the same engine, and opens a page faster.
NAMES = ("chromium-headless-shell", "chromium", "chromium-browser")


def find_chromium():
    """The path of the program, or None."""
    return next(filter(None, map(shutil.which, NAMES)), None)

"""The README's picture: python tests/report/screenshot.py build/report docs/report.png"""

import sys
from pathlib import Path

from chromium import find_chromium
from playwright.sync_api import sync_playwright


def main(report, picture):
    chromium = find_chromium()
    index = Path(report, "index.html").resolve()
    if chromium is None:
        sys.exit("There is no chromium on PATH.")
    if not index.exists():
        sys.exit(f"There is no {index}: run `make check` first.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": 1360, "height": 900}, offline=True)
        page.goto(index.as_uri())
        page.evaluate("document.fonts.ready")
        page.screenshot(path=picture)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])

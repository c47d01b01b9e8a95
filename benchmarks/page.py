"""From a slider's move to painted charts, in Chromium."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

from benchmarks.figures import Figure
from tests.harness import chromium, serving

MOVES, WARM_UP = 45, 5
# Within these moves no axis has to grow, as during a drag.
LINK = "/?dataset=wpp2024-sgp&tfr=0.8@2035,follow"


@contextmanager
def opened(browser: Browser, url: str) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(path=Path(__file__).with_name("probes.js"))
        page.goto(url)
        page.wait_for_function("document.querySelectorAll('.js-plotly-plot:has(.trace)').length === 4")
        yield page


def slide(page: Page, slider: int = 0, charts: int = 4) -> list[float]:
    probe = f"slider => probes.slide(slider, {MOVES}, {charts})"
    return page.get_by_role("slider").nth(slider).evaluate(probe)[WARM_UP:]


def measure() -> Iterator[Figure]:
    with chromium() as browser:
        with serving([sys.executable, "-m", "benchmarks.plain_app"]) as server, opened(browser, server.url) as page:
            plain = float(np.median(slide(page)))
        with serving() as server, opened(browser, server.url + LINK) as page:
            ours, slowest = np.percentile(slide(page), [50, 95])
    yield Figure("Slider to four painted charts, uncached, median", ours, "ms", at_most=100)
    yield Figure("  95th percentile", slowest, "ms", at_most=150)
    yield Figure("  a plain plotly.express callback, median", plain, "ms")
    yield Figure("  faster by", plain / ours, "times", at_least=3)

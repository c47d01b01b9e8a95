"""From a slider's move to painted charts, in Chromium."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from playwright.sync_api import Browser, Page

from benchmarks.figures import Figure
from popdash.links.options import OVERVIEW_CHARTS
from tests.harness import chromium, serving, settle

MOVES, WARM_UP = 45, 5
# Within these moves no axis has to grow, as during a drag.
LINK = "/?dataset=wpp2024-sgp&tfr=0.8@2035,follow"


@contextmanager
def opened(browser: Browser, url: str, charts: int = len(OVERVIEW_CHARTS)) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.add_init_script(path=Path(__file__).with_name("probes.js"))
        page.goto(url)
        page.wait_for_function(f"() => document.querySelectorAll('.js-plotly-plot:has(.trace)').length === {charts}")
        yield page


def await_preview(page: Page) -> None:
    page.get_by_role("slider").first.hover()
    page.wait_for_selector("body.has-preview")


def slide(
    page: Page, slider: int = 0, charts: int = len(OVERVIEW_CHARTS), moves: int = MOVES, first: int = 0
) -> list[float]:
    probe = f"slider => probes.slide(slider, {moves}, {first}, {charts})"
    return page.get_by_role("slider").nth(slider).evaluate(probe)[WARM_UP:]


def delayed_drag(page: Page) -> tuple[float, int]:
    """Paints a second and requests in all, during a four-second drag with 80 ms added to every request."""
    await_preview(page)
    requests: list[object] = []
    page.on("request", lambda request: requests.append(request))
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    conditions = {"offline": False, "latency": 80, "downloadThroughput": -1, "uploadThroughput": -1}
    network.send("Network.emulateNetworkConditions", conditions)
    slider = page.get_by_role("slider").first
    slider.hover(position={"x": 40, "y": 14})
    page.mouse.down()
    paints = slider.evaluate("slider => probes.drag(slider, 4, 45)")
    page.mouse.up()
    settle(page)
    assert f"tfr={slider.input_value()}@" in page.url, "The drag did not end on its last value."
    return paints, len(requests)


def transferred_kb(page: Page) -> float:
    settle(page)
    return page.evaluate("performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)") / 1000


def measure() -> Iterator[Figure]:
    with chromium() as browser:
        with serving([sys.executable, "-m", "benchmarks.plain_app"]) as server, opened(browser, server.url, 4) as page:
            plain = float(np.median(slide(page, charts=4)))
        with serving() as server:
            with opened(browser, server.url + LINK) as page:
                await_preview(page)
                ours, slowest = np.percentile(slide(page), [50, 95])
                year = np.percentile(slide(page, slider=3, charts=1, first=1, moves=35), 95)
                bare = float(np.median(page.evaluate(f"probes.redraw({MOVES})")[WARM_UP:]))
            with opened(browser, server.url + LINK) as page:
                paints, requests = delayed_drag(page)
            # India has the longest numbers.
            with opened(browser, f"{server.url}/?dataset=wpp2024-ind&tfr=2") as page:
                first = transferred_kb(page)
                later = []
                for query in ("dataset=wpp2024-ind&tfr=2", "dataset=wpp2024-sgp&tfr=2", "dataset=wpp2024-ind&tfr=2.1"):
                    page.goto(f"{server.url}/?{query}")
                    later.append(transferred_kb(page))
    yield Figure("Slider to five painted charts, median", ours, "ms", at_most=100)
    yield Figure("  95th percentile", slowest, "ms", at_most=150)
    yield Figure("  a plain plotly.express callback with four, median", plain, "ms")
    yield Figure("  faster by", plain / ours, "times", at_least=4)
    yield Figure("  bare Plotly.react on the same charts, median", bare, "ms")
    yield Figure("  faster by", bare / ours, "times", at_least=3)
    yield Figure("Paints during a drag, with 80 ms of delay", paints, "a sec", at_least=25)
    yield Figure("  requests for that drag", requests, "", at_most=2)
    yield Figure("Year slider to painted pyramid, 95th percentile", year, "ms", at_most=60)
    yield Figure("First visit", first, "kB", at_most=1000)
    yield Figure("Second visit", later[0], "kB", at_most=100)
    yield Figure("  to a link not seen before: Singapore", later[1], "kB")
    yield Figure("  to a link not seen before: India", later[2], "kB")

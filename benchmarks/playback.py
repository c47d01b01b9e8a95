"""Whether ten minutes of playback grow the page's memory. It runs only when named: `make bench ARGS=playback`."""

from collections.abc import Iterator

from benchmarks.figures import Figure
from benchmarks.page import LINK, opened
from tests.harness import chromium, serving

WARM_UP_MINUTES, MINUTES = 1, 10
_KEEP_PLAYING = "setInterval(() => popdash.year.isPlaying() || popdash.year.togglePlay(), 100)"


def measure() -> Iterator[Figure]:
    with chromium() as browser, serving() as server, opened(browser, server.url + LINK) as page:
        devtools = page.context.new_cdp_session(page)

        def megabytes_after(minutes: float) -> float:
            page.wait_for_timeout(60_000 * minutes)
            devtools.send("HeapProfiler.collectGarbage")
            return devtools.send("Runtime.getHeapUsage")["usedSize"] / 1e6

        page.evaluate(_KEEP_PLAYING)
        before, after = megabytes_after(WARM_UP_MINUTES), megabytes_after(MINUTES)
    yield Figure("The page's heap after a minute of playback", before, "MB")
    yield Figure(f"  after {MINUTES} minutes more", after, "MB")
    yield Figure("  ratio", after / before, "times", at_most=1.05)

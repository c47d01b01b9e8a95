"""How soon the server answers, and in how much memory."""

import urllib.request
from collections.abc import Iterator

from benchmarks.figures import Figure, resident_mb
from tests.harness import serving


def measure() -> Iterator[Figure]:
    with serving() as server:
        urllib.request.urlopen(f"{server.url}/_screen?tfr=1.6").read()
        yield Figure("Server ready after", server.seconds_to_start, "s", at_most=3)
        yield Figure("Server's memory after one view", resident_mb(server.process.pid), "MB", at_most=300)

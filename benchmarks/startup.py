"""How soon the server answers, and in how much memory."""

import subprocess
import urllib.request
from collections.abc import Iterator

from benchmarks.figures import Figure
from tests.harness import serving


def measure() -> Iterator[Figure]:
    with serving() as server:
        urllib.request.urlopen(f"{server.url}/_screen?tfr=1.6").read()
        kilobytes = int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(server.process.pid)]))
        yield Figure("Server ready after", server.seconds_to_start, "s", at_most=3)
        yield Figure("Server's memory after one view", kilobytes / 1024, "MB", at_most=300)

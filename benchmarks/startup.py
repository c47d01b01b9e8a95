"""How soon the command and the server answer, and in how much memory."""

import subprocess
import sys
import timeit
import urllib.request
from collections.abc import Iterator

from benchmarks.figures import Figure, resident_mb
from tests.harness import serving


def _seconds(*arguments: str) -> float:
    command = [sys.executable, *arguments]
    return min(timeit.repeat(lambda: subprocess.run(command, check=True, capture_output=True), number=1, repeat=3))


def measure() -> Iterator[Figure]:
    whole = _seconds("-c", "import popdash; popdash.project")
    for label, *arguments in (
        ("import popdash", "-c", "import popdash"),
        ("popdash --version", "-m", "popdash", "--version"),
        ("popdash --help", "-m", "popdash", "--help"),
    ):
        yield Figure(f"{label}, as a share of loading the whole API", _seconds(*arguments) / whole, "", at_most=0.33)
    with serving() as server:
        urllib.request.urlopen(f"{server.url}/_screen?tfr=1.6").read()
        yield Figure("Server ready after", server.seconds_to_start, "s", at_most=3)
        yield Figure("Server's memory after one view", resident_mb(server.process.pid), "MB", at_most=300)

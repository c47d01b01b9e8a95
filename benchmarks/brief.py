"""How long a warm server takes to write a brief, and in how much memory. The slides are the baseline."""

import time
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from statistics import median
from urllib.parse import urlencode

import psutil

from benchmarks.figures import Figure, resident_mb
from tests.harness import serving

_REPEATS = 5
_FILES = {"Slides": "briefing.pptx", "Brief for Word": "brief.docx", "Brief as PDF": "brief.pdf"}


def _link(language: str, turn: int) -> str:
    """Six kept scenarios. Each turn has a new what-if, so that no cache holds its answer."""
    pins = [("pin", f"Fertility recovers, case {n}|tfr=1.{n}@2040") for n in range(1, 7)]
    levers = [("dataset", "wpp2024-jpn"), ("tfr", f"1.6{turn}@2035"), ("migration", "300000@2030")]
    return urlencode([*levers, *pins, ("lang", language)])


def _processes(server: psutil.Process) -> list[psutil.Process]:
    return [server, *server.children(recursive=True)]


def _cpu_seconds(server: psutil.Process) -> float:
    return sum(sum(each.cpu_times()[:4]) for each in _processes(server))


def _download(server: psutil.Process, url: str) -> tuple[float, float, float]:
    """Its seconds, the server's processor seconds, and the most memory that any one of its processes held."""
    started, cpu, processes, peak = time.perf_counter(), _cpu_seconds(server), _processes(server), 0
    with ThreadPoolExecutor(1) as pool:
        reply = pool.submit(lambda: urllib.request.urlopen(url).read())
        while not reply.done():
            with suppress(psutil.NoSuchProcess):  # a worker that holds too much is replaced
                peak = max(peak, *(each.memory_info().rss for each in processes))
            time.sleep(0.01)
        reply.result()
    return time.perf_counter() - started, _cpu_seconds(server) - cpu, peak / 2**20


def measure() -> Iterator[Figure]:
    for label, file in _FILES.items():
        seconds, megabytes = (3, 300) if file.startswith("brief.") else (float("inf"),) * 2
        with serving() as started:  # one for each format, so that none is charged with another's libraries
            server = psutil.Process(started.process.pid)
            for language in ("en", "ja"):
                urls = [f"{started.url}/_export/{file}?{_link(language, turn)}" for turn in range(1 + _REPEATS)]
                _cold, *warm = (_download(server, url) for url in urls)
                waits, cpu, peaks = zip(*warm, strict=True)
                yield Figure(f"{label} ({language}), slowest of {_REPEATS}", max(waits), "s", at_most=seconds)
                yield Figure("  processor time, median", median(cpu), "s")
                yield Figure("  peak memory of the largest process", max(peaks), "MB", at_most=megabytes)
            yield Figure("  the server and its worker together, afterwards", resident_mb(server.pid), "MB")

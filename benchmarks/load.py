"""Many visitors at once, through nginx, the replicas and Redis."""

import itertools
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from benchmarks.figures import Figure
from benchmarks.visitors import Visitor, crowd, meanwhile, status_of
from popdash.datasets.catalogue import countries
from tests.stack import Stack, deployed

PEOPLE, SECONDS = 50, 30


def _per_second(stack: Stack, path: Callable[[int], str], visitors: int, seconds: float = 5) -> float:
    numbers, deadline = itertools.count(), time.perf_counter() + seconds

    def ask(_index: int) -> None:
        visitor = Visitor(stack.url)
        while time.perf_counter() < deadline:
            if (status := visitor.get(path(next(numbers)))[0]) != 200:
                raise RuntimeError(f"Status {status}.")

    with ThreadPoolExecutor(visitors) as pool:
        list(pool.map(ask, range(visitors)))
    return next(numbers) / seconds


def _scenario(number: int) -> str:
    return f"api/v1/projection?dataset=wpp2024-jpn&tfr={1 + number / 1e5}@2035&e0=90@2050,follow&migration=300000@2035"


def _heavy_work(stack: Stack) -> Iterator[Callable[[], int]]:
    for dataset in itertools.cycle(countries()):
        for path in ("_screen?tab=research&_patient", "_screen?fan=on&_patient", "_export/workbook.xlsx?tfr=1.5"):
            yield partial(status_of, stack.url, f"{path}&dataset={dataset}")


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, deployed(Path(folder)) as stack:
        empty = _per_second(stack, lambda _number: "healthz", 8)
        cached, uncached = _per_second(stack, lambda _number: _scenario(0), 8), _per_second(stack, _scenario, 4)
        yield Figure("Cached scenarios a second", cached, "", at_least=500)
        yield Figure("  against an empty reply's", cached / empty, "times")
        yield Figure("Uncached scenarios a second", uncached, "", at_least=100)
        quiet, _errors = crowd(stack.url, range(PEOPLE), SECONDS)
        with meanwhile([_heavy_work(stack)], rest_seconds=1) as done:
            slowest, errors = crowd(stack.url, range(PEOPLE, 2 * PEOPLE), SECONDS)
        yield Figure(f"{PEOPLE} people sliding beside heavy work, 95th percentile", slowest, "ms", at_most=250)
        yield Figure("  against the same without it", slowest / quiet, "times")
        yield Figure("  errors", errors, "", at_most=0)
        yield Figure("  fits, fans and exports done meanwhile", done[200], "", at_least=3)

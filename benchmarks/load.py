"""Many visitors at once, through nginx, the replicas and Redis."""

import http.client
import itertools
import random
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import orjson

from benchmarks.figures import Figure
from popdash.datasets.catalogue import countries
from tests.stack import Stack, deployed

PEOPLE, SECONDS = 50, 30
_COUNTRIES = ("jpn", "sgp", "kor", "deu", "gbr")


class Visitor:
    """One connection, kept open as a browser's is."""

    def __init__(self, stack: Stack) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", stack.ports["nginx"], timeout=180)

    def get(self, path: str, encoding: str = "gzip") -> tuple[int, bytes]:
        self.connection.request("GET", f"/popdash/{path}", headers={"Accept-Encoding": encoding})
        reply = self.connection.getresponse()
        return reply.status, reply.read()


def _per_second(stack: Stack, path: Callable[[int], str], visitors: int, seconds: float = 5) -> float:
    numbers, deadline = itertools.count(), time.perf_counter() + seconds

    def ask(_index: int) -> None:
        visitor = Visitor(stack)
        while time.perf_counter() < deadline:
            if (status := visitor.get(path(next(numbers)))[0]) != 200:
                raise RuntimeError(f"Status {status}.")

    with ThreadPoolExecutor(visitors) as pool:
        list(pool.map(ask, range(visitors)))
    return next(numbers) / seconds


def _scenario(number: int) -> str:
    return f"api/v1/projection?dataset=wpp2024-jpn&tfr={1 + number / 1e5}@2035&e0=90@2050,follow&migration=300000@2035"


def _slide(stack: Stack, start: float, person: int) -> list[tuple[int, float]]:
    """As the page does it: the layout and the charts' templates come once."""
    visitor, chance = Visitor(stack), random.Random(person)
    link = f"_screen?dataset=wpp2024-{_COUNTRIES[person % len(_COUNTRIES)]}"
    screen = orjson.loads(visitor.get(link, "identity")[1])["screen"]
    held = ",".join(chart["key"] for chart in screen["charts"].values())
    link += f"&_held={held}&_layout={screen['settings']['layout'].replace(' ', '+')}&migration={1000 + person}@2035"
    replies, offset = [], chance.random()
    for second in range(SECONDS):
        time.sleep(max(0, start + second + offset - time.perf_counter()))
        status, _body = visitor.get(f"{link}&_edit=tfr%3D{chance.uniform(0.8, 2.5):.2f}")
        # From when it was due, so that a slow reply also counts against the next one.
        replies.append((status, time.perf_counter() - (start + second + offset)))
    return replies


def _work_hard(stack: Stack, stop: threading.Event) -> Counter[int]:
    visitor, statuses = Visitor(stack), Counter[int]()
    for dataset in itertools.cycle(countries()):
        for path in ("_screen?tab=research&_patient", "_screen?fan=on&_patient", "_export/workbook.xlsx?tfr=1.5"):
            if stop.wait(1):  # to look at the last result
                return statuses
            statuses[visitor.get(f"{path}&dataset={dataset}")[0]] += 1
    raise AssertionError


def _crowd(stack: Stack, *, with_heavy_work: bool) -> tuple[float, int, int]:
    stop = threading.Event()
    with ThreadPoolExecutor(PEOPLE + 1) as pool:
        heavy = pool.submit(_work_hard, stack, stop) if with_heavy_work else None
        people = pool.map(
            partial(_slide, stack, time.perf_counter() + 5),
            range(with_heavy_work * PEOPLE, (1 + with_heavy_work) * PEOPLE),
        )
        statuses, seconds = np.concatenate(list(people)).T
        stop.set()
    return 1000 * np.percentile(seconds, 95), int((statuses != 200).sum()), heavy.result()[200] if heavy else 0


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder, deployed(Path(folder)) as stack:
        empty = _per_second(stack, lambda _number: "healthz", 8)
        cached, uncached = _per_second(stack, lambda _number: _scenario(0), 8), _per_second(stack, _scenario, 4)
        yield Figure("Cached scenarios a second", cached, "", at_least=500)
        yield Figure("  against an empty reply's", cached / empty, "times")
        yield Figure("Uncached scenarios a second", uncached, "", at_least=100)
        quiet, _errors, _done = _crowd(stack, with_heavy_work=False)
        slowest, errors, done = _crowd(stack, with_heavy_work=True)
        yield Figure(f"{PEOPLE} people sliding beside heavy work, 95th percentile", slowest, "ms", at_most=250)
        yield Figure("  against the same without it", slowest / quiet, "times")
        yield Figure("  errors", errors, "", at_most=0)
        yield Figure("  fits, fans and exports done meanwhile", done, "", at_least=3)

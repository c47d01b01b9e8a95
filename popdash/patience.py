"""Slow results, which a hurried caller may go without. A slider's reply is hurried; an export is not."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Lock
from typing import TypeVar

from cachetools import LRUCache

from popdash.workload import HEAVY

Value = TypeVar("Value")
_skipped: ContextVar[list[Hashable] | None] = ContextVar("skipped", default=None)


@contextmanager
def hurrying(*, is_hurried: bool) -> Iterator[list[Hashable]]:
    """Gives a list of what was left out."""
    skipped: list[Hashable] = []
    token = _skipped.set(skipped if is_hurried else None)
    try:
        yield skipped
    finally:
        _skipped.reset(token)


def slow(most_kept: int) -> Callable[[Callable[..., Value]], Callable[..., Value | None]]:
    """Keeps a function's results. In a hurry, one that is not ready is None."""

    def decorate(function: Callable[..., Value]) -> Callable[..., Value | None]:
        kept: LRUCache[Hashable, Value] = LRUCache(most_kept)
        lock = Lock()

        def call(*arguments: Hashable) -> Value | None:
            with lock:
                if arguments in kept:
                    return kept[arguments]
            if (skipped := _skipped.get()) is not None:
                skipped.append(arguments)
                return None
            with HEAVY.entered():
                value = function(*arguments)
            with lock:
                kept[arguments] = value
            return value

        return call

    return decorate

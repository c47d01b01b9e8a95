"""Heavy results, which are kept, and which a hurried caller may go without. A slider's reply is hurried."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from pkgutil import resolve_name
from threading import Lock
from typing import Any, TypeVar

from cachetools import LRUCache

from popdash.background.queue import apart, turn

Value = TypeVar("Value")
_skipped: ContextVar[list[Hashable] | None] = ContextVar("skipped", default=None)
_may_skip = ContextVar("may_skip", default=False)
_kept_by_all: list[LRUCache[Hashable, Any]] = []
_lock = Lock()


class _NotReady(Exception):
    pass


@contextmanager
def hurrying(*, is_hurried: bool) -> Iterator[list[Hashable]]:
    """Gives a list of what was left out."""
    skipped: list[Hashable] = []
    token = _skipped.set(skipped if is_hurried else None)
    try:
        yield skipped
    finally:
        _skipped.reset(token)


@contextmanager
def if_ready() -> Iterator[None]:
    """In a hurry, the block ends at the first heavy result that is not ready."""
    token = _may_skip.set(True)
    try:
        yield
    except _NotReady:
        pass
    finally:
        _may_skip.reset(token)


def heavy(most_kept: int, *, is_urgent: bool = False) -> Callable[[Callable[..., Value]], Callable[..., Value]]:
    """Keeps the results of a module's function. A server has its worker calculate them, so they must pickle."""

    def decorate(function: Callable[..., Value]) -> Callable[..., Value]:
        kept: LRUCache[Hashable, Value] = LRUCache(most_kept)
        _kept_by_all.append(kept)

        @wraps(function)
        def call(*arguments: Hashable) -> Value:
            with _lock:
                if arguments in kept:
                    return kept[arguments]
            if _may_skip.get() and (skipped := _skipped.get()) is not None:
                skipped.append(arguments)
                raise _NotReady
            with turn(is_urgent=is_urgent):
                with _lock:
                    if arguments in kept:  # someone ahead in the queue asked for the same
                        return kept[arguments]
                value = apart(_call_unwrapped, f"{function.__module__}:{function.__qualname__}", arguments)
                with _lock:
                    kept[arguments] = value
            return value

        return call

    return decorate


def slow(most_kept: int) -> Callable[[Callable[..., Value]], Callable[..., Value | None]]:
    """As `heavy`, but in a hurry a result that is not ready is None."""

    def decorate(function: Callable[..., Value]) -> Callable[..., Value | None]:
        kept = heavy(most_kept)(function)

        @wraps(function)
        def call(*arguments: Hashable) -> Value | None:
            with if_ready():
                return kept(*arguments)
            return None

        return call

    return decorate


def forget_heavy_results() -> None:
    with _lock:
        for kept in _kept_by_all:
            kept.clear()


def _call_unwrapped(name: str, arguments: tuple[Hashable, ...]) -> Any:
    """pickle cannot name a function whose name now belongs to its wrapper."""
    function = resolve_name(name)
    return getattr(function, "__wrapped__", function)(*arguments)

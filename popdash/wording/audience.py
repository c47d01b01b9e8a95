"""The page says "your what-if" to its maker. A document is read by someone else."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_for_others = ContextVar("is_for_others", default=False)


@contextmanager
def for_others() -> Iterator[None]:
    token = _is_for_others.set(True)
    try:
        yield
    finally:
        _is_for_others.reset(token)


def addressed(to_the_maker: str, to_others: str = "") -> str:
    return to_others if _is_for_others.get() else to_the_maker

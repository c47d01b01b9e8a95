"""A server's one queue of heavy work. Outside a server's request, such work simply runs where it is called."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import partial
from threading import Condition, Semaphore
from typing import Any, TypeVar

from popdash.background.worker import Worker
from popdash.language import _, current_language, speaking

Value = TypeVar("Value")

MOST_WAITING = 24
LONGEST_WAIT_SECONDS = 120
MOST_AT_ONCE = 8
"""Of the requests outside the queue, since each takes memory."""
SERVER_THREADS = MOST_AT_ONCE + 1 + MOST_WAITING
"""Each request in the queue holds a thread, so these leave enough for the sliders."""
_LOOK_UP_SECONDS = 0.25


class Busy(Exception):
    """Nothing is wrong with the request, so it is no InputError: a link must not lose a lever over it."""


@dataclass(frozen=True, eq=False)
class Caller:
    """One request."""

    queue: "Queue"
    ticket: str = ""
    """By which its page asks how far it has got."""
    has_left: Callable[[], bool] = lambda: False


class Queue:
    """Whoever is first has the worker."""

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self._line: list[Caller] = []
        self._moved = Condition()
        self.outside = Semaphore(MOST_AT_ONCE)
        """A request holds this, except while it is in line."""

    def ahead_of(self, ticket: str) -> int | None:
        with self._moved:
            return max((place for place, caller in enumerate(self._line) if caller.ticket == ticket), default=None)

    @contextmanager
    def turn_of(self, caller: Caller, *, is_urgent: bool = False) -> Iterator[None]:
        if caller in self._line:  # it has its turn already
            yield
            return
        deadline = time.monotonic() + LONGEST_WAIT_SECONDS
        busy = Busy(_("The server is busy with other heavy work; try again in a moment."))
        with self._moved:
            if len(self._line) > MOST_WAITING:
                raise busy
            self._line.insert(1 if is_urgent else len(self._line), caller)
        self.outside.release()
        try:
            with self._moved:
                while self._line[0] is not caller:
                    self._moved.wait(_LOOK_UP_SECONDS)
                    if caller.has_left() or time.monotonic() > deadline:
                        raise busy
            yield
        finally:
            with self._moved:
                self._line.remove(caller)
                self._moved.notify_all()
            self.outside.acquire()


current_caller: ContextVar[Caller | None] = ContextVar("caller", default=None)


@contextmanager
def turn(*, is_urgent: bool = False) -> Iterator[None]:
    """Waits for the worker, and keeps it. An urgent caller waits only for the job in hand."""
    if caller := current_caller.get():
        with caller.queue.turn_of(caller, is_urgent=is_urgent):
            yield
    else:
        yield


def apart(function: Callable[..., Value], *arguments: Any) -> Value:
    """Calls a module's function in the worker, in its turn and in the user's language."""
    if not (caller := current_caller.get()):
        return function(*arguments)
    with turn():
        return caller.queue.worker.call(partial(_in_language, current_language(), function, arguments))


def _in_language(language: str, function: Callable[..., Value], arguments: tuple[Any, ...]) -> Value:
    with speaking(language):
        return function(*arguments)

"""Bounding a server's heavy work, so that threads are always left for the sliders."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock, Semaphore, local

from popdash.language import _

MOST_WAITING = 1
LONGEST_WAIT_SECONDS = 15


class Busy(Exception):
    """Nothing is wrong with the request, so it is no InputError: a link must not lose a lever over it."""


class Lane:
    """One piece of work runs at a time, and a few wait."""

    is_limited = False
    """Only a server limits its work."""

    def __init__(self) -> None:
        self._running, self._places, self._thread = Lock(), Semaphore(1 + MOST_WAITING), local()

    @contextmanager
    def entered(self) -> Iterator[None]:
        if not Lane.is_limited or getattr(self._thread, "is_inside", False):
            yield
            return
        busy = Busy(_("The server is busy with other heavy work; try again in a moment."))
        if not self._places.acquire(blocking=False):
            raise busy
        try:
            if not self._running.acquire(timeout=LONGEST_WAIT_SECONDS):
                raise busy
            self._thread.is_inside = True
            try:
                yield
            finally:
                self._thread.is_inside = False
                self._running.release()
        finally:
            self._places.release()


HEAVY = Lane()
"""Fans, imports and exports."""
FITS = Lane()
"""A link with a model needs its fit before anything can be drawn, so that does not queue behind the others."""

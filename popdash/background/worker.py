"""A second process, which calls functions within a cap on time and memory. It is replaced when it ends."""

import faulthandler
import multiprocessing
import os
import signal
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection
from threading import Thread
from typing import Any, NamedTuple, TypeVar

import psutil

from popdash.language import _, ngettext

Value = TypeVar("Value")

_WATCH_SECONDS = 0.02
_SLOWEST = 5
"""The cap counts the processor's time, which a busy machine does not stretch. The clock gets this many times more."""
_SHARE_KEPT = 0.45
"""Of the cap on memory. A process that holds more after a call is replaced, so that the next call has room."""


class Stopped(Exception):
    """The call passed a cap, or the process died. It is no InputError: a link must not lose a lever over it."""


class _Usage(NamedTuple):
    mb: float
    seconds: float


class Worker:
    """Takes one call at a time. The caps are watched from outside, which works alike on every system."""

    def __init__(self, most_seconds: int, most_mb: int, preload: str = __name__) -> None:
        self.most_seconds, self.most_mb, self._preload = most_seconds, most_mb, preload
        self._process: multiprocessing.process.BaseProcess | None = None

    def start(self) -> None:
        """A call does this by itself, but then waits for the imports."""
        if self._process and self._process.is_alive():
            return
        self.stop()
        # numpy's threads only get in the way of arrays this small.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        process = context.Process(target=_serve, args=(far_end, self.most_seconds, self._preload), daemon=True)
        with far_end:
            process.start()
        self._process = process

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def call(self, job: Callable[[], Value]) -> Value:
        """The job and its value are pickled. What it raises is raised here."""
        self.start()
        try:
            self._pipe.send(job)
            self._watch()
            value, fault = self._pipe.recv()
        except (EOFError, OSError):
            self.stop()
            raise Stopped(_("The calculation stopped unexpectedly. Nothing was lost; please try again.")) from None
        if self._usage().mb > _SHARE_KEPT * self.most_mb:
            self.stop()
        if fault:
            kind, arguments, attributes = fault
            error = kind.__new__(kind, *arguments)  # an exception's own __init__ may take other arguments
            vars(error).update(attributes)
            raise error
        return value

    def _watch(self) -> None:
        deadline, spent_before = time.monotonic() + _SLOWEST * self.most_seconds, self._usage().seconds
        while not self._pipe.poll(_WATCH_SECONDS):
            usage = self._usage()
            if usage.mb > self.most_mb:
                problem = _("This needs more than the {count} MB of memory that the server allows.", count=self.most_mb)
            elif usage.seconds - spent_before > self.most_seconds or time.monotonic() > deadline:
                problem = ngettext(
                    "This takes longer than the {count} second that the server allows.",
                    "This takes longer than the {count} seconds that the server allows.",
                    self.most_seconds,
                    count=self.most_seconds,
                )
            else:
                continue
            self.stop()
            raise Stopped(_("{problem} Try a smaller file, fewer years or fewer scenarios.", problem=problem))

    def _usage(self) -> _Usage:
        with suppress(psutil.Error):  # it has just ended, which the pipe will show
            if self._process:
                process = psutil.Process(self._process.pid)
                return _Usage(process.memory_info().rss / 2**20, sum(process.cpu_times()[:2]))
        return _Usage(0, 0)


def _serve(pipe: Connection, most_seconds: int, preload: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this process
    Thread(target=_end_with_parent, daemon=True).start()
    import_module(preload)
    if sys.platform == "win32":
        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(5)
    with suppress(EOFError, OSError):  # the server has gone
        while True:
            pipe.send(_outcome(pipe.recv(), most_seconds))


def _outcome(job: Callable[[], object], most_seconds: int) -> tuple[object, Any]:
    # Compiled code can keep Python's threads from running. This timer ends even that, should the server be gone.
    faulthandler.dump_traceback_later(_SLOWEST * most_seconds + 5, exit=True, file=2)
    try:
        return job(), None
    except Exception as error:
        error.add_note(f"In the worker: {traceback.format_exc()}")
        return None, (type(error), error.args, vars(error))
    finally:
        faulthandler.cancel_dump_traceback_later()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)

"""Keeping a server small, whatever it is asked."""

import ctypes
import gc
import os
import platform
import sys
from functools import _lru_cache_wrapper, cache
from threading import Lock

import psutil
from flask import Flask

from popdash.background.heavy import forget_heavy_results

_M_ARENA_MAX = -8
_LEAST_ROOM_MB = 40
_GLIBC = ctypes.CDLL(None) if platform.libc_ver()[0] == "glibc" else None


def keep_within(server: Flask, most_mb: int) -> None:
    """Caches count their entries, and one to 2325 is ten times the usual size. So past a ceiling they are emptied."""
    if _GLIBC:  # or each thread has a heap of its own, which keeps the most that the thread ever used
        _GLIBC.mallopt(_M_ARENA_MAX, 1)
    ceiling, lock = float(most_mb), Lock()

    @server.teardown_request
    def look(_error: BaseException | None) -> None:
        nonlocal ceiling
        if _resident_mb() <= ceiling:
            return
        with lock:
            if _resident_mb() > ceiling:  # unless another thread has just emptied them
                empty_caches()
                # Where that frees too little, emptying them after every request would only slow the server.
                ceiling = max(most_mb, _resident_mb() + _LEAST_ROOM_MB)


def _resident_mb() -> float:
    return _process(os.getpid()).memory_info().rss / 2**20


_process = cache(psutil.Process)


def empty_caches() -> None:
    """Those with a size, which can lose an entry at any time. Those without one hold constants."""
    for module in [module for name, module in sys.modules.copy().items() if name.startswith("popdash.")]:
        for each in list(vars(module).values()):
            if isinstance(each, _lru_cache_wrapper) and each.cache_info().maxsize:
                each.cache_clear()
    forget_heavy_results()
    gc.collect()
    if _GLIBC:
        _GLIBC.malloc_trim(0)

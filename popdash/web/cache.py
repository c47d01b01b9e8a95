"""Caching finished replies with Flask-Caching.

Its `memoize` keys on `repr` and its stock backends pickle, so neither is used: keys are hashes of canonical
text, and values are checksummed bytes.
"""

import hashlib
import threading
import zlib
from collections.abc import Callable
from functools import cache
from typing import Any

from cachetools import LRUCache
from flask import Flask, current_app
from flask_caching import Cache
from flask_caching.backends.base import BaseCache

from popdash.resources import PACKAGE

_EXTENSION = "popdash.cache"


class BoundedMemory(BaseCache):
    """Drops the least recently used entries once their bytes pass a limit."""

    def __init__(self, most_bytes: int) -> None:
        super().__init__(default_timeout=0)
        self._entries: LRUCache[str, bytes] = LRUCache(most_bytes, getsizeof=len)
        self._lock = threading.Lock()

    @classmethod
    def factory(cls, app: Flask, config: dict[str, Any], args: list[Any], kwargs: dict[str, Any]) -> "BoundedMemory":
        return cls(config["CACHE_MOST_BYTES"])

    def get(self, key: str) -> bytes | None:
        with self._lock:
            return self._entries.get(key)

    def set(self, key: str, value: bytes, timeout: object = None) -> bool:
        if len(value) > self._entries.maxsize:
            return False
        with self._lock:
            self._entries[key] = value
        return True


def install_cache(server: Flask, megabytes: int) -> None:
    config = {"CACHE_TYPE": f"{__name__}.{BoundedMemory.__name__}", "CACHE_MOST_BYTES": megabytes * 2**20}
    server.extensions[_EXTENSION] = Cache(server, config=config, with_jinja2_ext=False)


@cache
def code_version() -> str:
    """Changes with any line of the source, so that no release serves another's results."""
    digest = hashlib.sha256()
    for source in sorted(PACKAGE.rglob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def cached(request_text: str, compute: Callable[[], bytes]) -> bytes:
    """`request_text` must say everything that the result depends on."""
    if (result := recall(request_text)) is None:
        keep(request_text, result := compute())
    return result


def recall(request_text: str) -> bytes | None:
    stored = current_app.extensions[_EXTENSION].get(_key(request_text))
    return stored[4:] if stored is not None and stored[:4] == _checksum(stored[4:]) else None


def keep(request_text: str, result: bytes) -> None:
    current_app.extensions[_EXTENSION].set(_key(request_text), _checksum(result) + result)


def _key(request_text: str) -> str:
    return hashlib.sha256(f"{code_version()} {request_text}".encode()).hexdigest()


def _checksum(content: bytes) -> bytes:
    return zlib.crc32(content).to_bytes(4)

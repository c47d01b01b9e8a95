"""Caching finished replies with Flask-Caching.

Its `memoize` keys on `repr` and its stock backends pickle, so neither is used: keys are hashes of canonical
text, and values are checksummed bytes.
"""

import hashlib
import zlib
from collections.abc import Callable
from functools import cache
from importlib.metadata import version

from flask import Flask, current_app
from flask_caching import Cache

from popdash.resources import PACKAGE
from popdash.settings import Settings
from popdash.web.server.cache_backend import Backend

_EXTENSION = "popdash.cache"
_SHAPE_REPLIES = ("babel", "dash", "numpy", "scipy", "statsmodels")


def install_cache(server: Flask, settings: Settings) -> None:
    config = {
        "CACHE_TYPE": f"{Backend.__module__}.{Backend.__name__}",
        "CACHE_MOST_BYTES": settings.cache_mb * 2**20,
        "CACHE_REDIS_URL": settings.redis_url.get_secret_value(),
    }
    server.extensions[_EXTENSION] = Cache(server, config=config, with_jinja2_ext=False)


@cache
def code_version() -> str:
    """Changes with any line of the source or its translations, so that no release serves another's results."""
    digest = hashlib.sha256(" ".join(map(version, _SHAPE_REPLIES)).encode())
    for source in sorted(path for pattern in ("*.py", "*.po") for path in PACKAGE.rglob(pattern)):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:16]


def cached(request_text: str, compute: Callable[[], bytes]) -> bytes:
    """`request_text` must say everything that the result depends on."""
    if (result := recall(request_text)) is None:
        keep(request_text, result := compute())
    return result


def recall(request_text: str) -> bytes | None:
    stored = current_app.extensions[_EXTENSION].get(key := _key(request_text))
    return stored[4:] if stored is not None and stored[:4] == _checksum(key, stored[4:]) else None


def keep(request_text: str, result: bytes) -> None:
    key = _key(request_text)
    current_app.extensions[_EXTENSION].set(key, _checksum(key, result) + result)


def _key(request_text: str) -> str:
    return "popdash:" + hashlib.sha256(f"{code_version()} {request_text}".encode()).hexdigest()


def _checksum(key: str, content: bytes) -> bytes:
    """With the key, so that one request's value is never taken for another's."""
    return zlib.crc32(content, zlib.crc32(key.encode())).to_bytes(4)

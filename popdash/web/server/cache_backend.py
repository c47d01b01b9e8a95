"""A Flask-Caching backend of plain bytes: this process's memory, in front of a Redis that replicas share."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any

from cachetools import LRUCache
from flask import Flask
from flask_caching.backends.base import BaseCache

REDIS_TIMEOUT_SECONDS = 0.15
REDIS_REST_SECONDS = 2
KEPT_SECONDS = 86_400


class SharedRedis:
    """A cache must never hold an answer up, so after a fault it is left alone for a while."""

    def __init__(self, url: str) -> None:
        import redis
        from redis.backoff import NoBackoff
        from redis.retry import Retry

        timeouts = {"socket_timeout": REDIS_TIMEOUT_SECONDS, "socket_connect_timeout": REDIS_TIMEOUT_SECONDS}
        self._client = redis.Redis.from_url(url, retry=Retry(NoBackoff(), 0), **timeouts)
        self._refusal, self._fault = redis.ResponseError, (redis.RedisError, OSError)
        self._resting_until = 0.0

    def get(self, key: str) -> bytes | None:
        return self._attempt(lambda: self._client.get(key))

    def set(self, key: str, value: bytes) -> None:
        self._attempt(lambda: self._client.set(key, value, ex=KEPT_SECONDS))

    def _attempt(self, command: Callable[[], Any]) -> Any:
        if time.monotonic() < self._resting_until:
            return None
        try:
            return command()
        except self._refusal:  # such as a key of another type, which the next `set` replaces
            return None
        except self._fault as fault:
            logging.getLogger(__name__).warning("Redis is not answering (%s).", type(fault).__name__)
            self._resting_until = time.monotonic() + REDIS_REST_SECONDS
            return None


class Backend(BaseCache):
    """Memory drops its least recently used entries once their bytes pass a limit."""

    def __init__(self, most_bytes: int, redis_url: str) -> None:
        super().__init__(default_timeout=0)
        self._entries: LRUCache[str, bytes] = LRUCache(most_bytes, getsizeof=len)
        self._lock = threading.Lock()
        self._shared = SharedRedis(redis_url) if redis_url else None

    @classmethod
    def factory(cls, app: Flask, config: dict[str, Any], args: list[Any], kwargs: dict[str, Any]) -> "Backend":
        return cls(config["CACHE_MOST_BYTES"], config["CACHE_REDIS_URL"])

    def get(self, key: str) -> bytes | None:
        with self._lock:
            value = self._entries.get(key)
        if value is None and self._shared and (value := self._shared.get(key)) is not None:
            self._remember(key, value)
        return value

    def set(self, key: str, value: bytes, timeout: object = None) -> bool:
        self._remember(key, value)
        if self._shared:
            self._shared.set(key, value)
        return True

    def _remember(self, key: str, value: bytes) -> None:
        if len(value) <= self._entries.maxsize:
            with self._lock:
                self._entries[key] = value

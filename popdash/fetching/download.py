"""Asking a server that may be slow, down or wrong."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from typing import TypeVar

import requests
import urllib3

from popdash.errors import InputError, quoted

PAUSES_SECONDS = (1.0, 3.0, 9.0)
"""Before each further try."""
LONGEST_PAUSE_SECONDS = 60
MOST_BYTES = 30_000_000
TIMEOUTS_PER_REPLY = 20
"""A reply that only trickles in never meets the timeout, so it has a deadline too."""
# SingStat's other clients report that it wants a browser's kind of name.
_HEADERS = {"User-Agent": "Mozilla/5.0 (compatible; popdash)"}

T = TypeVar("T")


class BadReply(Exception):
    """Worth another try. The reason completes "Could not fetch it: …"."""

    def __init__(self, reason: str, wait_seconds: float = 0) -> None:
        super().__init__(reason)
        self.wait_seconds = wait_seconds


class _Refused(Exception):
    """Another try would get the same answer."""


@dataclass(frozen=True)
class Server:
    url: str
    timeout_seconds: float
    say: Callable[[str], None]

    def __post_init__(self) -> None:
        try:
            parts = urllib3.util.parse_url(self.url)
        except ValueError:
            parts = urllib3.util.Url()
        if parts.scheme not in ("http", "https") or not parts.host or parts.query or parts.fragment:
            raise InputError(f"Cannot fetch from {quoted(self.url)}: give an address like https://example.org/folder.")
        if not 0 < self.timeout_seconds <= 3600:
            raise InputError(f"Cannot use a timeout of {self.timeout_seconds:g}: give seconds above 0 and up to 3600.")

    def get(self, name: str, accept: Callable[[bytes], T], **query: int) -> T:
        """What `accept` makes of the reply. It raises BadReply to have it asked for again."""
        pauses, host = iter(PAUSES_SECONDS), urllib3.util.parse_url(self.url).netloc
        while True:
            try:
                return accept(self._reply(name, query))
            except _Refused as reason:
                raise InputError(f"Could not fetch {name} from {host}: {reason}.") from None
            except BadReply as reason:
                if (pause := next(pauses, None)) is None:
                    tries = len(PAUSES_SECONDS) + 1
                    raise InputError(f"Could not fetch {name} from {host} in {tries} tries: {reason}.") from None
                pause = max(pause, min(reason.wait_seconds, LONGEST_PAUSE_SECONDS))
                self.say(f"{name}: {reason}; trying again in {pause:g} s.")
                time.sleep(pause)

    def _reply(self, name: str, query: dict[str, int]) -> bytes:
        url = f"{self.url.rstrip('/')}/{name}"
        try:
            with requests.get(url, query, headers=_HEADERS, timeout=self.timeout_seconds, stream=True) as response:
                _check_status(response)
                return self._body(response)
        except (requests.Timeout, urllib3.exceptions.TimeoutError):
            raise BadReply(f"the server was silent for {self.timeout_seconds:g} s") from None
        except requests.exceptions.SSLError:
            raise BadReply("no secure connection could be made") from None
        except requests.ConnectionError:
            raise BadReply("the connection failed") from None
        except (OSError, ValueError, urllib3.exceptions.HTTPError):
            raise BadReply("the reply broke off or was garbled") from None

    def _body(self, response: requests.Response) -> bytes:
        content, deadline = bytearray(), time.monotonic() + TIMEOUTS_PER_REPLY * self.timeout_seconds
        while chunk := response.raw.read1(2**16, decode_content=True):
            content += chunk
            if len(content) > MOST_BYTES:
                raise _Refused(f"the reply is larger than {MOST_BYTES // 10**6} MB")
            if time.monotonic() > deadline:
                raise BadReply("the reply came too slowly")
        return bytes(content)


def _check_status(response: requests.Response) -> None:
    status = response.status_code
    reason = f"the server answered HTTP {status}"
    if status >= HTTPStatus.INTERNAL_SERVER_ERROR or status in (
        HTTPStatus.REQUEST_TIMEOUT,
        HTTPStatus.TOO_MANY_REQUESTS,
    ):
        wait = response.headers.get("Retry-After", "")
        raise BadReply(reason, float(wait) if wait.isdecimal() else 0)
    if status != HTTPStatus.OK:
        raise _Refused(reason)

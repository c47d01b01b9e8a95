import gzip
import time

import pytest

from popdash.errors import InputError
from popdash.fetching import download
from popdash.fetching.download import Server
from tests.fetching.loopback import Reply, broken_off, site

BODY = b"0123456789" * 100
FAULTS = {
    "HTTP 503": lambda _body: Reply(status=503),
    "HTTP 429": lambda _body: Reply(status=429),
    "broke off": broken_off,
    "garbled": lambda body: Reply(body, headers={"Content-Encoding": "gzip"}),
    "silent for 0.1 s": lambda body: Reply(body, silent_seconds=0.5),
    "too slowly": lambda body: Reply(body, seconds_per_byte=0.002),
}


def get(found, timeout=5):
    return Server(found.url, timeout, print).get("file", bytes)


def serving(faults):
    return site(lambda _name, _query: BODY, faults)


@pytest.mark.parametrize("reason", FAULTS)
def test_a_fault_is_tried_again_and_then_named(reason, monkeypatch):
    monkeypatch.setattr(download, "TIMEOUTS_PER_REPLY", 1)
    timeout = 0.1 if reason.startswith(("silent", "too")) else 5
    with serving(dict.fromkeys(range(5), FAULTS[reason])) as found:
        with pytest.raises(InputError, match=f"in 4 tries: .*{reason}"):
            get(found, timeout)
        assert get(found, 0.5) == BODY


def test_a_missing_file_is_not_asked_for_twice():
    with site(lambda _name, _query: None) as found, pytest.raises(InputError, match="HTTP 404"):
        get(found)
    assert found.asked == ["file"]


def test_a_busy_server_is_given_the_time_it_asks_for_within_reason(monkeypatch):
    monkeypatch.setattr(download, "LONGEST_PAUSE_SECONDS", 0.2)
    started = time.monotonic()
    with serving({0: lambda _body: Reply(status=429, headers={"Retry-After": 3600})}) as found:
        assert get(found) == BODY
    assert 0.2 < time.monotonic() - started < 5


def test_size_is_limited_after_unpacking(monkeypatch):
    with serving(
        dict.fromkeys((0, 1), lambda body: Reply(gzip.compress(body), headers={"Content-Encoding": "gzip"}))
    ) as found:
        assert get(found) == BODY
        monkeypatch.setattr(download, "MOST_BYTES", len(BODY) - 1)
        with pytest.raises(InputError, match="larger than"):
            get(found)


@pytest.mark.parametrize(
    ("url", "timeout"),
    [
        ("", 1),
        ("a folder", 1),
        ("file:///data", 1),
        ("http://", 1),
        ("http://[", 1),
        ("http://127.0.0.1", float("nan")),
    ],
)
def test_a_bad_address_or_timeout_is_refused_before_any_request(url, timeout):
    with pytest.raises(InputError, match="give"):
        Server(url, timeout, print)

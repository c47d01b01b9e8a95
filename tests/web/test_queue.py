"""The one queue in front of the worker."""

import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from popdash.background import queue as workload
from popdash.background.queue import MOST_WAITING, Busy, Caller, Queue
from popdash.web.server.app import create_app

TICKET = "X-Popdash-Ticket"


class HeldWorker:
    """Does its jobs in this process, once it is let go."""

    def __init__(self, do=lambda job: job()):
        self.let_go, self.jobs, self._do = Event(), [], do

    def call(self, job):
        self.jobs.append(job)
        assert self.let_go.wait(60)
        return self._do(job)


def until(is_true):
    deadline = time.monotonic() + 30
    while not is_true():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_exports_wait_their_turn_up_to_the_limit_while_the_sliders_go_on():
    server = create_app(worker := HeldWorker(lambda _job: b"file")).server

    def get(path, ticket=""):
        return server.test_client().get(path, headers={TICKET: str(ticket)})

    with ThreadPoolExecutor(MOST_WAITING + 1) as pool:
        try:
            exports = []
            for place in range(MOST_WAITING + 1):
                exports.append(pool.submit(get, "/_export/workbook.xlsx", place))
                until(lambda place=place: get("/_queue", place).json["ahead"] == place)
            assert "number 3 in line" in get("/_queue", 3).json["words"]
            for path in ("/_export/workbook.xlsx", "/_screen?fan=on&tfr=1.777&_patient"):
                assert (get(path).status_code, get(path).headers["Retry-After"]) == (503, "2")
            for path in ("/_screen?fan=on&tfr=1.777", "/_screen?tab=solve&tfr=1.777", "/_export/growth.csv"):
                assert get(path).status_code == 200
            for dialog in ("export", "numbers:solution"):
                assert get(f"/_screen?tab=solve&tfr=1.777&_dialog={dialog}").json["screen"]["settings"]["partial"]
            assert get("/_export/workbook.xlsx?tfr=99").status_code == 400
        finally:
            worker.let_go.set()
    assert [export.result().data for export in exports] == [b"file"] * (MOST_WAITING + 1)
    assert get("/_queue", 3).json["ahead"] is None


def test_turns_go_in_order_but_for_the_urgent_and_those_who_have_left():
    queue, served, left = Queue(None), [], Event()

    def wait(name):
        with queue.turn_of(Caller(queue, name, lambda: name == "gone" and left.is_set()), is_urgent=name == "urgent"):
            served.append(name)

    with ThreadPoolExecutor(4) as pool, queue.turn_of(Caller(queue)):
        waits = {}
        for name in ("first", "gone", "second", "urgent"):
            waits[name] = pool.submit(wait, name)
            until(lambda name=name: queue.ahead_of(name))
        left.set()
        assert isinstance(waits["gone"].exception(30), Busy)
    assert served == ["urgent", "first", "second"]


def test_nobody_waits_beyond_the_limit(monkeypatch):
    monkeypatch.setattr(workload, "LONGEST_WAIT_SECONDS", 0)
    queue = Queue(None)
    with queue.turn_of(Caller(queue)), pytest.raises(Busy), queue.turn_of(Caller(queue, "late")):
        pass
    assert queue.ahead_of("late") is None

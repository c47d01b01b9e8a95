"""Stand-ins for the UN's and SingStat's servers, on the loopback interface."""

import json
import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import groupby
from urllib.parse import parse_qsl, urlsplit

import pytest

from popdash.fetching import download

TITLES = {
    "M810011": "Singapore Residents By Age Group, Ethnic Group And Sex, At End June, Annual",
    "M810091": "Births And Fertility Rates, Annual",
    "M810141": "Age-Specific Death Rates, Annual",
}


@dataclass
class Reply:
    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    silent_seconds: float = 0
    seconds_per_byte: float = 0


def broken_off(body):
    return Reply(body[: len(body) // 2], headers={"Content-Length": len(body)})


@dataclass
class Site:
    """`faults` maps a request's number, from 0, to a function of the right body that gives the reply instead."""

    answer: object
    faults: dict
    url: str = ""
    asked: list = field(default_factory=list)

    def reply(self, path):
        parts = urlsplit(path)
        name, fault = parts.path.rsplit("/", 1)[-1], self.faults.get(len(self.asked), Reply)
        self.asked.append(name)
        body = self.answer(name, dict(parse_qsl(parts.query)))
        return Reply(status=404) if body is None else fault(body)


@contextmanager
def site(answer, faults=None):
    found = Site(answer, faults or {})

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            reply = found.reply(self.path)
            time.sleep(reply.silent_seconds)
            with suppress(OSError):  # the client may have given up
                self.send_response(reply.status)
                for name, value in ({"Content-Length": len(reply.body)} | reply.headers).items():
                    self.send_header(name, str(value))
                self.end_headers()
                for part in [bytes([each]) for each in reply.body] if reply.seconds_per_byte else [reply.body]:
                    self.wfile.write(part)
                    time.sleep(reply.seconds_per_byte)

        def log_message(self, *_arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server, pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        patch.setattr(download, "PAUSES_SECONDS", (0, 0, 0))
        found.url = f"http://127.0.0.1:{server.server_port}/data"
        threading.Thread(target=server.serve_forever, args=(0.005,)).start()
        try:
            yield found
        finally:
            server.shutdown()


def files_in(folder):
    return lambda name, _query: (folder / name).read_bytes() if (folder / name).is_file() else None


def table_builder(tables, cap=5000, first_offset=0):
    """Serves lists of (series number, text, unit, year, value). It cuts at `cap` cells, and never says so."""

    def answer(name, query):
        start = max(int(query.get("offset", 0)) - first_offset, 0)
        cells = tables[name][start : start + min(cap, int(query.get("limit", cap)))]
        rows = [
            {
                "seriesNo": number,
                "rowText": text,
                "uoM": unit,
                "columns": [{"key": str(year), "value": value} for *_row, year, value in of_row],
            }
            for (number, text, unit), of_row in groupby(cells, key=lambda cell: cell[:3])
        ]
        data = {"title": TITLES.get(name, name), "dataLastUpdated": "25/09/2026", "limit": "5000", "row": rows}
        return json.dumps({"Data": data, "DataCount": len(rows), "StatusCode": 200, "Message": ""}).encode()

    return answer

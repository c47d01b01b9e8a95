"""One line a request. It has no query, body or dataset id, since a link can hold unannounced policy."""

import logging
import re
import sys
import time
from urllib.parse import quote

from flask import Flask, Response, g, request

_SECRET_ID = re.compile(r"(own|table)-[0-9a-f]+")


def log_requests(server: Flask) -> None:
    log = logging.Logger(__name__)
    log.addHandler(handler := logging.StreamHandler(sys.stdout))
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%dT%H:%M:%S%z"))

    @server.before_request
    def note_start() -> None:
        g.started = time.perf_counter()

    @server.after_request
    def write_line(response: Response) -> Response:
        path, seconds = _SECRET_ID.sub(r"\1-ID", quote(request.path[:200])), time.perf_counter() - g.started
        log.info("%s %s %d %.0fms", request.method, path, response.status_code, 1000 * seconds)
        return response

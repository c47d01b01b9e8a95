"""Letting requests into the queue of heavy work, and telling a page how far its own has got."""

import select
import socket
from collections.abc import Iterable
from functools import partial
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Blueprint, Response, jsonify

from popdash.background.queue import Caller, Queue, current_caller
from popdash.language import _, speaking
from popdash.links.reading import language_of
from popdash.web.server.parameters import link_parameters

queueing = Blueprint("queueing", __name__)


def with_queue(application: WSGIApplication, queue: Queue) -> WSGIApplication:
    def queued(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        token = current_caller.set(Caller(queue, environ.get("HTTP_X_POPDASH_TICKET", ""), partial(_has_left, environ)))
        try:
            with queue.outside:
                return application(environ, start_response)
        finally:
            current_caller.reset(token)

    return queued


@queueing.get("/_queue")
def progress() -> Response:
    caller = current_caller.get()
    ahead = caller.queue.ahead_of(caller.ticket) if caller and caller.ticket else None
    with speaking(language_of(link_parameters())):
        words = _("The server is busy. Yours is number {place} in line…", place=ahead) if ahead else _("Working on it…")
    response = jsonify(ahead=ahead, words=words)
    response.cache_control.no_store = True
    return response


def _has_left(environ: WSGIEnvironment) -> bool:
    """A page drops its request for a range or a Solve as soon as a slider moves again."""
    if connection := environ.get("gunicorn.socket"):
        try:
            return bool(select.select([connection], [], [], 0)[0]) and not connection.recv(1, socket.MSG_PEEK)
        except ValueError:  # a socket that cannot be looked into, as under gunicorn's own TLS
            return False
        except OSError:
            return True
    return bool(environ.get("waitress.client_disconnected", bool)())

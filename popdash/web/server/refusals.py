"""Every refusal and fault as one sentence of JSON."""

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import HTTPException, InternalServerError, RequestEntityTooLarge

from popdash.background.queue import Busy
from popdash.background.worker import Stopped
from popdash.errors import InputError, UnknownDataset

refusals = Blueprint("refusals", __name__)
Refusal = tuple[Response, int, dict[str, str]]


@refusals.app_errorhandler(InputError)
def bad_input(error: InputError) -> Refusal:
    return jsonify(error=str(error)), 404 if isinstance(error, UnknownDataset) else 400, {}


@refusals.app_errorhandler(Busy)
def busy(error: Busy) -> Refusal:
    return jsonify(error=str(error)), 503, {"Retry-After": "2"}


@refusals.app_errorhandler(Stopped)
def stopped(error: Stopped) -> Refusal:
    return jsonify(error=str(error)), 422, {}


@refusals.app_errorhandler(HTTPException)
def other(error: HTTPException) -> Refusal:
    message = error.description
    if isinstance(error, RequestEntityTooLarge):
        message = f"This request has at most {(request.max_content_length or 0) // 10**6} MB."
    elif isinstance(error, InternalServerError):
        message = "popdash could not answer this; the fault is in the server’s log."
    allowed = {name: value for name, value in error.get_headers() if name == "Allow"}
    return jsonify(error=message), error.code or 500, allowed

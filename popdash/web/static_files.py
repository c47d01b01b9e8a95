"""Serving scripts and styles so that a browser fetches each of them once."""

import gzip
from functools import cache
from importlib.metadata import version
from importlib.resources import files

from flask import Blueprint, Response, request

static_files = Blueprint("static_files", __name__)

PLOTLY_PATH = f"_plotly/{version('plotly')}/plotly.min.js"
_FOR_GOOD = "public, max-age=31536000, immutable"


@cache
def _plotly(compressed: bool) -> bytes:
    script = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    return gzip.compress(script, 6) if compressed else script


@static_files.get(f"/{PLOTLY_PATH}")
def plotly_script() -> Response:
    compressed = request.accept_encodings["gzip"] > 0
    headers = {"Cache-Control": _FOR_GOOD, **({"Content-Encoding": "gzip"} if compressed else {})}
    return Response(_plotly(compressed), mimetype="text/javascript", headers=headers)


@static_files.after_app_request
def keep_versioned_assets(response: Response) -> Response:
    """Dash puts an asset's time of change in its address, but still has it revalidated on every visit."""
    if request.path.startswith("/assets/") and "m" in request.args and response.status_code == 200:
        response.headers["Cache-Control"] = _FOR_GOOD
    return response

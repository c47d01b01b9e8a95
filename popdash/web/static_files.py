"""Serving scripts and styles so that a browser fetches each of them once, and small."""

import gzip
from functools import cache, lru_cache
from importlib.metadata import version
from importlib.resources import files

from flask import Blueprint, Response, request, send_file

from popdash.resources import ASSETS

static_files = Blueprint("static_files", __name__)

PLOTLY_PATH = f"_plotly/{version('plotly')}/plotly.min.js"
_FOR_GOOD = "public, max-age=31536000, immutable"


@cache
def plotly_script() -> bytes:
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()


@lru_cache(maxsize=32)
def compressed(script: bytes) -> bytes:
    """Harder than a reply is compressed, and only once. Browsers offer nothing but gzip on a plain office network."""
    return gzip.compress(script, 7, mtime=0)


@static_files.get(f"/{PLOTLY_PATH}")
def plotly() -> Response:
    return Response(plotly_script(), mimetype="text/javascript", headers={"Cache-Control": _FOR_GOOD})


@static_files.get("/embed.js")
def host_script() -> Response:
    """Other sites' pages load this to size their embeds."""
    return send_file(ASSETS / "embed_host.js", max_age=3600)


@static_files.after_app_request
def keep_and_compress(response: Response) -> Response:
    if response.status_code != 200:
        return response
    # Dash puts an asset's time of change in its address, but still has it revalidated on every visit.
    if request.path.startswith("/assets/") and "m" in request.args:
        response.headers["Cache-Control"] = _FOR_GOOD
    if request.path.startswith(("/_plotly/", "/_dash-component-suites/")) and request.accept_encodings["gzip"] > 0:
        response.set_data(compressed(response.get_data()))
        response.headers["Content-Encoding"] = "gzip"
    return response

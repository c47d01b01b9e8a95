"""Plotly's script, and compressing scripts once."""

import gzip
from functools import cache, lru_cache
from importlib.resources import files

import brotli

PLOTLY_VERSION = "4.1.1"


@cache
def plotly_script() -> bytes:
    """Plotly's own build for flat charts. The one in its Python package is three times the size."""
    return (files("popdash.web") / "vendor" / "plotly-cartesian.min.js").read_bytes()


@lru_cache(maxsize=48)
def compressed(script: bytes, encoding: str = "gzip") -> bytes:
    """Harder than a reply is compressed, and only once. Without HTTPS, browsers accept nothing better than gzip."""
    return brotli.compress(script, quality=5) if encoding == "br" else gzip.compress(script, 9, mtime=0)

"""Turning a picture into an image file on the command line, which takes a local Chrome or Chromium."""

import orjson

from popdash.charts.figure import Json, dumps
from popdash.errors import InputError

FORMATS = ("svg", "png", "pdf")


def render(figure: Json, file_format: str) -> bytes:
    import kaleido
    from choreographer.errors import ChromeNotFoundError

    size = {name: figure["layout"][name] for name in ("width", "height")}
    options = {"format": file_format, "scale": 2 if file_format == "png" else 1, **size}
    try:
        # MathJax would be fetched from the network.
        return kaleido.calc_fig_sync(orjson.loads(dumps(figure)), opts=options, kopts={"mathjax": False})
    except ChromeNotFoundError:
        raise InputError(
            f"A .{file_format} file needs Chrome or Chromium on this machine; "
            "install one, or download the chart from the page."
        ) from None

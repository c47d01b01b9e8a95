"""Which sites may put which pages in a frame."""

from collections.abc import Sequence

from flask import Flask, Response, request

ANY_SITE = "*"


def restrict_framing(server: Flask, sites: Sequence[str]) -> None:
    @server.after_request
    def add_headers(response: Response) -> Response:
        if request.path != "/embed":
            response.headers["Content-Security-Policy"] = "frame-ancestors 'none'"
            response.headers["X-Frame-Options"] = "DENY"
        elif ANY_SITE not in sites:
            # Our own site is always allowed, for the Share dialog's preview.
            response.headers["Content-Security-Policy"] = " ".join(["frame-ancestors 'self'", *sites])
        return response

"""What browsers may do with the pages: which scripts run, and which sites may frame them."""

from collections.abc import Sequence

from flask import Flask, Response, request

ANY_SITE = "*"
_ALWAYS = {
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",  # a link can hold unannounced policy
    "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
}


def restrict_browsers(server: Flask, script_hashes: Sequence[str], framing_sites: Sequence[str]) -> None:
    policy = [
        "default-src 'self'",
        " ".join(["script-src 'self'", *script_hashes]),
        "style-src 'self' 'unsafe-inline'",  # Dash and Plotly write their own styles
        "img-src 'self' data: blob:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'none'",
    ]
    # Our own site may always frame an embed, for the Share dialog's preview.
    embed_framing = [] if ANY_SITE in framing_sites else [" ".join(["frame-ancestors 'self'", *framing_sites])]

    @server.after_request
    def add_headers(response: Response) -> Response:
        is_embed = request.path == "/embed"
        framing = embed_framing if is_embed else ["frame-ancestors 'none'"]
        response.headers.update({**_ALWAYS, "Content-Security-Policy": "; ".join([*policy, *framing])})
        if not is_embed:
            response.headers["X-Frame-Options"] = "DENY"
        return response

"""Serving under a path, behind a proxy."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.middleware.proxy_fix import ProxyFix


def behind_proxy(application: WSGIApplication, base_path: str, proxies: int) -> WSGIApplication:
    """The proxy may pass the base path on, or take it off."""
    prefix = base_path.rstrip("/")

    def mounted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        within = path.removeprefix(prefix) if path.startswith(f"{prefix}/") else path
        return application(environ | {"SCRIPT_NAME": prefix, "PATH_INFO": within}, start_response)

    return ProxyFix(mounted, x_for=0, x_proto=proxies, x_host=proxies)

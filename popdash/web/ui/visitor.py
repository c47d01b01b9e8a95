"""Who imported a dataset: a random secret in a cookie. There are no accounts."""

import re
import secrets

from flask import Response, has_request_context, request

from popdash.datasets.store import current_store
from popdash.errors import InputError
from popdash.language import _

_COOKIE = "popdash_owner"
_LONGEST_COOKIE_DAYS = 400


def secret() -> str | None:
    sent = request.cookies.get(_COOKIE, "") if has_request_context() else ""
    return sent if re.fullmatch("[0-9a-f]{48}", sent) else None


def new_secret() -> str:
    return secrets.token_hex(24)


def own_ids() -> list[str]:
    return current_store().ids_of(owner) if (owner := secret()) else []


def remember(response: Response, owner: str) -> Response:
    seconds = _LONGEST_COOKIE_DAYS * 86_400
    response.set_cookie(
        _COOKIE,
        owner,
        max_age=seconds,
        path=request.script_root or "/",
        httponly=True,
        samesite="Lax",
        secure=request.is_secure,
    )
    return response


def require_own_page() -> None:
    """Another site's page cannot set a header of ours without a leave that this server never gives."""
    if "X-Popdash" not in request.headers or request.headers.get("Sec-Fetch-Site", "same-origin") != "same-origin":
        raise InputError(_("Files can be added and deleted only from popdash’s own pages."))

"""Who can open a link to the dashboard, judged by its address alone."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from popdash.language import _

_PRIVATE_ENDINGS = (".local", ".internal", ".lan", ".home", ".home.arpa", ".corp", ".intranet")


def is_this_computer(site: str) -> bool:
    host = (urlsplit(site).hostname or "").rstrip(".")
    try:
        return (address := ip_address(host)).is_loopback or address.is_unspecified
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


def is_private(site: str) -> bool:
    """Also where it is this computer."""
    host = (urlsplit(site).hostname or "").rstrip(".")
    try:
        return not ip_address(host).is_global
    except ValueError:
        return "." not in host or host.endswith(_PRIVATE_ENDINGS) or is_this_computer(site)


def who_can_open(site: str) -> str:
    """Empty for a public address."""
    if is_this_computer(site):
        return _("This link works only on this computer, so others cannot open it. Send them a file instead.")
    if is_private(site):
        return _("This link works only inside your own network. For anyone outside it, send a file instead.")
    return ""

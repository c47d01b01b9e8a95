from contextlib import contextmanager

import pytest

from tests import harness
from tests.browser.dashboard import Dashboard


@pytest.fixture(scope="session")
def server(browser):
    with harness.serving() as server:
        yield server


@contextmanager
def _visit(browser, server, **device):
    """Every test also proves that the console stayed clean and that no request left the server."""
    with browser.new_context(**device) as context:
        context.set_default_timeout(20_000)
        yield (dashboard := Dashboard(context.new_page(), server.url))
    assert dashboard.errors == []
    assert [url for url in dashboard.requests if not url.startswith((dashboard.origin, "data:", "blob:"))] == []


@pytest.fixture
def dashboard(browser, server):
    with _visit(browser, server, viewport={"width": 1366, "height": 768}) as dashboard:
        yield dashboard


@pytest.fixture
def phone(browser, server):
    with _visit(browser, server, viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True) as dashboard:
        yield dashboard

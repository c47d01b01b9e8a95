import pytest

from tests import harness
from tests.browser.dashboard import Dashboard


@pytest.fixture(scope="session")
def server(browser):
    with harness.serving() as server:
        yield server


@pytest.fixture
def dashboard(browser, server):
    """Every test also proves that the console stayed clean and that no request left the server."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(20_000)
    dashboard = Dashboard(context.new_page(), server.url)
    yield dashboard
    context.close()
    assert dashboard.errors == []
    assert [url for url in dashboard.requests if not url.startswith((dashboard.origin, "data:", "blob:"))] == []

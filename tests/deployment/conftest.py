import pytest

from tests.browser.dashboard import Dashboard
from tests.stack import NGINX, REDIS, deployed


@pytest.fixture(scope="session")
def stack(needs, tmp_path_factory):
    needs(NGINX and REDIS, "nginx and redis-server")
    with deployed(tmp_path_factory.mktemp("stack")) as running:
        yield running


@pytest.fixture
def dashboard(browser, stack):
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.set_default_timeout(30_000)
        yield Dashboard(context.new_page(), stack.url)

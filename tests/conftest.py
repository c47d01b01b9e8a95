import os
from urllib.parse import parse_qsl

import pytest
from hypothesis import settings

from popdash.views.link import read_whole_link
from popdash.web.app import create_app

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def needs():
    """Skips a test whose prerequisite is missing, except in CI, where it must run."""

    def check(present, what):
        if not present:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"needs {what}")

    return check


@pytest.fixture(scope="session")
def client():
    return create_app().server.test_client()


@pytest.fixture(scope="session")
def view_of():
    return lambda query: read_whole_link(parse_qsl(query))

import os
import sys
from urllib.parse import parse_qsl

import pytest
from hypothesis import settings

from popdash.cli import main
from popdash.datasets.store import current_store
from popdash.links.reading import read_whole_link
from popdash.web.server.app import create_app
from tests import harness

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _never_the_real_data_folder(tmp_path_factory):
    os.environ["POPDASH_DATA_DIR"] = str(tmp_path_factory.mktemp("data"))


@pytest.fixture
def store(monkeypatch, tmp_path):
    """An empty store of this test's own."""
    monkeypatch.setenv("POPDASH_DATA_DIR", str(tmp_path / "data"))
    return current_store()


@pytest.fixture(scope="session")
def needs():
    """Skips a test whose prerequisite is missing, except in CI, where it must run."""

    def check(present, what):
        if not present:
            (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"needs {what}")

    return check


@pytest.fixture(scope="session")
def browser(needs):
    needs(harness.CHROMIUM, "Chromium on PATH")
    with harness.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def client():
    return create_app().server.test_client()


@pytest.fixture(scope="session")
def view_of():
    return lambda query: read_whole_link(parse_qsl(query))


@pytest.fixture
def popdash_command(monkeypatch, capsys):
    """Runs the command, and returns its exit status, output and messages."""

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["popdash", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit_:
            main()
        return exit_.value.code, *capsys.readouterr()

    return call

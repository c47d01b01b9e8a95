import sys

import pytest

from popdash.cli import main


@pytest.fixture
def popdash_command(monkeypatch, capsys):
    """Runs the command, and returns its exit status, output and messages."""

    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["popdash", *map(str, arguments)])
        with pytest.raises(SystemExit) as exit_:
            main()
        return exit_.value.code, *capsys.readouterr()

    return call

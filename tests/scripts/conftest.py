import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).parent
OLDEST_NODE = 18


@pytest.fixture(scope="session")
def node(needs):
    def run(*arguments, given=None):
        done = subprocess.run(
            ["node", *arguments], cwd=HERE, input=given, capture_output=True, encoding="utf-8", timeout=120
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    is_there = shutil.which("node") and int(run("-p", "parseInt(process.versions.node)")) >= OLDEST_NODE
    needs(is_there, f"Node {OLDEST_NODE} or later on PATH")
    return run

"""The unit tests of assets/, which Node's own runner runs. They need no package from npm."""

import json
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from popdash.charts.figure import Yearly, dumps

HERE = Path(__file__).parent
OLDEST_NODE = 18


@pytest.fixture(scope="module")
def node(needs):
    def run(*arguments):
        done = subprocess.run(["node", *arguments], cwd=HERE, capture_output=True, encoding="utf-8", timeout=120)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    is_there = shutil.which("node") and int(run("-p", "parseInt(process.versions.node)")) >= OLDEST_NODE
    needs(is_there, f"Node {OLDEST_NODE} or later on PATH")
    return run


@pytest.mark.parametrize("name", sorted(path.name for path in HERE.glob("*.test.js")))
def test_unit_tests_pass(node, name):
    node("--test", name)


def test_the_page_reads_back_the_rows_that_the_server_differenced(node):
    rows = np.random.default_rng(1).integers(0, 20_000_000, (7, 11))
    sent = Yearly(rows).to_json()
    assert sent["isDifferenced"]
    script = f"""
        const {{ templates }} = require("./page.js").load(["templates"]);
        const sent = {dumps(sent).decode()};
        JSON.stringify(sent.yearly.map((_, year) => templates.fill(sent, {{}}, year)));
    """
    assert json.loads(node("-p", script)) == rows.tolist()

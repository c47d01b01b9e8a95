"""The unit tests of assets/, which Node's own runner runs. They need no package from npm."""

import json
from pathlib import Path

import numpy as np
import pytest

from popdash.charts.figure import Yearly, dumps

HERE = Path(__file__).parent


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

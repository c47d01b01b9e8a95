"""Asks each case of the code as it is now. Wording is left out of an answer, since it may improve."""

import csv
import io
import json
import re
import tempfile
from contextlib import chdir
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
from typer.testing import CliRunner

import popdash
from popdash.cli import app_for
from popdash.web.server.app import create_app
from tests.made_up import three_files
from tests.released.cases import COMMANDS, PAGES, ROUTES, SCENARIOS

ANSWERS = Path(__file__).parent / "answers"
MOST_ROWS = 12


@cache
def _client():
    return create_app().server.test_client()


def _get(address):
    reply = _client().get(address)
    assert reply.status_code == 200, reply.text
    return reply


def _plain(cell):
    if isinstance(cell, str):
        return cell
    return None if pd.isna(cell) else float(f"{cell:.10g}")


def _digest(cells):
    """Evenly spaced cells, to show what changed, and a sum, to notice a change in any other."""
    cells = [_plain(cell) for cell in cells]
    shown = np.unique(np.linspace(0, len(cells) - 1, MOST_ROWS).round().astype(int))
    total = sum(abs(cell) for cell in cells if isinstance(cell, float))
    return [*(cells[row] for row in shown), f"{len(cells)} rows", _plain(total)]


def _columns(frame):
    return {str(name): _digest(frame[name].tolist()) for name in frame}


def _table(text):
    return _columns(pd.DataFrame(json.loads(text)["rows"]) if text.startswith("{") else pd.read_csv(io.StringIO(text)))


def _chart_numbers(text):
    """By column number, as a chart's headings are words. The last column holds notes."""
    _header, *rows = csv.reader(io.StringIO(text))
    cells = pd.DataFrame([row[:-1] for row in rows if any(row[:-1])])
    years_in_words = cells.apply(lambda column: column.str.extract(r"\b((?:19|20|21)\d\d)\b")[0]).astype(float)
    numbers = cells.apply(pd.to_numeric, errors="coerce").fillna(years_in_words)
    return _columns(numbers.dropna(axis="columns", how="all"))


def _opens_whole(address):
    path, _mark, query = address.partition("?")
    _get(address)
    assert _get(f"/_screen?_page={path[1:]}&{query}").json["problems"] == []


def _scenario(query):
    _opens_whole(f"/?{query}")
    reply = _get(f"/api/v1/projection?{query}")
    return {"query": reply.json["query"], "fields": dict.fromkeys(reply.json), **_table(reply.text)}


def _page(address, charts):
    _opens_whole(address)
    query = address.partition("?")[2]
    return {name: _chart_numbers(_get(f"/_export/{name}.csv?{query}").text) for name in charts}


def _commands(lines):
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, content in three_files().items():
            Path(name).write_bytes(content)
        printed = []
        for line in lines:
            arguments = line.format(id="".join(printed[:1]).strip()).split()
            done = CliRunner().invoke(app_for(arguments), arguments, catch_exceptions=False)
            assert done.exit_code == 0, done.output
            printed.append(done.stdout)
        if Path("out.csv").exists():
            return _chart_numbers(Path("out.csv").read_text(encoding="utf-8-sig"))
    return printed[-1].strip() if re.fullmatch(r"\w+=\S+\n", printed[-1]) else _table(printed[-1])


def _listings():
    datasets = _get("/api/v1/datasets").json
    return {
        "health": _get("/healthz").json,
        "routes": dict.fromkeys(_get("/api/v1/openapi.json").json["paths"]),
        "fields": dict.fromkeys(datasets[0]),
        "ids": dict.fromkeys(each["id"] for each in datasets),
    }


def _python_project():
    result = popdash.project("wpp2024-jpn", tfr=1.6, e0=None, migration_extra=["300000@2027", "-50000@2030-2032"])
    assert isinstance(result, popdash.Tables)
    return {
        "indicators": _columns(result.indicators),
        "population": _columns(result.population),
        "pupils": _columns(result.indicator("pupils").reset_index()),
        "notes": result.notes,
        "errors": [issubclass(popdash.UnknownDataset, popdash.InputError), issubclass(popdash.InputError, ValueError)],
    }


def _python_models():
    ageing = popdash.linear_ageing(c=0.2, r0=0.01)
    births = 1000 + 10 * np.sin(np.arange(96.0)).reshape(8, 12)
    births[-1, 10:] = np.nan
    now = popdash.nowcast_tfr(births, women=np.full(60, 8000.0), age_pattern=np.repeat([0, 1, 0], 20))
    return {
        "cohort_tfr": _plain(popdash.cohort_tfr(never_married=0.2, births_per_couple=1.9, decline=0.9, divorce=0.97)),
        "linear_ageing": _digest([ageing.bonus_ends, ageing.decline_starts, ageing.lowest_dependency]),
        "nowcast_tfr": _digest([now.tfr, now.births]),
    }


def _python_parity():
    found = popdash.parity_table(Path(__file__).parent / "parity.csv", base_year=2000, births=(0, 10, 0, 0))
    return {name: _columns(getattr(found, name)) for name in ("indices", "effects", "what_if", "change_by_age")}


QUESTIONS = {
    **{f"link-{name}": partial(_scenario, query) for name, query in SCENARIOS.items()},
    **{name: partial(lambda address: _table(_get(address).text), address) for name, address in ROUTES.items()},
    **{f"page-{name}": partial(_page, *page) for name, page in PAGES.items()},
    **{f"command-{name}": partial(_commands, lines) for name, lines in COMMANDS.items()},
    "api-listings": _listings,
    "python-project": _python_project,
    "python-models": _python_models,
    "python-parity": _python_parity,
}

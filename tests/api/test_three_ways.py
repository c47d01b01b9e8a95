"""Python, the command line and HTTP give one answer to one question."""

import io
import subprocess
import sys

import pandas as pd
import pytest

import popdash
from popdash.cli import COMMANDS

STUDY = popdash.project("singapore-2015", tfr="1.5@2030")
SWEEP = popdash.sweep("singapore-2015", tfr=["1.5@2030", 2], migration=[0, 9000], indicator="pupils", year=2050)


@pytest.fixture
def ask(popdash_command, client):
    def both(name, query, http_only=""):
        pairs = [pair.split("=", 1) for pair in f"tfr=1.5@2030&{query}".split("&")]
        status, output, _ = popdash_command(name, "singapore-2015", *(f"--{flag}={value}" for flag, value in pairs))
        return status, output, client.get(f"/api/v1/{name}?dataset=singapore-2015&tfr=1.5@2030&{query}&{http_only}")

    return both


@pytest.mark.parametrize(
    ("name", "query", "expected"),
    [
        ("explain", "indicator=share_old&year=2050&by=cause", lambda: STUDY.explain("share_old", 2050, "cause")),
        ("range", "indicator=support_ratio", lambda: STUDY.range("support_ratio")),
        ("sweep", "tfr=2&migration=0&migration=9000&indicator=pupils&year=2050", lambda: SWEEP),
    ],
)
def test_a_table_is_the_same(ask, name, query, expected):
    table = expected().reset_index() if name == "explain" else expected()
    status, output, as_csv = ask(name, query, "format=csv")
    assert status == 0
    for text in (output, as_csv.text):
        pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(text)), table, check_dtype=False, rtol=1e-12)
    as_json = ask(name, query)[2].json
    assert (as_json["rows"], as_json["notes"]) == (table.to_dict("records"), table.attrs["notes"])


@pytest.mark.parametrize(("level", "status"), [("above=1.1x", 0), ("below=0.1x", 1)])
def test_a_year_is_the_same_and_never_has_status_1(ask, level, status):
    year = STUDY.when("total", **dict([level.split("=")]))
    answer = ask("when", f"indicator=total&{level}")
    assert (answer[0], answer[1].strip(), answer[2].json["year"]) == (status, str(year or "never"), year)


def test_a_solution_is_the_same(ask):
    answer = STUDY.solve("migration", "support_ratio>=2@2060")
    _status, output, reply = ask("solve", "lever=migration&goal=support_ratio>=2@2060")
    assert output.strip() == f"migration={answer.setting}"
    assert [reply.json[name] for name in ("value", "is_met", "sentence")] == [answer.value, True, answer.sentence]


@pytest.mark.parametrize(
    ("name", "query"),
    [("when", "below=x"), ("when", "below=1&above=2"), ("range", "indicator=wealth"), ("sweep", "migration=lots")],
)
def test_a_refusal_is_the_same_sentence(ask, popdash_command, name, query):
    status, _output, reply = ask(name, query)
    flags = [f"--{pair}" for pair in query.split("&")]
    assert (status, reply.status_code) == (2, 400)
    assert popdash_command(name, "singapore-2015", *flags)[2].strip() == reply.json["error"]


def test_the_list_of_commands_needs_no_heavy_library():
    script = "import atexit, sys; from popdash.cli import main; atexit.register(lambda: print(*sys.modules)); main()"
    printed = subprocess.run([sys.executable, "-c", script, "--help"], capture_output=True, text=True).stdout.split()
    assert set(COMMANDS) <= set(printed)
    assert {"numpy", "pandas", "dash"}.isdisjoint(printed)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(popdash_command, command):
    status, output, _ = popdash_command(command, "--help")
    assert status == 0
    assert COMMANDS[command][1][:30] in output

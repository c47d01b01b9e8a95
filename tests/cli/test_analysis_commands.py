import io

import pandas as pd
import pytest

import popdash
from popdash.analysis.goal_seek import TOLERANCE


def test_solve_prints_a_lever_that_meets_the_goal(popdash_command):
    status, output, _ = popdash_command(
        "solve", "wpp2024-sgp", "--lever", "migration", "--goal", "support_ratio>=2@2060"
    )
    lever, value = output.strip().split("=")
    assert (status, lever, value[-5:]) == (0, "migration", "@2035")
    assert 2 <= popdash.project("wpp2024-sgp", migration=value).indicator("support_ratio")[2060] < 2 * (1 + TOLERANCE)


def test_an_unreachable_goal_is_status_1_with_the_best_value(popdash_command):
    status, output, messages = popdash_command(
        "solve", "wpp2024-sgp", "--lever", "tfr", "--goal", "support_ratio>=9@2050"
    )
    assert (status, output) == (1, "")
    assert "tfr=10@2035,follow" in messages


def test_explain_prints_parts_that_add_up(popdash_command):
    _, output, _ = popdash_command(
        "explain", "wpp2024-jpn", "--tfr", 2, "--e0-add", 2, "--indicator", "total", "--year", 2060
    )
    parts = pd.read_csv(io.StringIO(output), index_col="part").value
    gap = popdash.project("wpp2024-jpn", tfr=2, e0_add=2).indicator("total") - popdash.project("wpp2024-jpn").indicator(
        "total"
    )
    assert parts.index.tolist() == ["fertility", "mortality", "migration"]
    assert parts.sum() == pytest.approx(gap[2060], rel=1e-12)


@pytest.mark.parametrize(
    ("name", "start"),
    [("a.xlsx", b"PK"), ("a.PPTX", b"PK"), ("a.svg", b"<svg"), ("a.png", b"\x89PNG"), ("a.pdf", b"%PDF")],
)
def test_export_writes_each_kind_of_file(popdash_command, tmp_path, name, start):
    assert popdash_command("export", "singapore-2015", "--tfr", 2, "-o", tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["export", "-o", "a.doc"], "must end in"),
        (["export", "-o", "no/such/folder.csv"], "no such file"),
        (["explain", "--year", "2033"], "2030 and 2035"),
        (["explain", "--year", "2060", "--indicator", "births", "--by", "cause"], "no value at the start"),
        (["solve", "--lever", "ages", "--goal", "total>=1@2060"], "not one of"),
    ],
)
def test_bad_options_are_one_line_and_status_2(popdash_command, arguments, cause):
    status, _, messages = popdash_command(*arguments, "singapore-2015")
    assert (status, messages.count("\n")) == (2, 1)
    assert cause in messages

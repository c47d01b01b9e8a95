import io

import pandas as pd

from popdash.analysis.fan import fan_of
from popdash.scenarios.indicators import INDICATORS
from tests.tolerances import to_rounding


def table(text):
    return pd.read_csv(io.StringIO(text), index_col="year")


def test_range_prints_the_projection_within_the_pages_own_range(popdash_command, view_of):
    levers = ("wpp2024-jpn", "--tfr", "1.6@2035")
    status, output, notes = popdash_command("range", *levers, "--indicator", "support_ratio")
    assert (status, output.splitlines()[0]) == (0, "year,value,low95,low80,high80,high95")
    assert table(output).value.equals(table(popdash_command("project", *levers)[1]).support_ratio)
    on_the_page = fan_of(view_of("dataset=wpp2024-jpn&tfr=1.6@2035").scenario).edges(INDICATORS["support_ratio"])
    assert to_rounding(on_the_page) == table(output).drop(columns="value").to_numpy().T
    assert "popdash’s estimate" in notes
    assert "up to 20 years ahead, so after 2045 they are untested" in notes


def test_births_over_a_five_year_step_are_counted_as_project_counts_them(popdash_command):
    _status, output, notes = popdash_command("range", "singapore-2015", "--indicator", "births")
    births = table(output).dropna()
    assert births.value.equals(table(popdash_command("project", "singapore-2015")[1]).births.dropna())
    assert births.value.between(births.low80, births.high80).all()
    assert "the errors of an average country are used" in notes


def test_what_is_not_simulated_has_no_range_and_a_reason(popdash_command):
    status, output, notes = popdash_command("range", "wpp2024-jpn", "--indicator", "childbearing_age")
    assert (status, table(output).count().tolist()) == (0, [75, 0, 0, 0, 0])
    assert "the simulation does not vary it" in notes


def test_an_unknown_indicator_is_refused(popdash_command):
    status, output, message = popdash_command("range", "wpp2024-jpn", "--indicator", "totl")
    assert (status, output) == (2, "")
    assert "use one such as total" in message

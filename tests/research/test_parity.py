import io

import numpy as np
import pandas as pd
import pytest

import popdash
from popdash.charts import gallery
from popdash.research.parity.charts import CHARTS
from popdash.research.parity.counts_reader import EVENTS, STATES
from popdash.research.parity.example import example_csv
from popdash.research.parity.study import Study

EXAMPLE = pd.read_csv(io.StringIO(example_csv()))


def with_cell(row, column, value):
    table = EXAMPLE.astype(object)
    table.loc[row, column] = value
    return table


def test_counts_with_exact_shares_at_20_give_the_worked_table():
    counts = dict(zip([*EVENTS, *STATES], [100, 300, 200, 100, 50, *[1000] * 6], strict=True))
    rows = [{"Age": f"{age}-{age + 4}", "Women": 6000, **counts} for age in range(20, 50, 5)]
    table = pd.DataFrame([*rows, {"Age": 20, **dict.fromkeys(STATES, 0), "Never married": 100}]).assign(Year=2000)
    found = popdash.parity_table({"A": table, "B": table}, marriage=-50)
    assert found.indices.group.tolist() == ["A", "B"]
    assert found.indices.pap.tolist() == pytest.approx([2.649325] * 2, abs=5e-7)
    assert found.what_if.pap.tolist() == pytest.approx([1.971773] * 2, abs=5e-7)


def test_the_table_starts_from_the_mean_of_the_two_youngest_groups():
    states = popdash.parity_table(EXAMPLE).states
    assert states.never_married[0] == pytest.approx(EXAMPLE["Never married"][:2].mean() / 100_000, abs=5e-6)


@pytest.mark.parametrize(
    "write",
    [
        lambda table: table.to_csv(index=False, sep=";", decimal=","),
        lambda table: "A title\n\n" + table.iloc[:, ::-1].to_csv(index=False) + "Source: made up\n",
        lambda table: table.astype({"Year": float}).to_csv(index=False) + "Total,,,9,9,9,9,9,9,9\n",
        lambda table: table.assign(Women="100,000").to_csv(index=False, float_format="%.0f"),
        lambda table: table.assign(Year=table.Year.where(table.Age == "15-19")).to_csv(index=False, float_format="%g"),
        lambda table: table.assign(**{state: table[state] / 1000 for state in STATES}).to_csv(index=False),
    ],
)
def test_the_way_a_file_is_written_changes_no_result(write, tmp_path):
    (tmp_path / "table.csv").write_text(write(EXAMPLE))
    pd.testing.assert_frame_equal(*(popdash.parity_table(each).indices for each in (tmp_path / "table.csv", EXAMPLE)))


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (EXAMPLE.drop(index=9), "no row for age 25-29 in 2001"),
        (EXAMPLE.drop(columns="Group"), "same year and age as Row 2"),
        (EXAMPLE.rename(columns={"Births 4": "Births 4+"}), "missing: Births 4"),
        (EXAMPLE.assign(Women=np.where(EXAMPLE.Year == 2003, 100, 100_000)), "in 2003 is more than 2 a year"),
        (with_cell(9, "Births 2", None), "Row 11, column 'Births 2': it is empty"),
        (with_cell(9, "Births 2", -1), "negative"),
        (with_cell(9, "Age", "25-34"), "'25-34' is not one of"),
        (with_cell(1, "Never married", 85), "census columns add up to"),
        (with_cell(9, "First marriages", 90_000), "falls below 0"),
        (EXAMPLE[EXAMPLE.Year == 2001], "No year has a census"),
        (pd.DataFrame(), "No table has numbers under the headings"),
        ("no such file.csv", "file that can be read"),
    ],
)
def test_a_refusal_names_its_cause(table, cause):
    with pytest.raises(popdash.InputError, match=cause):
        popdash.parity_table(table)


@pytest.mark.parametrize("more", [{"base_year": 1980}, {"marriage": float("nan")}, {"births": (10,)}, {"births": 10}])
def test_impossible_arguments_are_refused(more):
    with pytest.raises(popdash.InputError):
        popdash.parity_table(EXAMPLE, **more)


def test_years_beyond_the_censuses_are_noted():
    found = popdash.parity_table(EXAMPLE[EXAMPLE.Year.between(2008, 2012)])
    assert found.indices.year.unique().tolist() == [2010, 2011, 2012]
    assert ["2010" in note for note in found.notes] == [True, True]


def test_the_lever_turns_the_tables_births_into_the_changed_ones(view_of):
    study = Study(view_of("parity_birth2=10&parity_marriage=-20"))
    before, after = (table.births[0].sum(axis=1) for table in (study.before, study.after))
    ages, percent = zip(*study.scenario.get("fertility_by_age").bands, strict=True)
    assert (ages, percent[-1]) == (tuple(range(20, 55, 5)), 0)
    # The lever's percentages are rounded.
    assert before @ (1 + np.repeat(percent[:-1], 5) / 100) == pytest.approx(after.sum(), rel=0.0002)


@pytest.mark.parametrize("name", CHARTS)
def test_charts_say_that_the_example_is_made_up_and_what_they_could_not_show(name, view_of):
    link = "dataset=singapore-2015&parity_group=6&parity_base=1900&parity_marriage=-100&parity_index=tfr&policies=1950"
    notes = " ".join(gallery.chart(name, view_of(link)).notes)
    assert all(words in notes for words in ("made-up", "“Group”, so Made-up A", "so 2000 is used", "years: 1950"))


@pytest.mark.parametrize(
    "dates", ["soon", "2001 " + "x" * 31, "2001 a\nb", "2001 a;2001 b", ";".join(map(str, range(2001, 2010)))]
)
def test_policy_dates_are_bounded(dates, view_of):
    with pytest.raises(popdash.InputError):
        view_of("").choosing("policies", dates)

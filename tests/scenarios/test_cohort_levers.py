import io

import numpy as np
import pytest

import popdash
from popdash.datasets.own_table import load_table
from popdash.research.build_tfr.reader import japans_variants
from popdash.research.build_tfr.study import variants
from tests.harness import ROOT
from tests.tolerances import to_rounding


@pytest.mark.parametrize(
    ("factors", "published"), list(zip(japans_variants().values(), (1.39, 1.62, 1.12), strict=True))
)
def test_japans_published_variants(factors, published):
    never, births, decline, divorce = factors
    assert popdash.cohort_tfr(
        never_married=never / 100, births_per_couple=births, decline=decline, divorce=divorce
    ) == pytest.approx(published, abs=0.005)


def test_a_percentage_is_not_taken_for_a_share():
    with pytest.raises(ValueError, match="never_married must be from 0 to 1"):
        popdash.cohort_tfr(never_married=16.8, births_per_couple=1.89)


@pytest.mark.parametrize(("dataset", "born"), [("wpp2024-jpn", 2015), ("singapore-2015", 2000)])
def test_younger_generations_get_the_family_size_and_older_ones_keep_theirs(dataset, born):
    before, after = (popdash.project(dataset, **levers).result for levers in ({}, {"cohort_tfr": f"1.8@{born}"}))
    width, fertility = after.dataset.width, after.assumptions.fertility
    age_at_base = (after.dataset.base_year - born) // width
    assert width * np.trace(fertility, offset=age_at_base) == to_rounding(1.8)
    assert np.diagonal(fertility, 35 // width) == to_rounding(np.diagonal(before.assumptions.fertility, 35 // width))


def test_a_change_by_age_moves_only_those_ages():
    before, after = (
        popdash.project("wpp2024-jpn", **levers).result.assumptions.fertility[0]
        for levers in ({}, {"fertility_by_age": "30:10,40:0"})
    )
    assert (after[25:45] / before[25:45]).tolist() == to_rounding([1] * 5 + [1.1] * 10 + [1] * 5)


def test_an_own_table_is_kept_and_named_in_the_link(client, store, view_of):
    def upload(text):
        form = {"_file": (io.BytesIO(text.encode("cp1252")), "ours.csv")}
        return (
            client.application.test_client()
            .post("/_tables?_option=cohort_table", data=form, headers={"X-Popdash": "1"})
            .json
        )

    table = "Our plans\n\nVARIANT;Divorce;Never married;Children per couple;Decline\nHöch;0,97;12,5%;2;1\n"
    assert variants(view_of(f"cohort_table={upload(table)['id']}")) == {"Höch": (12.5, 2, 1, 0.97)}
    assert "outside the range" in upload(table.replace(";2;", ";20;"))["error"]
    assert len(store.all_ids()) == 1


def test_a_version_1_table_opens(store):
    table_id = store.keep((ROOT / "tests/samples/table-v1.json").read_bytes(), "me")
    assert load_table(table_id).sheets[0].rows[1] == ("Ours", 12.5, 2, 1, "0.97")

import numpy as np
import pytest

from popdash.datasets.own_table import OwnTable
from popdash.errors import InputError
from popdash.research.nowcast import panel
from popdash.research.nowcast.estimate import Estimate


@pytest.mark.parametrize("dataset", ["wpp2024-jpn", "wpp2024-nga", "wpp2024-mco", "singapore-2015"])
def test_the_parts_add_up(view_of, dataset):
    now = Estimate(view_of(f"dataset={dataset}"))
    assert np.isfinite(now.tfr)
    for split in now.splits:
        np.testing.assert_allclose(sum(now.parts(split).values()), now.rolling)


def test_made_up_births_say_so_and_never_reach_the_projection(view_of, client):
    with pytest.raises(InputError, match="Made-up"):
        Estimate(view_of("")).started()
    for chart in ("nowcast", "nowcast_parts"):
        assert "made up" in client.get(f"/_export/{chart}.csv").text


@pytest.mark.parametrize(("first_year", "obstacle"), [(2023, ""), (2000, "too far"), (1900, "has no women")])
def test_a_table_of_any_years_is_drawn_but_only_a_recent_one_starts_the_projection(
    view_of, store, first_year, obstacle
):
    rows = [
        f"{first_year + at // 12},{at % 12 + 1},{age},{nationality},{births}"
        for at in range(20)
        for age in ("15-29", "30-49")
        for nationality, births in (("Citizens", 35_000), ("Others", 1000))
    ]
    table = OwnTable.of("births.csv", "\n".join(["Year,Month,Age,Nationality,Births", *rows]).encode())
    table_id = store.keep(table.text(indent=None).encode(), "someone")
    view = view_of(f"dataset=wpp2024-jpn&births_table={table_id}&births_split=nationality")
    now = Estimate(view)
    assert obstacle in now.obstacle and bool(obstacle) == bool(now.obstacle)
    np.testing.assert_allclose(now.parts("nationality")["Others"], now.rolling / 36)
    assert panel.show(view).to_json([])["texts"]["nowcast_parts.title"].endswith("births.csv")

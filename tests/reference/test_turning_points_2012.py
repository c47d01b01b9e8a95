"""Table 1 of Suzuki (2014), which he computed from the UN's 2012 revision."""

import numpy as np
import pandas as pd
import pytest

from popdash.demography.graduation import split_death_rates
from popdash.demography.life_table import LifeTable
from popdash.demography.turning_points import demographic_bonus, first_below, lasting_below, start_of_decline, summit

YEARS = np.arange(1950, 2101, 5)
# The start of the period of: replacement, natural decrease, the falls of the total, 0-14, 15-64 and 65+,
# and the bonus's start and end.
PRINTED = {
    "Japan": (392, [1955, 2005, 2010, 1955, 1995, 2045, 1950, 1990]),
    "Korea": (410, [1985, 2035, 2035, 1975, 2015, 2060, 1965, 2015]),
    "Taiwan": (158, [1985, 2025, 2025, 1970, 2015, 2050, 1960, 2015]),
    "China": (156, [1990, 2030, 2030, 1975, 2015, 2060, 1965, 2010]),
    "Singapore": (702, [1975, 2035, 2055, 1965, 2020, 2070, 1965, 2010]),
}


@pytest.mark.parametrize("country", PRINTED)
def test_all_eight_dates(reference, country):
    code, printed = PRINTED[country]

    def read(*names):
        """`[time, age]`, with estimates and projection joined."""
        tables = [pd.read_csv(reference / "wpp2012" / f"{name}.txt", sep="\t", encoding="latin-1") for name in names]
        parts = [
            table[table.country_code == code].filter(regex=r"^\d{4}").dropna(axis=1, how="all") for table in tables
        ]
        return np.hstack([part.to_numpy(float) for part in parts]).T

    people = np.nan_to_num(read("popM", "popMprojMed") + read("popF", "popFprojMed"))
    young, working, old, total = people[:, :3].sum(1), people[:, 3:13].sum(1), people[:, 13:].sum(1), people.sum(1)
    migration = (read("migrationM") + read("migrationF")).sum(axis=1)
    rates = np.stack([read("mxM"), read("mxF")], axis=1)[..., :22]
    lived = LifeTable.from_death_rates(split_death_rates(rates, np.array([0, 1, *range(5, 101, 5)]))).years_lived
    mothers = lived[:, 1, 15:50].reshape(-1, 7, 5).mean(axis=2)
    daughters = read("tfr", "tfrprojMed")[:, 0] / (1 + read("sexRatio")[:, 0])
    reproduction = daughters * (read("percentASFR") / 100 * mothers).sum(axis=1)

    found = [
        first_below(reproduction, 1),
        first_below(np.diff(total) - migration, 0),
        *(start_of_decline(YEARS, group) for group in (total, young, working, old)),
        *demographic_bonus((young + old) / working),
    ]
    assert YEARS[found].tolist() == printed

    # The page passes over a fall that is later outgrown, as those of Singapore's young and old are.
    lasting = [
        lasting_below(YEARS[:-1], reproduction, 1),
        lasting_below(YEARS[:-1], np.diff(total) - migration, 0),
        *map(summit, (total, young, working, old)),
    ]
    differing = [at for at, index in enumerate(lasting) if index != found[at]]
    assert differing == ([3, 5] if country == "Singapore" else [])
    assert all(lasting[at] > found[at] for at in differing)

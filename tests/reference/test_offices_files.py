"""Real files from statistics offices, against the totals that they print."""

import pandas as pd
import pytest

from popdash.readers.population import read_population


@pytest.mark.parametrize("row", range(8))
def test_each_upload_reads_as_expected(reference, row):
    expected = pd.read_csv(reference / "uploads" / "expected.csv").iloc[row]
    [found], _notes = read_population(
        (reference / "uploads" / expected.file).read_bytes(), int(expected.year), expected.region
    )
    check = found.counts[int(expected.check_sex == "female"), found.age_starts.index(expected.check_age_from)]
    assert found.counts.sum(axis=1).tolist() == [expected.male_total, expected.female_total]
    assert (len(found.age_starts), found.age_starts[-1], check) == (
        expected.age_groups,
        expected.open_age,
        expected.check_value,
    )


@pytest.mark.parametrize(
    ("file", "year", "total", "open_age"),
    [
        ("singapore/M810011-residents-by-age-sex.csv", 2025, 4_204_515, 90),
        ("singapore/M810731-residents-single-age-sex-1980-2023.csv", 2023, 4_149_253, 90),
        ("singapore/M810731-residents-single-age-sex-2023.csv", 2023, 4_149_253, 90),
        ("singapore/layouts/datagovsg-long-M810011-residents.csv", 2018, 3_994_283, 85),
        ("singapore/layouts/tablebuilder-M810011-residents-1957-2022.csv", 2022, 4_073_239, 90),
        ("japan/ipss2012_table1-9_medium.xls", 2010, 128_057_352, 105),
        ("japan/ipss2023_table1-9_medium_tidy.csv", 2020, 126_146_099, 105),
    ],
)
def test_other_layouts_give_the_printed_total(reference, file, year, total, open_age):
    [found], _notes = read_population((reference / file).read_bytes(), year)
    assert found.age_starts[-1] == open_age
    assert found.counts.sum() == pytest.approx(total, abs=found.counts.size / 2)  # each cell is rounded

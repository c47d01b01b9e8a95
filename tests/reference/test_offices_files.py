"""Real files from statistics offices, against the totals that they print."""

import numpy as np
import pandas as pd
import pytest

from popdash import InputError
from popdash.demography.life_table import life_expectancy, with_open_age
from popdash.readers.kinds import Kind
from tests.made_up import population_in, reading_of


@pytest.mark.parametrize("row", range(8))
def test_each_upload_reads_as_expected(reference, row):
    expected = pd.read_csv(reference / "uploads" / "expected.csv").iloc[row]
    found = population_in(
        (reference / "uploads" / expected.file).read_bytes(), year=int(expected.year), region=expected.region
    )
    check = found.values[int(expected.check_sex == "female"), found.age_starts.index(expected.check_age_from)]
    assert found.values.sum(axis=1).tolist() == [expected.male_total, expected.female_total]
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
        ("singapore/layouts/tablebuilder-M810011-residents-selection-2000-2023.csv", 2020, 4_044_210, 90),
        ("singapore/layouts/tablebuilder-api-M810011-2026-first-75-rows.json", 2026, 4_231_524, 90),
        ("japan/hmd_JPN_Population_1947-2019.txt", 2010, 126_362_184, 110),
        ("japan/ipss2002_single_age_by_decade.xls", 2050, 100_595_699, 100),
        ("japan/ipss2017_pyramid_single_age_medium.xls", 2065, 88_076_506, 100),
        ("japan/ipss2012_table1-9_medium.xls", 2010, 128_057_352, 105),
        ("japan/ipss2023_table1-9_medium_tidy.csv", 2020, 126_146_099, 105),
    ],
)
def test_other_layouts_give_the_printed_total(reference, file, year, total, open_age):
    found = population_in((reference / file).read_bytes(), year=year)
    assert found.age_starts[-1] == open_age
    assert found.values.sum() == pytest.approx(total, abs=found.values.size / 2)  # each cell is rounded


def table_in(reference, file, kind, year, **corrections):
    path = reference / file
    return reading_of({path.name: path.read_bytes()}, **corrections).by_kind[kind].one(year)


@pytest.mark.parametrize(
    ("file", "year", "tfr", "rounding"),
    [
        ("singapore/M810091-births-and-fertility.csv", 2025, 0.87, 0.007),
        ("singapore/layouts/tablebuilder-M810091-births-1960-2024.csv", 2020, 1.10, 0.007),
        ("singapore/layouts/tablebuilder-download-M810091-births.json", 2015, 1.24, 0.007),
        ("singapore/layouts/datagovsg-long-M810091-fertility-by-age.csv", 2010, 1.15, 0.007),
        ("japan/hfd_JPNasfrRR_1947-2024.txt", 1966, 1.588, 0.001),
        ("japan/mhlw2024_ipss2023_asfr_medium.csv", 2070, 1.3574, 0.0001),
    ],
)
def test_birth_rates_add_up_to_the_published_tfr(reference, file, year, tfr, rounding):
    table = table_in(reference, file, "fertility", year)
    assert table.values[0] @ np.diff([*table.age_starts, table.end]) == pytest.approx(tfr, abs=rounding)


@pytest.mark.parametrize(
    ("file", "year", "infant_rate"),
    [
        ("singapore/M810141-age-specific-death-rates.csv", 2024, 0.0018),
        ("singapore/layouts/datagovsg-api-M810141-death-rates.json", 2024, 0.0018),
        ("singapore/layouts/tablebuilder-M810141-death-rates-2000-2023.csv", 2023, 0.0022),
        ("japan/hmd_JPN_Mx_1x1_1947-2016.txt", 1947, 0.095448),
        ("japan/hmd_JPN_fltper_1x1_1947-2016.txt", 1947, 0.08360),
    ],
)
def test_death_rates_are_per_person_and_never_zero(reference, file, year, infant_rate):
    table = table_in(reference, file, "death_rates", year)
    assert table.values[0, 0] == pytest.approx(infant_rate)
    assert table.values.min() > 0


def test_a_workbook_of_several_populations_asks_for_the_sheet(reference):
    content = (reference / "singapore/layouts/tablebuilder-five-tables-2021.xlsx").read_bytes()
    with pytest.raises(InputError, match="'T2', 'T3', 'T4' have different tables; choose a sheet"):
        population_in(content, year=2020)
    totals = [population_in(content, year=2020, sheet=sheet).total for sheet in ("T2", "T3", "T4")]
    assert totals == [4_044_210, 4_044_210, 3_523_191]


def test_a_census_of_prefectures_is_read_by_name(reference):
    tokyo = table_in(reference, "japan/estat_census_c03_sjis.csv", "population", 2015, region="東京都")
    assert "the file’s total is 6,666,690" in " ".join(tokyo.notes)  # its men, with those of unknown age
    assert tokyo.total == pytest.approx(13_515_271, rel=0.02)


def test_a_table_without_years_or_sexes_is_refused_until_it_has_them(reference):
    file = "japan/mhlw2024_ipss2023_qx_medium.csv"
    with pytest.raises(InputError, match="label each with its year, sex or region"):
        reading_of({"qx.csv": (reference / file).read_bytes()}, year=2019).by_kind["death_probabilities"].one(2019)
    header, *lines = [line for line in (reference / file).read_text("cp932").splitlines() if line.strip(",")]
    labelled = "\n".join(
        [f"sex,year{header}", *(f"{'MF'[2 * at // len(lines)]},20{line}" for at, line in enumerate(lines))]
    ).encode()
    with pytest.raises(InputError, match="by age at the year’s end"):
        reading_of({"qx.csv": labelled}).by_kind["death_probabilities"].one(2070)
    table = reading_of({"qx.csv": labelled}, kind=Kind.COHORT_PROBABILITIES).by_kind["cohort_probabilities"].one(2070)
    # IPSS publishes 85.89 and 91.94 years.
    assert life_expectancy(with_open_age(1 - table.values, 105), 1) == pytest.approx([85.89, 91.94], abs=0.15)

import calendar

import numpy as np
import pytest

from popdash.errors import InputError
from popdash.language import speaking
from popdash.readers.grids import read_sheets
from popdash.research.nowcast.reader import read_monthly_births

MONTHS = [(2023 + at // 12, at % 12 + 1, 1000 + 10 * at) for at in range(15)]
NAMES = calendar.month_abbr[1:]
GRID = np.append([births for *_when, births in MONTHS], [np.nan] * 9).reshape(2, 12)


def down(header, *rows):
    return "\n".join([header, *(row.format(y=y, m=m, b=b, name=NAMES[m - 1]) for y, m, b in MONTHS for row in rows)])


def lines(header, labels, values):
    rows = (",".join([label, *(f"{each:.0f}" for each in row)]) for label, row in zip(labels, values, strict=True))
    return "\n".join([header, *rows]).replace("nan", ".")


def read(text):
    return read_monthly_births(read_sheets(text.encode()))[""]


PLAIN = down("Year,Month,Births", "{y},{m},{b}")


@pytest.mark.parametrize(
    "text",
    [
        f"Live births\n\n{PLAIN}\n2024,Total,3390\nSource: made up",
        down("Month;Births", "{name} {y};{b:,}").replace(",", "."),
        down("年月,出生数", "{y}年{m}月,{b}"),
        down("Date,Births", "01/{m:02}/{y},{b}"),
        down("Date,Births", "{m}/1/{y},{b}"),
        down("Date,Births", "{y}-{m:02}-01,{b}"),
        down("Period,Value", "{y}M{m:02},{b}"),
        lines(",".join(["Year", *calendar.month_name[1:]]), ["2023", "2024"], GRID),
        lines("Month,2023,2024", NAMES, GRID.T),
    ],
)
def test_every_layout_gives_the_same_months(text):
    assert read(text).first_year == 2023
    np.testing.assert_array_equal(read(text).final, GRID)


def test_totals_are_not_added_to_their_parts_and_unknown_ages_are_spread():
    groups = ["Total,Total,100", "15-29,1,30", "15-29,2+,10", "30-49,1,10", "30-49,2+,30", "Unknown,1,20"]
    births = read(down("Year,Month,Age of mother,Birth order,Births", *("{y},{m}," + each for each in groups)))
    assert (births.final[0, 0], births.by_age[:, 0].tolist()) == (100, [50, 50])
    assert births.splits["order"]["1"][:, 0].tolist() == [37.5, 12.5]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN + "\n2024,3,5", "2024-03 is given twice"),
        (PLAIN + "\n2024,4,0", "2024-04 has 0 births"),
        (PLAIN + "\n2024,4,12.5", "Row 17: '12.5' is not a whole number"),
        (PLAIN + "\n2024,4,many", "Row 17: 'many'"),
        (PLAIN + "\n2024,13,900", "'13' is not clearly"),
        (PLAIN.replace("Births", "Births (thousands)"), "names a unit"),
        (PLAIN.replace("Births", "Deaths"), "No table of monthly births"),
        (PLAIN.replace("2023,5,1040\n", ""), "all twelve months"),
        (down("Year,Month,Age,Births", "{y},{m},15-34,5", "{y},{m},30-49,5"), "overlap"),
        (down("Year,Month,Order,Births", "{y},{m},1,5", "{y},{m},Total,9"), "do not add up"),
        (down("Year,Month,Order,Births", "{y},{m},1,5", "{y},{m},2,5") + "\n2024,4,1,5", "no count for '2'"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_refusal_names_its_country_with_the_languages_own_colon():
    twice = down("Country,Year,Month,Births", "JPN,{y},{m},{b}") + "\nJPN,2024,3,5"
    with speaking("ja"), pytest.raises(InputError, match=r"^JPN\uff1a"):
        read(twice)

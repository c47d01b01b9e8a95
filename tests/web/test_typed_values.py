"""Boxes take numbers as people type them, and ask where one could mean two things."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from popdash import InputError, formats
from popdash.language import LANGUAGES, speaking
from popdash.scenarios.indicators import INDICATORS
from popdash.web.ui.typed_values import for_a_box, level_for_a_box, typed_level, typed_number, typed_whole
from tests.web.editing import JAPAN, refusal, rows, settings_after

ANY = (-1e15, 1e15)
TOTAL, SHARE_OLD, SUPPORT = (INDICATORS[name] for name in ("total", "share_old", "support_ratio"))
in_each_language = pytest.mark.parametrize("language", LANGUAGES)


@in_each_language
@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("33 million", 33e6),
        ("1.5 Millions", 1.5e6),
        ("1.2bn", 1.2e9),
        ("200k", 200_000),
        ("about 120,000 people a year", 120_000),
        ("40万", 400_000),
        ("約1億2,000万人", 120e6),
        ("1万5千", 15_000),
        ("▲5万", -50_000),
        ("2,500", 2500),
        ("1,250,000", 1_250_000),
        ("1.250.000", 1_250_000),
        ("1.250,5", 1250.5),
        ("1'250", 1250),
        ("−50\u202f000", -50_000),
        ("+300", 300),
        ("1,6", 1.6),
        ("0,125", 0.125),
        ("0.125", 0.125),
        (".5", 0.5),
        ("１．６", 1.6),  # noqa: RUF001
        ("ー５００", -500),
        ("2.1 children per woman", 2.1),
        ("1.375 million", 1_375_000),
    ],
)
def test_a_number_is_read_as_its_writer_meant_it(language, typed, value):
    with speaking(language):
        assert typed_number(typed, ANY) == value


@pytest.mark.parametrize(
    "typed", ["", "-", "two", "nan", "inf", "million", "1,2,3", "12,34,567", "1 2", "5万1億", "1万20000", "--5", "1-2"]
)
def test_what_is_no_number_is_not_guessed_at(typed):
    with pytest.raises(InputError, match="is not a number"):
        typed_number(typed, ANY)


@pytest.mark.parametrize(
    ("typed", "thousands", "decimal"), [("2.500", 2500, 2.5), ("-50.000", -50_000, -50), ("1.375", 1375, 1.375)]
)
def test_a_point_before_three_digits_is_questioned_and_both_offers_are_taken(typed, thousands, decimal):
    with pytest.raises(InputError, match="could be thousands or a decimal") as asked:
        typed_number(typed, ANY)
    offers = str(asked.value).partition("; type ")[2].split(" or ")
    assert [typed_number(offer, ANY) for offer in offers] == [thousands, decimal]


def test_where_thousands_are_impossible_a_point_needs_no_question():
    assert typed_number("1.375", (0, 10)) == 1.375


def test_a_percentage_is_not_taken_for_a_count():
    assert typed_number("-15%", (-100, 200), is_percent=True) == -15
    with pytest.raises(InputError, match="percentage"):
        typed_number("-15%", ANY)


@pytest.mark.parametrize(
    ("typed", "bare"), [("by 2040", "2040"), ("2040年", "2040"), ("65+", "65"), ("67 years", "67")]
)
def test_a_year_or_an_age_may_come_with_its_words(typed, bare):
    assert typed_whole(typed) == bare


@pytest.mark.parametrize(
    ("typed", "multiple"),
    [("half", 0.5), ("半分", 0.5), ("Today", 1), ("1.5x", 1.5), ("2倍", 2), ("−10%", 0.9), ("+25%", 1.25)],
)
def test_a_level_may_be_a_multiple_of_todays(typed, multiple):
    assert typed_level(typed, TOTAL)[1] == multiple


@pytest.mark.parametrize(
    ("typed", "indicator", "offers"), [("10%", TOTAL, r"\+10% or −10%"), ("0.3", SHARE_OLD, r"30% or 0\.3%")]
)
def test_a_level_that_could_mean_two_things_is_questioned(typed, indicator, offers):
    with pytest.raises(InputError, match=offers):
        typed_level(typed, indicator)


@in_each_language
@settings(max_examples=200)
@given(digits=st.integers(-999, 999), power=st.integers(0, 10))
def test_a_count_is_read_back_in_every_form_that_the_page_writes(language, digits, power):
    count = digits * 10**power
    with speaking(language):
        forms = (formats.people, formats.round_count, formats.compact, formats.brief_count, formats.whole)
        written = [*(write(count) for write in forms), formats.signed(formats.people, count)]
        assert {text: typed_number(text, ANY) for text in written} == dict.fromkeys(written, count)


@in_each_language
@settings(max_examples=200)
@given(digits=st.integers(-(10**7), 10**7) | st.integers(-9999, 9999), decimals=st.integers(0, 6))
def test_a_box_takes_back_what_the_page_put_in_it(language, digits, decimals):
    value = digits / 10**decimals
    with speaking(language):
        assert typed_number(for_a_box(value), ANY) == value
        for indicator, level in ((TOTAL, value), (SUPPORT, value), (SHARE_OLD, round(abs(value) % 100, 6))):
            assert typed_level(level_for_a_box(level, None, indicator), indicator) == (level, None)
        if abs(value) <= 1000:
            assert typed_level(level_for_a_box(0, value, TOTAL), TOTAL)[1] == value


@pytest.mark.parametrize(
    ("before", "edit", "after"),
    [
        ("goal=total>=1@2060", "goal.value=33 million", "goal=total>=33000000@2060"),
        ("goal=total>=1@2060", "goal.value=40万", "goal=total>=400000@2060"),
        ("", rows("fertility_shock", ["-15%", "2030", ""]), "fertility_shock=-15@2030"),
        ("", rows("age_profile", ["0", "2,500"], ["65", "1,250,000"]), "age_profile=0:2500,65:1250000"),
        ("", "years=2030年、2050年", "years=2030,2050"),
    ],
)
def test_each_box_reads_by_the_same_rule(client, before, edit, after):
    assert settings_after(client, f"{JAPAN}&{before}", edit) == after


@pytest.mark.parametrize(
    ("edit", "box", "cause"),
    [
        (rows("age_profile", ["0", "2.500"]), "Cost or rate", "2,500 or 2.5"),
        ("migration.value=2.500", "Net migration", "2,500 or 2.5"),
        (rows("migration_extra", ["1000", "2030", "2028", "typical"]), "Extra migrants", "before 2030"),
        ("years=1800", "Years in the table", "1950 to 2100"),
        ("year.typed=3000", "Year", "1950 to 2100"),
        ("rank_year=3000", "Year", "2026 to 2100"),
        ("band.to=3", "To age", "below the first age"),
        ("goal.value=two", "Goal’s value", "not a number"),
        ("goal.year=1800", "Goal’s year", "2026 to 2100"),
        ("when.value=soon", "Value to cross", "not a number"),
        ("grid.tfr#0=99", "Fertility", "outside the range"),
    ],
)
def test_a_refusal_names_the_box_and_shows_no_link_syntax(client, edit, box, cause):
    reason = refusal(client, f"{JAPAN}&indicator=pupils", edit)
    assert reason.startswith(box)
    assert cause in reason

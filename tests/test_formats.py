import pytest

from popdash import formats


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (38_341, "38,300"),
        (999_600, "1.00 million"),
        (5_870_750, "5.87 million"),
        (-123_103_480, "−123 million"),
        (1.46e9, "1.46 billion"),
        (-0.2, "0"),
    ],
)
def test_people_have_three_significant_digits(value, words):
    assert formats.people(value) == words


def test_a_gap_that_rounds_to_nothing_has_no_sign():
    assert [formats.signed(formats.fixed(1), gap) for gap in (0.04, -0.04, 0.06, -0.06)] == [
        "0.0",
        "0.0",
        "+0.1",
        "−0.1",
    ]

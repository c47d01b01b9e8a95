import numpy as np

from popdash.analysis.turning import turning_points
from popdash.demography.turning_points import start_of_decline


def words(view):
    return {label: point.words for label, point in turning_points(view.comparison.what_if).items()}


def test_a_short_dip_is_not_a_decline():
    values = np.array([1, 2, 1.9, 3, 4, 3, 2, 1])
    assert start_of_decline(5 * np.arange(8), values) == 4


def test_japan_fell_below_replacement_in_1956(view_of):
    """Suzuki (2014) gives the net reproduction rate of 1956 as 0.99, and natural decrease from 2007."""
    japan = words(view_of("dataset=wpp2024-jpn"))
    assert (japan["Fertility falls below replacement"], japan["Deaths exceed births"]) == ("1956", "2000–2010")


def test_what_lies_outside_the_data_is_said_to(view_of):
    assert words(view_of("dataset=wpp2024-ner&tfr=constant"))["Population starts to fall"] == "not by 2100"
    assert words(view_of("dataset=wpp2024-fra"))["7% are aged 65+"].startswith("before the data")
    assert (
        words(view_of("dataset=wpp2024-ner&tfr=replacement@2040"))["Fertility falls below replacement"] == "not by 2100"
    )

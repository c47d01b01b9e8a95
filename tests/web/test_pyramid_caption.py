"""The pyramid says which of its ages were not published one by one."""

from dataclasses import replace

import numpy as np
import pytest

from popdash.datasets.catalogue import load
from popdash.datasets.dataset import AgeTable
from popdash.web.ui.cards import age_detail

JAPAN = load("wpp2024-jpn")


@pytest.mark.parametrize(
    ("ages", "caption"),
    [
        (range(JAPAN.open_age + 1), "by single year of age"),
        (range(91), "single ages from 90 estimated"),
        ([*range(86), 90, 95], "single ages from 85 estimated"),
        ([0, 1, *range(5, 101, 5)], "single ages estimated"),
        (range(0, 101, 5), "single ages estimated"),
    ],
)
def test_only_ages_inside_a_published_group_are_called_estimated(ages, caption):
    published = AgeTable(np.array([2030]), np.array(ages), np.ones((1, 2, len(ages))))
    figures = replace(JAPAN.figures, official_population=published, past_population=None)
    assert age_detail(replace(JAPAN, figures=figures)) == caption

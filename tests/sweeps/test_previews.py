"""Every country's three sliders can move in the browser."""

import pytest

from popdash.links.sliders import SLIDERS
from popdash.web.preview.stops import stops_of
from tests.sweeps.sample import COUNTRIES


@pytest.mark.parametrize("dataset", COUNTRIES)
def test_a_few_stops_describe_each_slider(view_of, dataset):
    view = view_of(f"dataset={dataset}")
    assert [name for name, slider in SLIDERS.items() if not stops_of(slider, view, slider.span(view))] == []

from itertools import product

import numpy as np
import pytest

from popdash.api.tables import USUAL_COLUMNS
from popdash.datasets.catalogue import catalogue, load
from popdash.datasets.match import match
from popdash.links.options import RATIOS
from popdash.links.sliders import SLIDERS
from popdash.links.view import View
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.result import run
from popdash.scenarios.scenario import Scenario
from tests.sweeps.sample import COUNTRIES


@pytest.mark.parametrize("dataset_id", catalogue())
def test_untouched_is_official(dataset_id):
    dataset = load(dataset_id)
    assert run(Scenario(dataset)).notes == []
    if dataset_id.startswith("wpp"):
        found = match(dataset)
        assert found.years.tolist() == list(range(2030, 2101, 5))
        assert found.worst_total_percent < 0.003  # what calibration leaves in the smallest countries


@pytest.mark.parametrize("dataset_id", [*COUNTRIES, "singapore-2015"])
def test_every_corner_of_the_sliders_is_sound(dataset_id):
    untouched = View(Scenario(load(dataset_id)))
    spans = [slider.span(untouched) for slider in SLIDERS.values()]
    assert spans[-1].low <= 0 <= spans[-1].high
    for ends in product(*((span.low, None, span.high) for span in spans)):
        view = untouched
        for slider, end in zip(SLIDERS.values(), ends, strict=True):
            view = view if end is None else slider.slide(view, end)
        result = run(view.scenario)
        assert result.projection.population.min() >= 0
        # Lasting emigration can empty the working ages. A ratio per nobody is undefined, and a note says so.
        defined = INDICATORS["working"].values(result)[1:] > 0
        assert defined.all() or any("nobody of working age" in note for note in result.notes)
        for name in (*USUAL_COLUMNS, *RATIOS):
            values = INDICATORS[name].values(result)[1:][slice(None) if name in USUAL_COLUMNS else defined]
            assert np.isfinite(values).all(), (name, view.query)
            assert name == "net_migration" or values.min() >= 0, (name, view.query)

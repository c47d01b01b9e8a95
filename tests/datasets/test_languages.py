"""A dataset, and what is calculated from it, is the same in every language."""

import pickle
from dataclasses import replace

import numpy as np
import pytest

from popdash.datasets.catalogue import STUDY_ID, load
from popdash.datasets.dataset import Dataset
from popdash.datasets.horizon import extend
from popdash.datasets.provenance import Provenance
from popdash.language import LANGUAGES, speaking
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.indicators import INDICATORS
from popdash.scenarios.result import run_plan
from popdash.scenarios.scenario import Scenario
from popdash.scenarios.settings import AgeLimits
from popdash.trends.mothers import mothers


def test_one_dataset_and_one_run_are_worded_in_whichever_language_is_current():
    japan = load("japan")
    track = kept_track(Scenario.parse(japan, [("tfr_add", "-2@2040")]))
    with speaking("ja"):
        assert load("japan") is japan
        assert kept_track(Scenario.parse(japan, [("tfr_add", "-2@2040")])) is track
        assert (japan.about.name, track.written(INDICATORS["total"])[-1][-1]) == ("日本", "万")
        assert track.result.notes[0].startswith("出生率")
    assert (japan.about.name, track.written(INDICATORS["total"])[-1].split()[-1]) == ("Japan", "million")
    assert track.result.notes[0].startswith("Fertility would leave its range")


def test_a_dataset_keeps_its_identity_in_another_process_but_not_with_another_horizon():
    longer = extend(load("japan"), 2150)
    with speaking("ja"):
        assert pickle.loads(pickle.dumps(longer)) == longer != extend(load("japan"), 2160)
    assert longer != load("japan")


@pytest.mark.parametrize("language", LANGUAGES)
def test_women_are_counted_on_the_datasets_own_day_in_any_language(language):
    facts = Provenance(name=language, basis="held", years=(2025, 2100), reference_day=(1, 1))
    with speaking(language):
        assert mothers(Dataset("", facts, load("japan").figures)).counted_at[-1] == 2100


@pytest.mark.parametrize("ages", [AgeLimits(15, 65), AgeLimits(20, 70)])
def test_published_figures_are_withheld_just_where_other_age_limits_change_the_indicator(ages):
    study = load(STUDY_ID)
    any_points = next(iter(study.figures.official_points.values()))
    study = replace(study, figures=replace(study.figures, official_points=dict.fromkeys(INDICATORS, any_points)))
    usual, other = (run_plan(replace(Scenario(study).plan, ages=each)) for each in (AgeLimits(20, 65), ages))
    for name, indicator in INDICATORS.items():
        is_same = np.allclose(indicator.values(usual), indicator.values(other), rtol=1e-12, equal_nan=True)
        assert (indicator.official_points(study, ages) is not None) == is_same, name

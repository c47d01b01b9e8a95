from dataclasses import replace

import numpy as np
import pytest

from popdash.datasets.calibration import TOLERANCE_PERSONS, calibrate
from popdash.datasets.catalogue import load
from popdash.datasets.dataset import AgeTable
from popdash.demography.graduation import regroup
from popdash.demography.migration import PROFILES
from popdash.demography.projection import project


def test_calibration_recovers_the_assumptions_behind_a_projection():
    japan = load("wpp2024-jpn")
    base, guess, starts = (
        japan.figures.base_population,
        japan.baseline.during(slice(15)),
        np.arange(0, 101, 5),
    )
    migrants = np.broadcast_to(100_000 * PROFILES["typical"].shares(101, 1), guess.migrants.shape)
    truth = replace(guess, fertility=1.3 * guess.fertility, migrants=migrants)
    published = regroup(project(base, truth).population[5::5], starts)

    found = calibrate(2025, base, guess, AgeTable(np.array([2030, 2035, 2040]), starts, published))

    assert np.abs(regroup(project(base, found).population[5::5], starts) - published).max() < TOLERANCE_PERSONS
    # Five-year groups cannot quite tell births from young migrants.
    assert found.fertility.sum(axis=1) == pytest.approx(truth.fertility.sum(axis=1), abs=0.008)
    assert found.net_migration.mean() == pytest.approx(200_000, rel=0.018)

"""Builds `singapore-2015` from the study's tables in `singapore-2015/`."""

from pathlib import Path

import numpy as np
import pandas as pd

from popdash.datasets.dataset import Figures, Series
from popdash.demography.axes import SEXES, Array
from popdash.demography.projection import Assumptions, RateMigration

TABLES = Path(__file__).parent / "singapore-2015"
BASE_YEAR, WIDTH, STEPS = 2010, 5, 10
AGE_STARTS = np.arange(0, 86, WIDTH)
BOYS_PER_GIRL = 1.069
MIGRANTS_PER_STEP = 140_500.0

# The paper's name for a measure: the indicator, and the factor to its unit.
MEASURES = {
    "total_thousands": ("total", 1000),
    "share_0_19": ("share_young", 1),
    "share_20_64": ("share_working", 1),
    "share_65_plus": ("share_old", 1),
    "support_ratio": ("support_ratio", 1),
    "tfr": ("tfr", 1),
    "e0_both_sexes": ("e0", 1),
    "net_migration_per_year": ("net_migration", 1),
}


def figures() -> Figures:
    population = pd.read_csv(TABLES / "population.csv").query("year == @BASE_YEAR")
    cells = pd.MultiIndex.from_product([SEXES, AGE_STARTS])
    base = population.set_index(["sex", "age_from"]).thousands.loc[cells].to_numpy(float).reshape(2, -1) * 1000

    rates = pd.read_csv(TABLES / "survival_and_migration.csv").set_index(["period_start", "sex", "end_age_from"])
    rates = rates.loc[pd.MultiIndex.from_product([BASE_YEAR + WIDTH * np.arange(STEPS), SEXES, AGE_STARTS])]
    survival = rates.survival_ratio.to_numpy().reshape(STEPS, 2, -1)
    trend = rates.net_migration_rate_trend.to_numpy().reshape(survival.shape)

    reconstructed = pd.read_csv(TABLES / "fertility_reconstructed.csv").groupby("period_start")
    return Figures(
        base_year=BASE_YEAR,
        base_population=base,
        baseline=Assumptions(
            width=WIDTH,
            fertility=np.array([_schedule(period) for _, period in reconstructed]),
            girl_share=np.full(STEPS, 1 / (1 + BOYS_PER_GIRL)),
            survival=survival,
            migrants=np.zeros_like(survival),
            rate_migration=RateMigration(trend, np.full(STEPS, MIGRANTS_PER_STEP)),
        ),
        constant_fertility=_schedule(pd.read_csv(TABLES / "fertility_2013.csv")),
        official_points=_official_points(),
    )


def _schedule(rows: pd.DataFrame) -> Array:
    return rows.set_index("age_from").births_per_woman_per_year.reindex(AGE_STARTS, fill_value=0).to_numpy()


def _official_points() -> dict[str, Series]:
    official = pd.read_csv(TABLES / "published_figures.csv").query("series == 'official'")
    points = {}
    for measure, (indicator, factor) in MEASURES.items():
        rows = official[official.measure == measure].sort_values("year")
        points[indicator] = Series(rows.year.to_numpy(), rows.value.to_numpy() * factor)
    return points

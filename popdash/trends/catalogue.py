"""The table of models, by lever and name; their cached fits, and their backtests."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from popdash.background.heavy import heavy
from popdash.datasets.dataset import Dataset
from popdash.errors import InputError
from popdash.language import N_, Message, _
from popdash.trends.fits import Ranges, Trend, fit_fertility, fit_migration, fit_mortality
from popdash.trends.models.lee_carter import lee_carter
from popdash.trends.models.limits import TooLittleHistory
from popdash.trends.models.shifting import shifting

BACKTEST_YEARS = 15


@dataclass(frozen=True)
class Model:
    label: str
    assumes: str
    """One plain sentence."""
    fit: Callable[[Dataset, Ranges, str], Trend]
    """The text is an earlier fit's `method`, to use that again."""


_SHIFTING = N_("Deaths keep moving to older ages, so that the very old gain more than their past alone suggests.")
# fmt: off
MODELS = {
    "tfr_model": {
        "trend": Model(
            N_("Past trend"),
            N_("Each generation of women carries on the recent changes in family size and timing, which slowly fade."),
            partial(fit_fertility, guarded=True)),
        "published": Model(
            N_("Past trend, unguarded"),
            N_("Each generation of women carries on the past changes unchecked, as in Suga’s 2015 study."),
            partial(fit_fertility, guarded=False)),
    },
    "e0_model": {
        "lee-carter": Model(
            N_("Lee-Carter"),
            N_("The death rate at each age keeps falling at its own past pace."),
            partial(fit_mortality, model=lee_carter)),
        "lee-carter-exponential": Model(
            N_("Lee-Carter, slowing"),
            N_("The death rate at each age keeps falling, at a pace that slows as it has in the past."),
            partial(fit_mortality, model=partial(lee_carter, index="exponential"))),
        "shifting": Model(N_("Shifting"), _SHIFTING, partial(fit_mortality, model=shifting)),
        "shifting-high": Model(
            N_("Shifting, longer lives"), _SHIFTING,
            partial(fit_mortality, model=partial(shifting, variant="high"), variant_of=shifting)),
        "shifting-low": Model(
            N_("Shifting, shorter lives"), _SHIFTING,
            partial(fit_mortality, model=partial(shifting, variant="low"), variant_of=shifting)),
    },
    "migration_model": {
        "trend": Model(
            N_("Past trend"),
            N_("Migration at each age under 50 returns to its past average; the slider still sets the total."),
            fit_migration),
    },
}
# fmt: on
_CAUTIONS = {
    "coarse": N_("The model is coarse, since this dataset has no yearly history of its own."),
    "long_lives": N_("This life expectancy outruns the world’s best at a steady pace, which is unlikely."),
    "lagging": N_(
        "The model follows generations up to age 38, so it does not carry on the last decade’s steep change."
    ),
    "migration_large": N_(
        "Past migration here is far from the baseline’s. The model has nobody leave after 50, so it misleads where "
        "migrants come to work and go home."
    ),
    "clipped": N_("Part of the fertility forecast is stopped at the edge of its plausible range."),
    "implausible": N_("Unguarded, this forecast leaves the plausible range: do not quote it."),
    "fertility_var1": N_("The full fertility model was unstable, so a simpler one, VAR(1), is used."),
    "fertility_drift": N_("The full fertility model was unstable, so the average past change is carried on."),
    "fertility_constant": N_("No fertility trend could be fitted, so the last birth rates are held."),
    "mortality_random_walk": N_("No slowing curve fits the death rates, so their average past pace is carried on."),
    "mortality_lee_carter": N_("The shifting model does not fit these death rates, so Lee-Carter is used."),
    "mortality_constant": N_("Death rates show no decline in the years fitted, so they are held."),
    "mortality_constant_male": N_("Men’s death rates show no decline in the years fitted, so only women’s fall."),
    "mortality_constant_female": N_("Women’s death rates show no decline in the years fitted, so only men’s fall."),
    "mortality_random_walk_male": N_("No slowing curve fits men’s death rates, so theirs keep their past pace."),
    "mortality_random_walk_female": N_("No slowing curve fits women’s death rates, so theirs keep their past pace."),
    "mortality_flat": N_("The fit is so uncertain that in this variant death rates do not fall at all."),
    "pooled": N_(
        "Many death rates are zero, so ages and years are pooled. In so small a population the trend is partly chance."
    ),
    "unusual_left_out": N_("Years of pandemic or disaster are left out of the trend in death rates."),
    "pandemic_start": N_(
        "The forecast starts from the death rates of {last}, a pandemic year, and carries any excess on for ever."
    ),
    "mortality_moved": N_(
        "The trend up to {last} misses today’s life expectancy by over two years, so the forecast starts from the "
        "baseline’s death rates and takes only its pace from the model."
    ),
    "mortality_far": N_(
        "The death rates fitted end in {last}, and the first projected life expectancy is over two years from the "
        "baseline’s."
    ),
    "fertility_far": N_(
        "The birth rates fitted end in {last}, and the first projected fertility is already far from the baseline’s."
    ),
    "migration_pandemic": N_("The migration model starts from the five years to {last}, which include the pandemic."),
    "migration_projected": N_("The last years fitted for migration are themselves partly a projection."),
    "migration_far": N_(
        "The model’s own total starts far from the baseline’s: it carries on a past wave of migration that may be over."
    ),
    "migration_mean": N_(
        "There are too few years for ARIMA, so migration rates move halfway to their mean every five years."
    ),
}


def modelled(lever: str) -> str:
    """What a model's lever forecasts: `tfr` for `tfr_model`."""
    return lever.removesuffix("_model")


def years_lever(lever: str) -> str:
    """The lever that names the years for one model alone: `tfr_fit_years` for `tfr_model`."""
    return f"{modelled(lever)}_fit_years"


def model_choice(lever: str, name: str) -> str:
    """One name among all the levers' models, such as `e0:lee-carter`."""
    return f"{modelled(lever)}:{name}"


MODEL_CHOICES = {model_choice(lever, name): (lever, name) for lever, models in MODELS.items() for name in models}


# A link with a model needs its fit before anything can be drawn.
@heavy(most_kept=48, is_urgent=True)
def fitted(dataset: Dataset, lever: str, name: str, ranges: Ranges, method: str = "") -> Trend:
    try:
        return MODELS[lever][name].fit(dataset, ranges, method)
    except TooLittleHistory as thin:
        raise InputError(
            _("the model needs figures for at least {count} of the years fitted", count=thin.years_needed)
        ) from None


def model_used(model: Model, trend: Trend | None) -> Model:
    """The one that stood in, where the chosen model does not fit."""
    if trend and trend.method == "constant":
        return replace(model, label=N_("Rates held"), assumes=N_("The rates at each age stay as they are."))
    return MODELS["e0_model"]["lee-carter"] if trend and trend.method == "lee_carter" else model


def caution_messages(trend: Trend) -> list[Message]:
    return [Message(_CAUTIONS[name], last=trend.years[1]) for name, applies in trend.cautions.items() if applies]


def cautions(trend: Trend) -> list[str]:
    return list(map(str, caution_messages(trend)))


@dataclass(frozen=True)
class Backtest:
    last_fitted: int
    last_checked: int
    error: float
    """The mean absolute error of the model."""
    error_of_no_change: float


def backtest(dataset: Dataset, lever: str, name: str, ranges: Ranges) -> Backtest | None:
    """Fits the model that was used again, without the last years, and checks it against them; None if it cannot."""
    whole = fitted(dataset, lever, name, ranges)
    first, last = whole.years
    cut = last - min(BACKTEST_YEARS, (last - first) // 3)
    try:
        earlier = fitted(
            dataset, lever, name, tuple((start, min(end, cut)) for start, end in whole.ranges), whole.method
        )
    except InputError:
        return None
    is_checked = whole.is_fitted & ~earlier.is_fitted
    if earlier.method != whole.method or not is_checked.any():
        return None
    years, actual = whole.history.years[is_checked], whole.history.values[is_checked]
    forecast, no_change = (
        np.interp(years, earlier.path.years, earlier.path.values),
        whole.history.values[earlier.is_fitted][-1],
    )
    return Backtest(
        earlier.years[1], last, float(np.abs(forecast - actual).mean()), float(np.abs(no_change - actual).mean())
    )

"""A view's goal, solved for a lever that keeps the target year and the switch of its slider."""

from dataclasses import dataclass, replace

import numpy as np

from popdash.analysis.goal_seek import Dial, Solution, seek
from popdash.analysis.trade_off import trade_off
from popdash.demography.axes import Array
from popdash.errors import InputError
from popdash.language import _
from popdash.patience import heavy
from popdash.scenarios import grammar
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.grammar import PathParser
from popdash.scenarios.levers import LEVERS
from popdash.scenarios.scenario import rivals
from popdash.scenarios.settings import Level, Path, Point
from popdash.views.paths import neutral_value
from popdash.views.sliders import SLIDERS
from popdash.views.view import View

MAP_SIZE = 25
SOLVABLE = [name for name, lever in LEVERS.items() if isinstance(lever.parser, PathParser)]


def dial(view: View, lever: str, by_year: int) -> Dial:
    """A target after `by_year` is brought forward to it, where it can still act."""
    scenario, dataset = view.scenario, view.dataset
    setting = scenario.get(lever)
    if lever in SLIDERS:
        year, follow = SLIDERS[lever].target_year(view), SLIDERS[lever].follows_when_solved(view)
    elif isinstance(setting, Path):
        year, follow = setting.points[-1].year, setting.follow
    else:
        year, follow = dataset.base_year + (1 if isinstance(setting, Level) else 10), False
    year = min(year, by_year)
    earlier = [point for point in setting.points[:-1] if point.year < year] if isinstance(setting, Path) else []

    low, high = LEVERS[lever].limits(dataset)
    if lever == "pension_age":
        low = scenario.plan.ages.lower + 1
    start = min(max(neutral_value(kept_track(scenario.baseline), lever, year), low), high)
    path = Path((*earlier, Point(start, year)), follow)
    return Dial(scenario.without(rivals(lever)), lever, path, (low, high), decimals=0 if LEVERS[lever].is_count else 2)


def solve(view: View, lever: str) -> Solution:
    try:
        lever = grammar.choice(lever.replace("-", "_").lower(), SOLVABLE)
    except InputError as reason:
        raise InputError(_("Cannot solve for that lever: {reason}.", reason=reason)) from None
    return _seek(view.goal, dial(view, lever, view.goal.year))


_seek = heavy(most_kept=16)(seek)


@dataclass(frozen=True)
class Map:
    tfrs: tuple[float, ...]
    migrants: tuple[float, ...]
    achieved: Array
    """`[migration, tfr]`."""


def map_dials(view: View) -> tuple[Dial, Dial]:
    """Each leaves out both levers, so that the map stays the same while their sliders move."""
    rest = view.scenario.without(rivals("tfr") | rivals("migration"))
    fertility, migration = (dial(view, lever, view.dataset.end_year) for lever in ("tfr", "migration"))
    return replace(fertility, scenario=rest), replace(migration, scenario=rest)


def map_in_words(view: View) -> str:
    """The map's paths are not the baseline's, so the map under a dot need not show that dot's value."""
    sentences = []
    for each in map_dials(view):
        pattern = (
            _("{lever} follows the {short} trend after {year}.")
            if each.path.follow
            else _("{lever} stays level after {year}.")
        )
        lever, year = _(LEVERS[each.lever].label), each.path.points[-1].year
        sentences.append(pattern.format(lever=lever, short=view.dataset.about.comparator_short, year=year))
    return " ".join([*sentences, _("Each dot has a path of its own, and is labelled with its own result.")])


def trade_off_map(view: View) -> Map:
    axes = []
    for lever in ("tfr", "migration"):
        span = SLIDERS[lever].span(view)
        axes.append(
            tuple(dict.fromkeys(span.nearest(value) for value in np.linspace(span.low, span.high, MAP_SIZE).tolist()))
        )
    fertility, migration = map_dials(view)
    return Map(axes[0], axes[1], _trade_off(view.goal, fertility, axes[0], migration, axes[1]))


_trade_off = heavy(most_kept=16)(trade_off)

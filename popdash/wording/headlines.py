"""The sentences and key figures that people quote, for every year of the timeline."""

import math

import numpy as np

from popdash import formats
from popdash.analysis.turning_dates import Turning, peak_of
from popdash.language import _, ngettext, with_label
from popdash.scenarios.comparison import Comparison, Track
from popdash.scenarios.indicators import INDICATORS, Indicator, Stock, group_labels
from popdash.wording.turning import brief_date

TOTAL, SUPPORT_RATIO = INDICATORS["total"], INDICATORS["support_ratio"]


def label(comparison: Comparison, indicator: Indicator) -> str:
    """An indicator's label, which names the pension age where a scenario's ratio uses one."""
    has_pension_age = any(track.result.plan.pension_age is not None for _name, track in comparison.scenarios)
    if isinstance(indicator, Stock) and indicator.uses_pension_age and has_pension_age:
        groups = group_labels(comparison.ages)
        groups["working"] = _("{age} to pension age", age=comparison.ages.lower)
        groups["old"] = _("above pension age")
        return _(indicator.label_pattern, **groups)
    return indicator.label(comparison.ages)


def gaps(comparison: Comparison, indicator: Indicator) -> list[str]:
    """The gap to the baseline in words; for the past, what kind of figure it is."""
    write, comparator = indicator.unit.write_gap, comparison.about.comparator_short
    none = _("No gap to {comparator}", comparator=comparator) if comparison.is_moved else comparison.about.comparator
    before, _gap, after = _("{gap} against {comparator}", gap="\0", comparator=comparator).partition("\0")
    nobody, least = _("Nobody to count"), 0.5 * 10.0**-indicator.unit.decimals
    texts = [
        nobody if math.isnan(gap) else none if abs(gap) <= least else before + formats.signed(write, gap) + after
        for gap in comparison.shown_gap(indicator)[1:].tolist()
    ]
    return [*[_("Past estimate")] * (len(comparison.timeline) - len(texts) - 1), _("Starting point"), *texts]


def headlines(comparison: Comparison) -> list[str]:
    about, what_if, baseline = comparison.about, comparison.what_if, comparison.baseline
    fixed = {"name": about.name, "comparator": about.comparator, "short": about.comparator_short}
    baseline_ratios = baseline.written(SUPPORT_RATIO)
    if comparison.scenario.get("pension_age"):
        baseline_ratios = [_("{ratio} at {age}", ratio=ratio, age=comparison.ages.upper) for ratio in baseline_ratios]
    rows = zip(
        comparison.timeline.tolist(),
        what_if.written(TOTAL),
        (what_if[TOTAL] - baseline[TOTAL]).tolist(),
        _support(comparison),
        baseline_ratios,
        strict=True,
    )
    return [
        _headline_pattern(total, is_past=year <= comparison.dataset.base_year, is_moved=comparison.is_moved).format(
            year=year, total=total, gap=_more_or_fewer(gap), support=support, baseline_ratio=baseline_ratio, **fixed
        )
        for year, total, gap, support, baseline_ratio in rows
    ]


def _headline_pattern(total: str, *, is_past: bool, is_moved: bool) -> str:
    if is_past:
        return ngettext(
            "{name} in {year}: {total} person, and {support}.",
            "{name} in {year}: {total} people, and {support}.",
            total,
        )
    if not is_moved:
        return ngettext(
            "{name} in {year}: {total} person in the {comparator}, and {support}.",
            "{name} in {year}: {total} people in the {comparator}, and {support}.",
            total,
        )
    return ngettext(
        "{name} in {year}: {total} person in this what-if, {gap} the {comparator}, "
        "and {support} ({short}:\u00a0{baseline_ratio}).",
        "{name} in {year}: {total} people in this what-if, {gap} the {comparator}, "
        "and {support} ({short}:\u00a0{baseline_ratio}).",
        total,
    )


def _support(comparison: Comparison) -> list[str]:
    ratios, pension_age = comparison.what_if.written(SUPPORT_RATIO), comparison.what_if.result.plan.pension_age
    if pension_age is None:
        pattern, groups = _("{ratio} people aged {working} per person {old}"), group_labels(comparison.ages)
        return [pattern.format(ratio=ratio, **groups) for ratio in ratios]
    ages = np.pad(pension_age, (len(ratios) - len(pension_age), 0), mode="edge").round(1).tolist()
    pattern = _("{ratio} people of working age per person over a pension age of {age}")
    return [pattern.format(ratio=ratio, age=formats.plain(age)) for ratio, age in zip(ratios, ages, strict=True)]


def _more_or_fewer(gap: float) -> str:
    if abs(gap) < 0.5:
        return _("the same as")
    count = formats.people(abs(gap))
    return _("{count} more than", count=count) if gap > 0 else _("{count} fewer than", count=count)


def peak(comparison: Comparison) -> tuple[str, str]:
    """When the population is largest, and a line that says how large or compares it."""

    def of(track: Track) -> Turning:
        return peak_of(comparison.timeline, track[TOTAL], comparison.dataset.base_year)

    found, largest = of(comparison.what_if), formats.people(comparison.what_if[TOTAL].max())
    if comparison.is_moved:
        details = [with_label(comparison.about.comparator_short, _capitalised(brief_date(of(comparison.baseline))))]
    elif found.year or found.before:
        details = [_("At {count}", count=largest)]
    else:
        details = [_("Largest in the last year")]
    if found.may_peak_later:
        details.append(_("a later peak is possible"))
    return _capitalised(brief_date(found)), _("; ").join(details)


def _capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]

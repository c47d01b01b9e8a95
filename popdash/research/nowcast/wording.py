"""What a reader must be told about this year's TFR, on the page and in every export."""

import numpy as np

from popdash import formats
from popdash.errors import quoted
from popdash.language import _, ngettext, with_label
from popdash.research.nowcast.estimate import Estimate

MOST_NAMED = 4
USUAL_CHANGE = 0.25
"""A last month further than this from the same month a year before is likely to be half counted."""


def answer(now: Estimate) -> str:
    if now.mismatch:
        return now.mismatch
    write, births, comparator = formats.fixed(2), formats.people(now.estimate.births), now.view.dataset.about.comparator
    words = ngettext(
        "A TFR of about {tfr} in {year}, from {births} birth. The {comparator} assumes {assumed} in {then}.",
        "A TFR of about {tfr} in {year}, from {births} births. The {comparator} assumes {assumed} in {then}.",
        births,
        tfr=write(now.tfr),
        year=now.year,
        births=births,
        comparator=comparator,
        assumed=write(now.assumed),
        then=now.start.year,
    )
    return with_label(now.source, words) if now.is_made_up else words


def error(now: Estimate) -> str:
    errors = abs(now.estimate.past_errors)
    if np.isfinite(now.births.final[-1]).all():
        return _("All twelve months are counted, so no births are estimated.")
    if not errors.size:
        return _("The error is unknown: a backtest needs seven complete years in a row.")
    return _(
        "Estimated from the counts to month {month}. In earlier years ({count} tested), births were off by "
        "{mean}% on average and {worst}% at worst: {tfr_mean} and {tfr_worst} of TFR. "
        "This leaves out any error in the number of women.",
        month=now.estimate.months_known,
        count=errors.size,
        mean=formats.fixed(2)(100 * errors.mean()),
        worst=formats.fixed(2)(100 * errors.max()),
        tfr_mean=formats.fixed(3)(now.tfr * errors.mean()),
        tfr_worst=formats.fixed(3)(now.tfr * errors.max()),
    )


def notes(now: Estimate) -> list[str]:
    about, births = now.view.dataset.about, now.births
    said = [_("These births are made up; do not quote them.")] if now.is_made_up else []
    said.append(
        _(
            "Women by age and the age pattern of births come from the open dataset ({name}, {counted}; {origin}), "
            "interpolated. The births must be those of the same people.",
            name=about.name,
            counted=about.counted,
            origin=about.origin,
        )
    )
    if "age" in now.splits:
        said.append(_("The pattern only spreads births within the table’s own age groups."))
    if "nationality" in now.splits:
        said.append(_("Each nationality’s line is its part of the TFR of all women, not a TFR of its own."))
    if "tfr" in about.inferred_indicators:
        said.append(_("The baseline’s TFR is inferred, not published."))
    counts = np.where(np.isnan(births.final), births.provisional, births.final).ravel()
    known = np.flatnonzero(np.isfinite(counts))
    if (is_gap := np.isnan(counts) & (np.arange(len(counts)) > known[0]))[: known[-1]].any():
        said.append(_("No count for {months}.", months=_few(now.months[: known[-1]][is_gap[: known[-1]]].tolist())))
    if abs(counts[known[-1]] / counts[known[-1] - 12] - 1) > USUAL_CHANGE:
        said.append(_("Check {month}: it is far from the same month a year before.", month=now.months[known[-1]]))
    if (is_early := np.isnan(births.final[-1]) & np.isfinite(births.provisional[-1])).any():
        has_ratio = np.isfinite(births.final / births.provisional)[:-1, is_early].any(axis=0).all()
        said.append(
            _("Provisional counts are converted by their past ratio to final ones.")
            if has_ratio
            else _("Provisional counts are taken as they are where no earlier year has both kinds.")
        )
    if births.unused_columns:
        said.append(_("Columns not used: {names}.", names=_few([quoted(name, 20) for name in births.unused_columns])))
    return said


def _few(names: list[str]) -> str:
    first, others = ", ".join(names[:MOST_NAMED]), len(names) - MOST_NAMED
    return _("{names} and {count} more", names=first, count=others) if others > 0 else first

"""The family size that the four factors build, in words."""

from popdash import formats
from popdash.language import _
from popdash.links.view import View
from popdash.research.build_tfr import study
from popdash.scenarios.comparison import kept_track
from popdash.scenarios.indicators import INDICATORS
from popdash.wording.findings import Finding, sentences, stressed

_SUDDEN_SHARE = 0.1


def finding(view: View) -> Finding:
    values = never_married, per_couple, decline, divorce = study.factors(view)
    children = stressed(_("{value} children", value=formats.fixed(2)(study.tfr_of(*values))))
    headline = _(
        "On these assumptions, women born from {year} would have {children} each",
        year=study.born(view),
        children=children,
    )
    detail = _(
        "That is if {share}% never marry, and those who do have {children} children on average.",
        share=formats.plain(never_married),
        children=formats.fixed(2)(per_couple * decline * divorce),
    )
    return Finding(headline, sentences(detail, *_sudden_change(view)))


def _sudden_change(view: View) -> list[str]:
    """The tool opens on Japan's values, which are out of reach where families are much larger or smaller."""
    scenarios = study.with_built_tfr(view.showing(view.scenario.baseline)), view.scenario.baseline
    built, usual = (kept_track(each).projected(INDICATORS["tfr"])[1] for each in scenarios)
    if abs(built - usual) <= _SUDDEN_SHARE * usual:
        return []
    pattern = _(
        "Fertility would jump to {built} as early as {year}, against {usual} in {projection}. "
        "Check that the four factors suit this population, or choose a later generation."
    )
    write, dataset = formats.fixed(2), view.dataset
    return [
        pattern.format(
            built=write(built), usual=write(usual), year=dataset.years[1], projection=dataset.about.projection
        )
    ]

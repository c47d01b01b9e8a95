"""The linear model of ageing that a view's sliders set, in words."""

from popdash import formats
from popdash.language import _, ngettext
from popdash.links.view import View
from popdash.research.ageing.model import LinearAgeing, linear_ageing


def model_of(view: View) -> LinearAgeing:
    """The page asks for the fall in births, 1 + c, which needs no picture to explain it."""
    return linear_ageing(c=view.number("births_fall") - 1, r0=view.number("earlier_growth") / 100)


def turning_points(model: LinearAgeing) -> str:
    years = formats.fixed(1)
    bonus = _("The demographic bonus outlasts the model.")
    if model.bonus_ends is not None:
        bonus = _(
            "The demographic bonus ends after {years} years, at {ratio} dependants per 100 of working age.",
            years=years(model.bonus_ends),
            ratio=years(100 * float(model.dependency(model.bonus_ends))),
        )
    decline = _("The population grows for as long as the model holds.")
    if model.decline_starts is not None:
        decline = _("Decline starts after {years} years.", years=years(model.decline_starts))
    return f"{bonus} {decline}"


def assumptions(model: LinearAgeing) -> str:
    years = formats.plain(round(model.valid_for, 1))
    return ngettext(
        "Source: Suzuki’s linear model (2014), with c = {c} and r0 = {r0}: a made-up population without migration, "
        "not a forecast. It holds for {years} year.",
        "Source: Suzuki’s linear model (2014), with c = {c} and r0 = {r0}: a made-up population without migration, "
        "not a forecast. It holds for {years} years.",
        years,
        c=formats.plain(model.c),
        r0=formats.plain(model.r0),
        years=years,
    )

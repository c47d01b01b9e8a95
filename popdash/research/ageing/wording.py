"""The linear model of ageing, in words."""

from popdash import formats
from popdash.language import _, ngettext
from popdash.links.view import View
from popdash.research.ageing.model import LinearAgeing
from popdash.research.ageing.study import model_of
from popdash.wording.findings import Finding, sentences, stressed


def finding(view: View) -> Finding:
    model, write = model_of(view), formats.fixed(1)
    decline = _("The population grows for as long as the model holds.")
    if model.decline_starts is not None:
        decline = _("The population starts to fall after {years} years.", years=write(model.decline_starts))
    headline = _("In this made-up population, fewer births ease the load on people of working age for {time}")
    if model.bonus_ends is None:
        return Finding(headline.format(time=stressed(_("as long as the model holds"))), decline)
    lightest = _(
        "At its lightest, the load is {ratio} dependants per 100 people of working age.",
        ratio=write(100 * float(model.dependency(model.bonus_ends))),
    )
    time = stressed(_("{value} years", value=write(model.bonus_ends)))
    return Finding(headline.format(time=time), sentences(lightest, decline))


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

"""How far a projection was off, in words."""

from popdash import formats
from popdash.language import _
from popdash.links.view import View
from popdash.research.outcome.errors import CAUSES
from popdash.research.outcome.study import chosen_outcome, outcome_index
from popdash.wording.findings import Finding, capitalised, sentences, stressed


def finding(view: View) -> Finding:
    found = chosen_outcome(view)
    at, about = outcome_index(view, found), found.scenario.dataset.about
    error, observed = float(found.errors[at]), float(found.observed_totals[at])
    percent = formats.percent(100 * abs(error) / max(observed, 1))
    headline = _(
        "{projection} put the population of {name} {error} in {year}",
        projection=_("this what-if") if found.scenario.moved_parts else about.projection,
        name=about.name_in_a_sentence,
        error=stressed((_("{percent} too low") if error < 0 else _("{percent} too high")).format(percent=percent)),
        year=found.years[at],
    )
    said = [
        "" if found.later else _("This example is a study made in 2015."),
        _(
            "It gave {projected} people, and the later figure is {observed}.",
            projected=formats.people(observed + error),
            observed=formats.people(observed),
        ),
    ]
    if parts := {cause: float(part[at].sum()) for cause, part in found.parts.items()}:
        largest = max(parts, key=lambda cause: abs(parts[cause]))
        amount = formats.signed(formats.people, parts[largest])
        said.append(
            _("The largest part of the error is “{cause}” ({amount}).", cause=_(CAUSES[largest]), amount=amount)
        )
    return Finding(capitalised(headline), sentences(*said))

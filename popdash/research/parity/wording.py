"""What the marriage and parity table gives, in words."""

import numpy as np

from popdash import formats
from popdash.language import _
from popdash.links.view import View
from popdash.research.parity.study import Study
from popdash.wording.findings import Finding, stressed


def finding(view: View) -> Finding:
    study = Study(view)
    before, after = (formats.fixed(2)(table.indices["pap"][0]) for table in (study.before, study.after))
    pattern = (
        _("At the rates of {year}, women in “{group}” would have {children} each")
        if np.array_equal(study.before.hazards, study.after.hazards)
        else _(
            "With your changes, women in “{group}” would have {children} each, against {before} at the rates of {year}"
        )
    )
    children = stressed(_("{value} children", value=after))
    return Finding(
        pattern.format(group=study.group.name, year=study.year, children=children, before=before), study.source
    )

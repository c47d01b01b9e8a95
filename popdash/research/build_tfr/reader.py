"""Named sets of the four factors of a cohort TFR: Japan's published ones, or a user's."""

from collections.abc import Sequence

from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.readers.columns import decimal, records
from popdash.readers.grids import Sheet

MOST_VARIANTS = 12
FACTORS = {"never_married": (0.0, 60.0), "births_per_couple": (0.5, 5.0), "decline": (0.5, 1.5), "divorce": (0.8, 1.1)}
"""Each one's range on the page. The first is in percent."""
MEDIUM = (16.8, 1.89, 0.911, 0.971)
_HEADINGS = {
    "name": ("variant", "name", "ケース"),
    "never_married": ("never married", "未婚"),
    "births_per_couple": ("per couple", "夫婦"),
    "decline": ("decline", "低下"),
    "divorce": ("divorce", "離死別"),
}
Variants = dict[str, tuple[float, ...]]


def japans_variants() -> Variants:
    """IPSS's 2002 projection, for women born in 1985."""
    return {
        _("Japan 2002, medium"): MEDIUM,
        _("Japan 2002, high"): (13.3, 1.93, 1, 0.971),
        _("Japan 2002, low"): (22.6, 1.81, 0.822, 0.971),
    }


def read_variants(sheets: Sequence[Sheet]) -> Variants:
    rows = records(sheets, _HEADINGS)
    names = [quoted(row["name"], 40).strip("'") for row in rows]
    if not 0 < len(set(names)) == len(names) <= MOST_VARIANTS:
        raise InputError(_("Give one to {count} variants, each with its own name.", count=MOST_VARIANTS))
    values = [[decimal(row[factor]) for factor in FACTORS] for row in rows]
    if all(row[0] < 1 for row in values):  # a spreadsheet holds 16.8% as 0.168
        values = [[round(100 * first, 6), *rest] for first, *rest in values]
    for row in values:
        for (factor, (low, high)), value in zip(FACTORS.items(), row, strict=True):
            if not low <= value <= high:
                message = _("{text} is outside the range {low} to {high}", text=value, low=low, high=high)
                raise InputError(_("{label}: {value}.", label=_HEADINGS[factor][0], value=message))
    return dict(zip(names, map(tuple, values), strict=True))

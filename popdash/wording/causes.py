"""The names of the parts into which a gap or a change is split."""

from popdash.language import N_
from popdash.scenarios.levers import Part

PART_LABELS = {
    "momentum": N_("Momentum"),
    Part.FERTILITY: N_("Fertility"),
    Part.MORTALITY: N_("Life expectancy"),
    Part.MIGRATION: N_("Migration"),
    Part.PENSION_AGE: N_("Pension age"),
}

"""The terms that the page uses, explained."""

from popdash.language import N_

GLOSSARY = {
    N_("Cohort"): N_("The people born in the same year. A projection follows each cohort as it ages."),
    N_("Demographic bonus"): N_(
        "The years in which the young and the old, together, shrink against the people of working age."
    ),
    N_("Dependency ratio"): N_(
        "The young, the old, or both, for every 100 people of working age. It counts ages, not jobs."
    ),
    N_("Fertility"): N_(
        "How many children a woman would have at one year’s birth rates. It is also called the total fertility rate."
    ),
    N_("Inferred"): N_(
        "Worked out by popdash so that it matches a published projection. "
        "It is close to the statistics office’s own assumption, but must not be quoted as that."
    ),
    N_("Life expectancy"): N_("How long a newborn would live if one year’s death rates never changed."),
    N_("Likely range"): N_(
        "The values that hold 80% or 95% of simulated futures. It is popdash’s estimate, and not an official one."
    ),
    N_("Median age"): N_("Half of the people are younger than this, and half are older."),
    N_("Momentum"): N_(
        "The growth or decline that today’s age structure would bring by itself. "
        "A young population goes on growing for decades after its families get smaller."
    ),
    N_("Natural decrease"): N_("More deaths than births."),
    N_("Net migration"): N_(
        "Arrivals less departures. Zero can hide large flows in both directions, at different ages."
    ),
    N_("Parity"): N_("The number of children that a woman has had so far."),
    N_("Projection"): N_(
        "What follows from stated assumptions. A forecast would also claim that those assumptions are likely."
    ),
    N_("Replacement fertility"): N_(
        "The fertility at which each generation is as large as the last. "
        "It is about 2.1 children, and more where many die young."
    ),
    N_("Stable population"): N_("The age structure into which unchanging birth and death rates would settle."),
    N_("Support ratio"): N_("The number of people of working age for each older person."),
    N_("Today"): N_("The year from which the projection starts. For the UN’s countries it is 2025."),
    N_("Variant"): N_("A projection that differs from the main one in a stated way, such as higher fertility."),
    N_("What-if"): N_("The projection with your changes. Every difference from the grey dashed line comes from them."),
}

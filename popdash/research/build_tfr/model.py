"""A generation's family size from its marriages and its couples (IPSS 2002)."""


def cohort_tfr(*, never_married: float, births_per_couple: float, decline: float = 1, divorce: float = 1) -> float:
    """Children per woman, where births happen within marriage.

    `never_married` is the share single at 50. `births_per_couple` is what couples who marry at these ages used to
    have. `decline` and `divorce` are factors on it, for lower marital fertility and for divorce and widowhood.

    >>> round(cohort_tfr(never_married=0.168, births_per_couple=1.89, decline=0.911, divorce=0.971), 2)
    1.39
    """
    given = {
        "never_married": never_married,
        "births_per_couple": births_per_couple,
        "decline": decline,
        "divorce": divorce,
    }
    for name, (low, high) in LIMITS.items():
        if not low <= given[name] <= high:
            raise ValueError(f"{name} must be from {low} to {high}, not {given[name]}.")
    return (1 - never_married) * births_per_couple * decline * divorce


LIMITS = {"never_married": (0, 1), "births_per_couple": (0, 10), "decline": (0, 2), "divorce": (0, 2)}

"""Files laid out like the UN's, of a population that never changes: 1,000 births a year and one death rate."""

import numpy as np
import pandas as pd
import rdata

PLACES = {900: "World", 702: "Singapore", 412: "Kosovo"}
DEATH_RATE, BIRTHS = 0.02, 1.0
BANDS = {"80l": 0.9, "80u": 1.1, "95l": 0.8, "95u": 1.2, "low": 0.75, "high": 1.25}
_AGES = np.arange(0, 101, 5)
_PERIODS = (2018, 2023, 2028, 2098)
_ALIVE = BIRTHS / 2 * np.exp(-DEATH_RATE * _AGES) / DEATH_RATE
GROUPS = np.round(_ALIVE - np.append(_ALIVE[1:], 0), 3)
"""Of each sex, in thousands."""
TFR = 35 * BIRTHS / GROUPS[3:10].sum()


def _table(years, ages=(None,), *, bands=False, **columns):
    table = pd.MultiIndex.from_product([PLACES, years, ages], names=["country_code", "year", "age"]).to_frame(
        index=False
    )
    table = table.astype({"age": object}) if len(ages) > 1 else table.drop(columns="age")
    for name, values in columns.items():
        table[name] = np.resize(np.array(values, dtype=float), len(table))
        for suffix, factor in BANDS.items() if bands else ():
            table[f"{name}_{suffix}"] = factor * table[name]
    return table.astype({"country_code": np.int32, "year": np.int32})


def write_death_rates(folder, rates):
    """For ages 0, 1, 5, … 100, or one for all."""
    table = _table(_PERIODS, ["0", "1", *map(str, _AGES[1:-1]), "100+"], mxM=rates, mxF=rates)
    rdata.write_rda(folder / "mx5dt.rda", {"mx5dt": table})


def write_files(folder):
    labels = [*(f"{age}-{age + 4}" for age in _AGES[:-1]), "100+"]
    past, future = range(2015, 2024), range(2024, 2101)
    e0, events = dict.fromkeys(("e0M", "e0F", "e0B"), 1 / DEATH_RATE), {"births": BIRTHS, "deaths": BIRTHS}
    tables = {
        "popAge5dt": _table((2015, 2020), labels, popM=GROUPS, popF=GROUPS),
        "popprojAge5dt": _table(range(2025, 2101, 5), labels, bands=True, popM=GROUPS, popF=GROUPS),
        "popproj1dt": _table(future, bands=True, pop=future),  # in thousands, the year itself: it shows the timing
        "tfr1dt": _table(past, tfr=TFR),
        "tfrproj1dt": _table(future, bands=True, tfr=TFR),
        "percentASFR5dt": _table(_PERIODS, labels[3:10], pasfr=100 / 7),
        "sexRatio1dt": _table([*past, *future], srb=1),
        "e01dt": _table(past, **e0),
        "e0proj1dt": _table(future, bands=True, **e0),
        "mig1dt": _table(past, mig=0),
        "migproj1dt": _table(future, bands=True, mig=0),
        "migprojAge5dt": _table(_PERIODS, labels, migM=0, migF=0),
        "misc1dt": _table(past, **events),
        "miscproj1dt": _table(future, **events),
    }
    for name, table in tables.items():
        rdata.write_rda(folder / f"{name}.rda", {name: table})
    write_death_rates(folder, DEATH_RATE)
    places = [f"{name}\t{code}\t{0 if code == 900 else 4}" for code, name in {**PLACES, 336: "Holy See"}.items()]
    (folder / "UNlocations.txt").write_text("\n".join(["name\tcountry_code\tlocation_type", *places]))

"""Singapore's residents, from three of SingStat's tables."""

from dataclasses import replace

from popdash.datasets.catalogue import load
from popdash.datasets.provenance import fact
from popdash.errors import InputError
from popdash.fetching.download import Server
from popdash.fetching.progress import Display
from popdash.fetching.table_builder import whole_table
from popdash.importing.choices import Choices
from popdash.importing.importer import Imported, import_files
from popdash.readers.dates import MID_YEAR
from popdash.readers.uploads import Upload

TABLES = ("M810011", "M810091", "M810141")
"""Residents by age and sex, birth rates, and death rates."""
# No date of access: the same figures must give the same id.
_CHOICES = Choices(
    name="Singapore",
    counted="residents",
    migration_means="the net gain of citizens and permanent residents",
    citation=(
        f"Singapore Department of Statistics, Table Builder, tables {', '.join(TABLES)}; "
        "under the Singapore Open Data Licence."
    ),
    reference_day=MID_YEAR,
)


def fetch_singstat(server: Server, display: Display, like: str = "") -> Imported:
    if like:
        load(like)  # a mistyped id is refused before anything is downloaded
    uploads = [
        Upload(f"{table}.json", whole_table(server, table, display.say)) for table in display.each("Fetching", TABLES)
    ]
    imported = import_files(uploads, replace(_CHOICES, like=like))
    provenance, figures = imported.provenance, imported.figures
    # An import makes do with less, which here would hide a table that arrived incomplete.
    makeshift = any(each.kind == "mortality_both_sexes" for each in provenance.facts)
    if makeshift or not (figures.past_population and figures.past_fertility and figures.past_death_rates):
        raise InputError("SingStat’s tables lack their history or one sex’s death rates; try again later.")
    own = {
        "country": "SG",
        "source": f"SingStat {figures.base_year}",
        "facts": [fact("singapore_residents"), *provenance.facts],
    }
    return replace(imported, provenance=provenance.model_copy(update=own))

"""Guided imports: which of an office's tables to download, and the answers that go with them."""

from collections.abc import Mapping
from dataclasses import dataclass

from popdash.language import N_


@dataclass(frozen=True)
class Guide:
    label: str
    steps: tuple[str, ...]
    links: Mapping[str, str]
    answers: Mapping[str, str]
    """Those in words are messages."""


_TABLE_BUILDER = "https://tablebuilder.singstat.gov.sg/table/TS/"
GUIDES = {
    "singapore": Guide(
        N_("Singapore residents"),
        (
            N_("In SingStat Table Builder, open these three tables: residents, birth rates and death rates."),
            N_("Select all years and all series, download each as CSV or Excel, and add the three files here."),
        ),
        {table: _TABLE_BUILDER + table for table in ("M810011", "M810091", "M810141")},
        {
            "name": N_("Singapore residents"),
            "counted": N_("citizens and permanent residents"),
            "migration_means": N_("the net gain of residents, including new permanent residents"),
            "source": "SingStat",
            "date": "06-30",
        },
    ),
    "japan": Guide(
        N_("Japan (IPSS)"),
        (
            N_("On the IPSS site, open Population Projections for Japan, then the detailed result tables."),
            N_(
                "Download table 1-9, the population by sex and single age in the medium variant, and add it here. "
                "Enter the edition’s stated TFR to see it beside the inferred one."
            ),
        ),
        {"ipss.go.jp": "https://www.ipss.go.jp/"},
        {
            "name": N_("Japan (IPSS)"),
            "counted": N_("all people"),
            "source": N_("IPSS projection"),
            "date": "10-01",
            "like": "wpp2024-jpn",
        },
    ),
    "england-wales": Guide(
        N_("England and Wales (ONS)"),
        (
            N_("On the ONS site, open National population projections, then the zipped files for England and Wales."),
            N_(
                "Unzip the principal projection, whose name starts with ew_ppp, and add it here. "
                "If it is an XML file, save it as xlsx in Excel first."
            ),
        ),
        {"ons.gov.uk": "https://www.ons.gov.uk/peoplepopulationandcommunity/populationandmigration"},
        {
            "name": N_("England and Wales (ONS)"),
            "counted": N_("usual residents"),
            "source": N_("ONS principal projection"),
            "date": "06-30",
        },
    ),
}

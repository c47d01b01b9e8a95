"""Finding datasets by id."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from popdash.datasets import descriptions
from popdash.datasets.dataset import Dataset, Description
from popdash.datasets.storage import unpack
from popdash.errors import UnknownDataset, quoted
from popdash.language import _, current_language
from popdash.resources import BUNDLED_DATA

DEFAULT_ID = "wpp2024-sgp"
STUDY_ID = "singapore-2015"
COUNTRY_INDEX = BUNDLED_DATA / "countries.json"


@dataclass(frozen=True)
class Country:
    iso3: str
    iso2: str
    m49: int
    names: list[str]


def un_dataset_id(iso3: str) -> str:
    return f"wpp2024-{iso3.lower()}"


def bundled_file(dataset_id: str) -> Path:
    return BUNDLED_DATA / f"{dataset_id}.npz"


@cache
def countries() -> Mapping[str, Country]:
    rows = json.loads(COUNTRY_INDEX.read_text(encoding="utf-8"))
    return {un_dataset_id(row["iso3"]): Country(**row) for row in rows}


def catalogue() -> Mapping[str, Description]:
    """Every dataset's description by id, in the order of their names, so that the two Singapores are neighbours."""
    return _catalogue(current_language())


@cache
def _catalogue(_language: str) -> Mapping[str, Description]:
    entries = {
        dataset_id: descriptions.un_country(country.iso2, country.names) for dataset_id, country in countries().items()
    }
    entries[STUDY_ID] = descriptions.singapore_study()
    return dict(sorted(entries.items(), key=lambda entry: entry[1].name))


def load(dataset_id: str) -> Dataset:
    known_id = dataset_id.strip().lower()
    if known_id not in catalogue():
        raise UnknownDataset(_unknown(dataset_id))
    return _load(known_id, current_language())


@lru_cache(maxsize=64)
def _load(dataset_id: str, language: str) -> Dataset:
    return Dataset(dataset_id, _catalogue(language)[dataset_id], unpack(bundled_file(dataset_id).read_bytes()))


def _unknown(dataset_id: str) -> str:
    ids_by_name = {
        name.lower(): key for key, country in countries().items() for name in (key, country.iso3, *country.names)
    }
    ids_by_name[STUDY_ID] = STUDY_ID
    close = get_close_matches(dataset_id[:80].lower(), ids_by_name, n=1, cutoff=0.75)
    return _(
        "There is no dataset {id}; use an id from the list of datasets, such as {example}.",
        id=quoted(dataset_id),
        example=ids_by_name[close[0]] if close else DEFAULT_ID,
    )

"""Finding a country by the name or the code that someone typed."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

Names = Mapping[str, Iterable[str]]
"""Every name and code, by dataset id."""


def matching(typed: str, names: Names) -> list[str]:
    """The ids with just that name. Failing that, those with a name that holds its words."""
    if not (wanted := _folded(typed)):
        return []
    folded = {dataset_id: set(map(_folded, each)) for dataset_id, each in names.items()}
    exact = [dataset_id for dataset_id, each in folded.items() if wanted in each]
    return exact or [
        dataset_id for dataset_id, each in folded.items() if any(f" {wanted} " in f" {name} " for name in each)
    ]


def has_name(typed: str, names: Iterable[str]) -> bool:
    return _folded(typed) in map(_folded, names)


def closest(typed: str, names: Names) -> str | None:
    ids = {_folded(name): dataset_id for dataset_id, each in names.items() for name in each}
    return next((ids[name] for name in get_close_matches(_folded(typed), ids, n=1, cutoff=0.75)), None)


def _folded(name: str) -> str:
    """Without case, Latin accents or punctuation."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name[:80].replace("&", " and ").casefold()))
    return " ".join(re.findall(r"[\w\u3099\u309a]+", plain.replace("_", " ")))

"""Listing datasets, reading files and importing them."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

import pandas as pd

from popdash.api.levers import as_text
from popdash.api.tables import check_choice
from popdash.datasets import catalogue as known
from popdash.datasets.dataset import Dataset, Description
from popdash.datasets.dataset_file import unpack
from popdash.datasets.match import match_in_words
from popdash.datasets.store import OPERATOR, current_store, id_of
from popdash.errors import InputError, quoted
from popdash.importing.answers import ANSWERS, CORRECTIONS, choices_from, kind_from
from popdash.importing.importer import import_files
from popdash.language import _
from popdash.readers import reading
from popdash.readers.by_age import ByAge
from popdash.readers.grids import MOST_BYTES
from popdash.readers.kinds import Kind
from popdash.readers.labels import OLDEST_AGE
from popdash.readers.uploads import Upload
from popdash.scenarios.indicators import band_label

DATASET_FIELDS = ("name", "counted", "comparator", "reference_date", "source")
Source = str | PathLike[str] | pd.DataFrame | Upload
Sources = Source | Sequence[Source] | Mapping[str, Source]


@dataclass(frozen=True)
class OwnDataset:
    """What `import_dataset` made. `project` and `sweep` take it in place of a name."""

    id: str
    """From its contents. A link or the command line finds it only once it is saved."""
    notes: list[str]
    """How the files were read, and what was borrowed or inferred."""
    dataset: Dataset = field(repr=False)

    def __repr__(self) -> str:
        return "\n".join([f"{self.dataset.about.name} ({self.id})", *self.notes])


def dataset_of(named: str | OwnDataset) -> Dataset:
    return named.dataset if isinstance(named, OwnDataset) else known.load(str(named))


def catalogue() -> pd.DataFrame:
    """Every dataset on this machine, a row each."""
    return listed({**known.catalogue(), **known.described(current_store().all_ids())})


def listed(datasets: Mapping[str, Description]) -> pd.DataFrame:
    rows = [[each, *(getattr(about, name) for name in DATASET_FIELDS)] for each, about in datasets.items()]
    return pd.DataFrame(rows, columns=["id", *DATASET_FIELDS])


def read(source: Sources, *, table: str = "", **answers: object) -> pd.DataFrame:
    """A file's table in tidy form: counts in persons, rates per person. Its `attrs["notes"]` say how it was read.

    `table` picks one kind, such as "fertility"; by default it is the population.
    Where a file is unclear, say which `year`, `region`, `unit`, `men` or `women` is meant.
    """
    corrections = choices_from(_as_answers(answers, CORRECTIONS)).corrections
    found, year = reading.read(uploads_from(source), corrections), corrections.year
    if not found.by_kind and not table:
        rows = [[each, name, value] for name, years in found.summaries.items() for each, value in sorted(years.items())]
        return pd.DataFrame([row for row in rows if year in (None, row[0])], columns=["year", "indicator", "value"])
    kind = kind_from(table) or next(iter(found.by_kind))
    if kind not in found.by_kind:
        held = ", ".join([*found.by_kind, *found.summaries])
        raise InputError(_("The file has no table of {kind}; it has {kinds}.", kind=kind, kinds=held))
    years = found.by_kind[kind]
    tables = [years.one(year)] if year else list(years.checked().tables.values())
    notes = list(tables[0].notes) if year else found.notes([kind])
    if kind is Kind.POPULATION and len(tables[-1].sexes) == 1:
        notes.append(_("The file does not give both men and women apart, which a projection needs."))
    if others := [each for each in found.by_kind if each is not kind]:
        notes.append(_("The file also has {kinds}; ask for one as the table.", kinds=", ".join(others)))
    columns = ["year", "sex", "age_from", "age_to", str(kind)]
    tidy = pd.DataFrame([row for each in tables for row in _rows(each)], columns=columns).astype({"age_to": "Int64"})
    tidy.attrs["notes"] = notes
    return tidy


def import_dataset(
    tables: Sources, /, *, name: str = "", like: str = "", save: bool = False, **answers: object
) -> OwnDataset:
    """Make a dataset from files or DataFrames. A population by age and sex is enough.

    `tables` is one of them, a list, or a dict by what each holds: {"population": people, "fertility": rates}.
    `like` names the country that lends missing rates. Nothing is written to disk without `save=True`.
    Further keywords are the flags of `popdash import`, such as `year`, `region`, `migration` or `counted`.
    """
    choices = choices_from(_as_answers({"name": name, "like": like, **answers}, ANSWERS))
    imported = import_files(uploads_from(tables), choices)
    # From the file's own bytes, so that it has the same numbers saved or not.
    dataset = Dataset(id_of(imported.content), *unpack(imported.content))
    if save:
        current_store().keep(imported.content, OPERATOR)
    return OwnDataset(dataset.id, [*imported.notes, *dataset.about.inferred, match_in_words(dataset)], dataset)


def uploads_from(source: Sources) -> list[Upload]:
    if isinstance(source, Mapping):
        return [_upload(each, kind_from(kind)) for kind, each in source.items()]
    return [_upload(each) for each in (source if isinstance(source, list | tuple) else [source])]


def file_content(file: Path) -> bytes:
    """Enough of an oversized file for the reader to name its limit. "-" is standard input."""
    try:
        if str(file) == "-":
            return sys.stdin.buffer.read(MOST_BYTES + 1)
        with file.open("rb") as opened:
            return opened.read(MOST_BYTES + 1)
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise InputError(_("Cannot read {file}: {reason}.", file=quoted(file, 200), reason=reason)) from None


def _upload(source: object, kind: Kind | None = None) -> Upload:
    if isinstance(source, Upload):
        return source
    if isinstance(source, pd.DataFrame):
        return Upload(f"{kind or 'DataFrame'}.csv", _as_csv(source), kind or _kind_in_columns(source))
    if not isinstance(source, str | PathLike):
        raise InputError(_("Cannot read {text}: give a file’s path or a DataFrame.", text=quoted(source)))
    return Upload(Path(source).name, file_content(Path(source)), kind)


def _kind_in_columns(frame: pd.DataFrame) -> Kind | None:
    """As `read` names its last column."""
    return next((kind for kind in Kind if {"age_from", str(kind)} <= set(frame.columns)), None)


def _as_csv(frame: pd.DataFrame) -> bytes:
    if any(name is not None for name in frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index()
    if {"age_from", "age_to"} <= set(frame.columns):
        ends = [None if pd.isna(end) else int(end) for end in frame.age_to]
        ages = list(map(band_label, frame.age_from.astype(int), ends))
        frame = frame.assign(age_from=ages).drop(columns="age_to").rename(columns={"age_from": "age"})
    # A fourth decimal tells the reader that the point does not separate thousands.
    return frame.to_csv(index=False, float_format=_unmistakable).encode()


def _unmistakable(value: object) -> str:
    text = as_text(value)
    return text + "0" * (len(text.partition(".")[2]) == 3)


def _as_answers(given: Mapping[str, object], allowed: Sequence[str]) -> dict[str, str]:
    for name in given:
        check_choice("keyword", name, allowed)
    return {
        name: ("no", "yes")[value] if isinstance(value, bool) else as_text(value)
        for name, value in given.items()
        if value is not None
    }


def _rows(table: ByAge) -> list[list[object]]:
    ends = [None if end > OLDEST_AGE else end - 1 for end in (*table.age_starts[1:], table.end)]
    return [
        [table.year, sex, start, end, float(f"{value:.15g}")]
        for sex, values in zip(table.sexes, table.values.tolist(), strict=True)
        for start, end, value in zip(table.age_starts, ends, values, strict=True)
    ]

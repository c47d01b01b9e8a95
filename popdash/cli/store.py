"""The operator's commands for the store of datasets."""

from pathlib import Path
from typing import Annotated

import typer

from popdash.datasets.store import current_store
from popdash.errors import InputError, quoted

DatasetId = Annotated[str, typer.Argument(metavar="DATASET", help="An imported dataset’s id.")]


def publish(
    dataset: DatasetId, undo: Annotated[bool, typer.Option("--undo", help="Take it out again.")] = False
) -> None:
    """Put an imported dataset in everyone's picker."""
    current_store().publish(dataset, is_public=not undo)


def delete(dataset: DatasetId) -> None:
    """Delete a stored dataset, whoever imported it. Links to it stop working."""
    current_store().delete(dataset)


def download(
    dataset: DatasetId, output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.popdash")]
) -> None:
    """Copy an imported dataset to a file, which `popdash import` loads on another server under the same id."""
    try:
        output.write_bytes(current_store().read(dataset))
    except OSError as error:
        raise InputError(f"Cannot write {quoted(output, 200)}: {(error.strerror or str(error)).lower()}.") from None

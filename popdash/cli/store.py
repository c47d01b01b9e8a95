"""The operator's commands for the store of datasets."""

from pathlib import Path
from typing import Annotated

import typer

from popdash.api.files import write_file
from popdash.datasets.store import current_store

DatasetId = Annotated[str, typer.Argument(metavar="DATASET", help="An imported dataset’s id.")]


def publish(
    dataset: DatasetId, undo: Annotated[bool, typer.Option("--undo", help="Take it out again.")] = False
) -> None:
    current_store().publish(dataset, is_public=not undo)


def delete(dataset: DatasetId) -> None:
    current_store().delete(dataset)


def download(
    dataset: DatasetId, output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.popdash")]
) -> None:
    write_file(output, current_store().read(dataset))

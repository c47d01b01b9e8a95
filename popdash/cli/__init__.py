"""The `popdash` command."""

import sys
from importlib.metadata import version
from io import TextIOWrapper
from typing import Annotated

import typer

from popdash.cli import analysing, exporting, fetching, importing, projecting, ranges, reading, serving, store
from popdash.errors import InputError

app = typer.Typer(
    help="What-if population projections, measured against the official one.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    serving.serve,
    projecting.datasets,
    projecting.project,
    analysing.explain,
    analysing.solve,
    exporting.export,
    reading.read,
    store.publish,
    store.delete,
    store.download,
):
    app.command()(command)
app.command("range")(ranges.print_ranges)
app.command("import")(importing.import_files)
app.add_typer(fetching.app, name="fetch")


def _print_version(is_asked: bool) -> None:
    if is_asked:
        typer.echo(f"popdash {version('popdash')}")
        raise typer.Exit


@app.callback()
def _options(
    _version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def main() -> None:
    # Windows consoles and pipes often have an encoding that lacks a country's name, or even a dash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="popdash")
    except InputError as error:
        typer.echo(error, err=True)
        sys.exit(2)

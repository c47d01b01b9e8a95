"""The `popdash` command."""

import sys

import typer

from popdash.cli import analysing, exporting, fetching, importing, keeping, projecting, reading, serving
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
    keeping.publish,
    keeping.delete,
    keeping.download,
):
    app.command()(command)
app.command("import")(importing.import_files)
app.add_typer(fetching.app, name="fetch")


def main() -> None:
    try:
        app(prog_name="popdash")
    except InputError as error:
        typer.echo(error, err=True)
        sys.exit(2)

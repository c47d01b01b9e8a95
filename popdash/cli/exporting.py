"""The command that saves a scenario as a file."""

from pathlib import Path
from typing import Annotated

import typer

from popdash.charts.gallery import CHARTS
from popdash.cli.lever_flags import takes_scenario
from popdash.errors import InputError, quoted
from popdash.exports import rendering
from popdash.exports.files import FILE_KINDS
from popdash.exports.picture import picture
from popdash.scenarios.scenario import Scenario
from popdash.views.link import read_whole_link

EXTENSIONS = ", ".join(f".{extension}" for extension in (*FILE_KINDS, *rendering.FORMATS))


@takes_scenario
def export(
    scenario: Scenario,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help=f"Ending in one of {EXTENSIONS}.")],
    view: Annotated[str, typer.Option(metavar="CHART", help=f"For an image or CSV: {', '.join(CHARTS)}.")] = "pyramid",
    year: Annotated[str, typer.Option(metavar="YEAR", help="The year of the pyramid and the key figures.")] = "",
    indicator: Annotated[str, typer.Option(metavar="NAME", help="An indicator to chart or explain.")] = "",
    goal: Annotated[str, typer.Option(metavar="GOAL", help="The goal on the trade-off map.")] = "",
    pin: Annotated[
        list[str] | None, typer.Option(metavar="NAME|LEVERS", help="Another scenario: 'Closed|migration=none;tfr=2'.")
    ] = None,
    site: Annotated[
        str, typer.Option(metavar="URL", help="The dashboard that links in the file point to.")
    ] = "http://127.0.0.1:8050/",
) -> None:
    """Save a workbook, slides, a chart or its numbers."""
    options = {"dataset": scenario.source.id, "year": year, "indicator": indicator, "goal": goal}
    shown = read_whole_link([*options.items(), *scenario.pairs, *(("pin", text) for text in pin or [])])
    extension = output.suffix.lower().lstrip(".")
    if not site.startswith(("http://", "https://")):
        raise InputError(f"Cannot use --site {quoted(site)}: it must start with http:// or https://.")
    if extension in FILE_KINDS:
        content = FILE_KINDS[extension].write(shown, view, site)
    elif extension in rendering.FORMATS:
        content = rendering.render(picture(view, shown), extension)
    else:
        raise InputError(f"Cannot write {quoted(output.name)}: the name must end in one of {EXTENSIONS}.")
    try:
        output.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(output, 200)}: {(error.strerror or str(error)).lower()}.") from None

"""The command that saves a scenario as a file."""

from pathlib import Path
from typing import Annotated

import typer

from popdash.api.files import FILE_KINDS
from popdash.charts.gallery import CHARTS
from popdash.cli.lever_flags import takes_scenario
from popdash.errors import InputError, quoted
from popdash.exports import rendering
from popdash.exports.picture import picture
from popdash.language import LANGUAGES, SOURCE_LANGUAGE, speaking
from popdash.links.reading import language_of, read_whole_link
from popdash.scenarios.scenario import Scenario

EXTENSIONS = ", ".join(f".{extension}" for extension in (*FILE_KINDS, *rendering.FORMATS) if extension != "story")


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
    option: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Any other setting of a link: fan=on.")
    ] = None,
    site: Annotated[
        str, typer.Option(metavar="URL", help="The dashboard that links in the file point to.")
    ] = "http://127.0.0.1:8050/",
    lang: Annotated[str, typer.Option(metavar="|".join(LANGUAGES), help="The file’s language.")] = SOURCE_LANGUAGE,
) -> None:
    """Save a workbook, slides, a standalone web page, a chart or its numbers."""
    extension = output.suffix.lower().lstrip(".")
    if f".{extension}" not in EXTENSIONS.split(", "):
        raise InputError(f"Cannot write {quoted(output.name)}: the name must end in one of {EXTENSIONS}.")
    if not site.startswith(("http://", "https://")):
        raise InputError(f"Cannot use --site {quoted(site)}: it must start with http:// or https://.")
    options = {"dataset": scenario.source.id, "year": year, "indicator": indicator, "goal": goal, "lang": lang}
    pairs = [*options.items(), *scenario.pairs, *(("pin", text) for text in pin or [])]
    pairs += [text.partition("=")[::2] for text in option or []]
    with speaking(language_of(pairs)):
        shown = read_whole_link(pairs)
        if extension in FILE_KINDS:
            content = FILE_KINDS[extension].write(shown, view, site)
        else:
            content = rendering.render(picture(view, shown), extension)
    try:
        output.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(output, 200)}: {(error.strerror or str(error)).lower()}.") from None

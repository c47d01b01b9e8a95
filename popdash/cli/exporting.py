"""The command that saves a scenario as a file."""

from pathlib import Path
from typing import Annotated

import typer

from popdash.api.files import EXTENSIONS, LOCAL_SITE, save
from popdash.api.what_if import WhatIf
from popdash.charts.gallery import CHARTS
from popdash.cli.lever_flags import takes_scenario
from popdash.language import LANGUAGES, SOURCE_LANGUAGE, speaking
from popdash.links.reading import language_of, read_whole_link


@takes_scenario
def export(
    what_if: WhatIf,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help=f"Ending in one of {', '.join(EXTENSIONS)}.")
    ],
    view: Annotated[
        str, typer.Option("--view", "--chart", metavar="CHART", help=f"For an image or CSV: {', '.join(CHARTS)}.")
    ] = "pyramid",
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
    ] = LOCAL_SITE,
    lang: Annotated[str, typer.Option(metavar="|".join(LANGUAGES), help="The file’s language.")] = SOURCE_LANGUAGE,
) -> None:
    scenario = what_if.scenario
    options = {"dataset": scenario.source.id, "year": year, "indicator": indicator, "goal": goal, "lang": lang}
    pairs = [*options.items(), *scenario.pairs, *(("pin", text) for text in pin or [])]
    pairs += [text.partition("=")[::2] for text in option or []]
    with speaking(language_of(pairs)):
        save(read_whole_link(pairs), view, output, site)

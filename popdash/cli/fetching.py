"""The commands that download figures. Their libraries are imported only when they run."""

from typing import Annotated

import typer

from popdash.datasets.store import OPERATOR, current_store
from popdash.fetching.sources import SINGSTAT_URL, UN_URL

TIMEOUT_SECONDS = 30

From = Annotated[str, typer.Option("--from", metavar="URL", help="A mirror to use instead.", show_default=False)]
Timeout = Annotated[float, typer.Option(metavar="SECONDS", help="How long the server may be silent.")]

app = typer.Typer(no_args_is_help=True)


@app.command()
def un(
    country: Annotated[list[str] | None, typer.Option(metavar="ISO3", help="Only this country; may repeat.")] = None,
    url: From = UN_URL,
    timeout: Timeout = TIMEOUT_SECONDS,
) -> None:
    """Add the UN’s variants and intervals, and every country with its full inputs. Prints the ids."""
    from popdash.fetching.download import Server
    from popdash.fetching.progress import Display
    from popdash.fetching.un import fetch_un

    with Display() as display:
        ids = fetch_un(Server(url, timeout, display.say), current_store(), display, country or ())
    typer.echo("\n".join(ids))


@app.command()
def singstat(
    like: Annotated[str, typer.Option(metavar="DATASET", help="Rates follow its trend instead of being held.")] = "",
    url: From = SINGSTAT_URL,
    timeout: Timeout = TIMEOUT_SECONDS,
) -> None:
    """Make a dataset of Singapore’s residents from SingStat’s latest tables, and print its id."""
    from popdash.fetching.download import Server
    from popdash.fetching.progress import Display
    from popdash.fetching.singstat import fetch_singstat

    store = current_store()
    with Display() as display:
        imported = fetch_singstat(Server(url, timeout, display.say), display, like)
    dataset_id = store.keep(imported.content, OPERATOR)
    store.publish(dataset_id)
    typer.echo(dataset_id)
    hint = f"It is in everyone’s picker, and at /?dataset={dataset_id}."
    for note in (*imported.notes, *imported.dataset.about.inferred, hint):
        typer.echo(note, err=True)

"""Gives a command one flag for each lever in the table."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from popdash.datasets.catalogue import load
from popdash.scenarios.levers import LEVERS
from popdash.scenarios.scenario import Scenario

Command = Callable[..., None]


def takes_scenario(command: Command) -> Command:
    """Replaces the command's first parameter, a Scenario, by a dataset argument and the lever flags."""

    def with_flags(dataset: str, **options: Any) -> None:
        pairs = [(name, text) for name in LEVERS for text in options.pop(name) or []]
        command(Scenario.parse(load(dataset), pairs), **options)

    def parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
        return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)

    _scenario, *own = inspect.signature(command).parameters.values()
    parameters = [
        parameter(
            "dataset",
            Annotated[str, typer.Argument(help="A country’s name or code, or an id from `popdash datasets`.")],
        ),
        *(parameter(option.name, option.annotation, option.default) for option in own),
        # Every flag is a list, so that giving one twice is refused and not silently overridden.
        *(
            parameter(
                name,
                Annotated[list[str] | None, typer.Option(help=lever.help, metavar="VALUE", rich_help_panel="Levers")],
                None,
            )
            for name, lever in LEVERS.items()
        ),
    ]
    with_flags.__name__, with_flags.__doc__ = command.__name__, command.__doc__
    with_flags.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_flags

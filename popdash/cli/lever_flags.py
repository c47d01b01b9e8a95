"""Gives a command one flag for each lever in the table."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from popdash.api.projecting import project
from popdash.scenarios.levers import LEVERS

Command = Callable[..., None]


def takes_scenario(command: Command) -> Command:
    """Replaces the command's first parameter, a WhatIf, by a dataset argument and the lever flags."""
    return _with_flags(command, 1, lambda dataset, levers: [project(dataset, **levers)])


def takes_levers(command: Command) -> Command:
    """Likewise its first two: the dataset's name, and the texts of each lever that was given."""
    return _with_flags(command, 2, lambda dataset, levers: [dataset, levers])


def _with_flags(command: Command, replaced: int, leading: Callable[[str, dict[str, Any]], list[Any]]) -> Command:
    def with_flags(dataset: str, **options: Any) -> None:
        given = {name: options.pop(name) for name in list(options) if name in LEVERS}
        command(*leading(dataset, {name: texts for name, texts in given.items() if texts}), **options)

    def parameter(name: str, annotation: Any, default: Any = inspect.Parameter.empty) -> inspect.Parameter:
        return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, annotation=annotation, default=default)

    own = list(inspect.signature(command).parameters.values())[replaced:]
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
    with_flags.__name__ = command.__name__
    with_flags.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_flags.__annotations__ = {each.name: each.annotation for each in parameters}
    return with_flags

"""HTML tables."""

from collections.abc import Iterable, Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component


def table(header: Sequence[Any], rows: Iterable[Sequence[Any]], caption: str = "") -> Component:
    """The first cell of each row names it."""
    body = [html.Tr([html.Th(first, scope="row"), *map(html.Td, rest)]) for first, *rest in rows]
    head = html.Thead(html.Tr([html.Th(cell, scope="col") for cell in header]))
    return html.Table([*([html.Caption(caption)] if caption else []), head, html.Tbody(body)])

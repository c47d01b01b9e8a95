"""Dash's components as plain HTML, for a page that has no server and so no Dash."""

from html import escape
from typing import Any

from dash.development.base_component import Component

_RENAMED = {"className": "class", "tabIndex": "tabindex"}


def static_html(node: Any) -> str:
    if isinstance(node, list | tuple):
        return "".join(map(static_html, node))
    if not isinstance(node, Component):
        return escape("" if node is None else str(node))
    described = node.to_plotly_json()
    tag, props = described["type"].lower(), dict(described["props"])
    children = props.pop("children", None)
    # Sorted, so that every process writes the same file.
    written = "".join(
        f' {_RENAMED.get(name, name)}="{escape(str(value))}"'
        for name, value in sorted(props.items())
        if value is not False
    )
    return f"<{tag}{written}>" if tag == "img" else f"<{tag}{written}>{static_html(children)}</{tag}>"

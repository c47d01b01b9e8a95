"""The page's requests carry a link's parameters, in the address or, where that would be too long, in a form."""

from flask import request


def link_parameters() -> list[tuple[str, str]]:
    """Names that start with an underscore are the page's own."""
    pairs = [*request.args.items(multi=True), *request.form.items(multi=True)]
    return [(name, text) for name, text in pairs if not name.startswith("_")]

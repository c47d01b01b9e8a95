"""The page's one request: a link and the edits made since, answered with everything to show, for all years."""

import orjson
from flask import Blueprint, Response, request

from popdash.charts.figure import dumps
from popdash.errors import InputError
from popdash.language import _
from popdash.views.link import read_link
from popdash.views.view import View
from popdash.web import dashboard
from popdash.web.cache import cached
from popdash.web.edits import out_of_date
from popdash.web.parameters import link_parameters

updates = Blueprint("updates", __name__)

MOST_EDITS = 50


@updates.route("/_screen", methods=["GET", "POST"])
def screen() -> Response:
    view, problems = read_link(link_parameters())
    edits = request.values.getlist("_edit")
    if len(edits) > MOST_EDITS:
        raise InputError(_("A request holds at most {count} edits.", count=MOST_EDITS))
    if problems and not edits:
        problems.insert(0, _("Part of this link cannot be used, so the page shows the rest."))
    for edit in edits:
        try:
            view = _edited(view, *edit.partition("=")[::2])
        except InputError as error:
            problems.append(str(error))
    reply = {"query": view.query, "year": view.year, "years": view.dataset.timeline, "problems": problems}
    return Response(dumps({**reply, "screen": orjson.Fragment(_render(view))}), mimetype="application/json")


def _edited(view: View, control: str, value: str) -> View:
    name, in_row, row = control.partition("#")
    if name not in dashboard.EDITS:
        raise out_of_date()
    edited = dashboard.EDITS[name](view, f"{row}#{value}" if in_row else value)
    return edited.checked()


def _render(view: View) -> bytes:
    held = request.values.get("_held", "").split(",")
    dialog, _colon, subject = request.values.get("_dialog", "").partition(":")
    if dialog in dashboard.DIALOGS:
        return dumps((dashboard.show(view) | dashboard.DIALOGS[dialog](view, subject)).to_json(held))
    return cached(f"screen {held} {view.query}", lambda: dumps(dashboard.show(view).to_json(held)))

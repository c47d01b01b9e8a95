"""The page's one request: a link and the edits made since, answered with everything to show, for all years."""

import orjson
from flask import Blueprint, Response, request

from popdash.errors import InputError
from popdash.language import _
from popdash.scenarios.levers import Refusal
from popdash.web import dashboard
from popdash.web.cache import cached
from popdash.web.screen import dumps
from popdash.web.view import View, read_link

updates = Blueprint("updates", __name__)

MOST_EDITS = 50


@updates.get("/_screen")
def screen() -> Response:
    view, problems = read_link(pair for pair in request.args.items(multi=True) if not pair[0].startswith("_"))
    edits = request.args.getlist("_edit")
    if len(edits) > MOST_EDITS:
        raise InputError(_("A request holds at most {count} edits.", count=MOST_EDITS))
    for edit in edits:
        try:
            view = _edited(view, *edit.partition("=")[::2])
        except InputError as error:
            problems.append(str(error))

    while True:
        try:
            shown = _render(view)
            break
        except Refusal as refusal:  # Some values of a link turn out to be impossible only as they are applied.
            problems.append(str(refusal))
            view = view.showing(view.scenario.without([refusal.lever]))

    if problems and not edits:
        problems.insert(0, _("Part of this link cannot be used, so the page shows the rest."))
    reply = {"query": view.query, "year": view.year, "years": view.dataset.timeline, "problems": problems}
    return Response(dumps({**reply, "screen": orjson.Fragment(shown)}), mimetype="application/json")


def _edited(view: View, name: str, value: str) -> View:
    if name not in dashboard.EDITS:
        raise InputError(_("This page is out of date; reload it."))
    edited = dashboard.EDITS[name](view, value)
    edited.scenario.plan  # noqa: B018 - an impossible value is refused here, while the earlier view is at hand
    return edited


def _render(view: View) -> bytes:
    held, dialog = request.args.get("_held", "").split(","), request.args.get("_dialog", "")
    return cached(f"screen {held} {dialog!r} {view.query}", lambda: dumps(dashboard.show(view, dialog).to_json(held)))

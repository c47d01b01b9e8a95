"""The routes behind the page's download buttons."""

from flask import Blueprint, Response, request

from popdash.api.files import FILE_KINDS
from popdash.background.queue import apart
from popdash.charts.figure import dumps
from popdash.errors import InputError, quoted
from popdash.exports.picture import picture
from popdash.language import _, speaking
from popdash.links.reading import language_of, read_whole_link
from popdash.scenarios.scenario import Pairs
from popdash.web.server.parameters import link_parameters

downloads = Blueprint("downloads", __name__)


@downloads.route("/_export/<name>.<extension>", methods=["GET", "POST"])
def export(name: str, extension: str) -> Response:
    """`name` is a chart's, where the file holds one chart. A `figure` is turned into an image by the browser."""
    if extension not in ("figure", *FILE_KINDS):
        raise InputError(_("There is nothing at {path}.", path=quoted(request.path)))
    with speaking(language_of(link_parameters())):
        view = read_whole_link(link_parameters())  # a faulty link is refused without a wait
        if extension == "figure":
            return Response(dumps(picture(name, view)), mimetype="application/json")
        kind = FILE_KINDS[extension]
        asked = link_parameters(), name, extension, request.url_root
        content = apart(_file, *asked) if kind.is_heavy else _file(*asked)
    return Response(content, mimetype=kind.media_type, headers={"Content-Disposition": "attachment"})


def _file(link: Pairs, name: str, extension: str, site: str) -> bytes:
    view = read_whole_link(link)
    return FILE_KINDS[extension].write(view if name == "story" else view.without_story, name, site)

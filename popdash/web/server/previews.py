"""The request for a view's kit, with which the browser moves the sliders by itself."""

from flask import Blueprint, Response

from popdash.charts.figure import dumps
from popdash.language import speaking
from popdash.links.reading import language_of, read_whole_link
from popdash.web.preview.kit import kit
from popdash.web.server import cache
from popdash.web.server.parameters import link_parameters
from popdash.web.server.screens import asking_page

previews = Blueprint("previews", __name__)


@previews.route("/_preview", methods=["GET", "POST"])
def preview() -> Response:
    """It answers `null` where the sliders need the server."""
    with speaking(language_of(link_parameters())):
        view, (name, page) = read_whole_link(link_parameters()).without_story, asking_page()
        key = f"preview {name} {len(view.dataset.figures.variants)} {view.first_year} {view.query}"
        content = cache.cached(key, lambda: dumps((scene := page.scene(view)) and kit(view, scene)))
    response = Response(content, mimetype="application/json", headers={"Cache-Control": "private, no-cache"})
    response.add_etag()
    return response

"""The scripts move Plotly's lines themselves where they know its markup, and leave it to Plotly where they do not."""

import pytest

from popdash.links.options import OVERVIEW_CHARTS as CHARTS
from popdash.web.ui.scripts import plotly_script
from tests.browser.dashboard import pixels_apart

COUNT_REDRAWS = """() => {
  const react = Plotly.react;
  window.redraws = 0;
  Plotly.react = (...given) => (redraws++, react(...given));
}"""
# The same picture, with paths in half pixels.
OTHER_UNITS = """
const plainReact = Plotly.react;
Plotly.react = (plot, ...rest) => {
  plainReact(plot, ...rest);
  for (const path of plot.querySelectorAll(".js-line, .js-fill")) {
    path.setAttribute("d", path.getAttribute("d").replace(/[\\d.]+/g, (number) => 2 * number));
    path.setAttribute("transform", "scale(0.5)");
  }
};"""


def renaming(*names):
    def alter(script):
        for name in names:
            assert name in script
            script = script.replace(name, f"{name[:-1]}Z")
        return script

    return alter


def redraws_for_the_right_picture(dashboard, query):
    """Moves three sliders, compares each chart with Plotly's own drawing of that link, and counts the full redraws."""
    dashboard.open(query)
    before = [dashboard.painted(chart) for chart in CHARTS]
    dashboard.page.evaluate(COUNT_REDRAWS)
    for slider, pixels in {"Life expectancy": -20, "Year": -100, "Fertility": 12}.items():
        dashboard.grab(slider)(pixels, steps=2)
        dashboard.release()
    moved = [dashboard.painted(chart) for chart in CHARTS]
    redraws = dashboard.page.evaluate("redraws")
    dashboard.page.reload()
    dashboard.settle()
    for chart, old, new in zip(CHARTS, before, moved, strict=True):
        assert pixels_apart(old, new) > 200
        assert pixels_apart(new, dashboard.painted(chart)) < 5, chart
    return redraws


@pytest.mark.parametrize("dataset", ["wpp2024-jpn", "singapore-2015"])
def test_the_fast_redraw_paints_the_same_picture_as_plotly(dashboard, dataset):
    assert redraws_for_the_right_picture(dashboard, f"dataset={dataset}") == 0


@pytest.mark.parametrize(
    "alter",
    [
        pytest.param(renaming("js-fill"), id="fills"),
        pytest.param(renaming("_fullLayout", "l2p", "js-line", "js-plotly-plot"), id="internals"),
        pytest.param(lambda script: script + OTHER_UNITS, id="units"),
    ],
)
def test_a_plotly_that_draws_in_another_way_redraws_the_charts_itself(dashboard, alter):
    script = alter(plotly_script().decode())
    dashboard.page.route("**/_plotly/**", lambda route: route.fulfill(body=script, content_type="text/javascript"))
    assert redraws_for_the_right_picture(dashboard, "dataset=wpp2024-jpn") > 0

"""The small build of Plotly that the pages load draws what the Python package would."""

import re

from plotly.offline import get_plotlyjs_version

from popdash.charts.gallery import CHARTS
from popdash.web.ui.scripts import PLOTLY_VERSION, plotly_script

SCRIPT = plotly_script().decode()


def test_its_version_is_the_one_in_its_address_and_in_the_plotly_package():
    assert re.search(r"plotly\.js \(cartesian - minified\) v(\S+)", SCRIPT)[1] == PLOTLY_VERSION
    assert get_plotlyjs_version() == PLOTLY_VERSION


def test_it_has_every_kind_of_trace_that_a_chart_uses(client):
    built = set(re.findall(r'moduleType:"trace",name:"(\w+)"', SCRIPT))
    link = "dataset=singapore-2015&tfr=1.6&pin=Closed|migration=none&fan=on&countries=jpn,ita"
    used = set()
    for name in CHARTS:
        figure = client.get(f"/_export/{name}.figure?{link}")
        assert figure.status_code == 200, (name, figure.text)
        used |= {trace.get("type", "scatter") for trace in figure.json["data"]}
    assert {"scatter"} < used <= built

"""The same four charts as an ordinary Dash app: popdash's engine, and a callback that returns `plotly.express`."""

import sys
from typing import Any

import pandas as pd
import plotly.express as px
from dash import Dash, Input, Output, dcc, html
from waitress import serve

import popdash

CHARTS = ("pyramid", "shares", "support", "growth")
BASELINE = popdash.project("wpp2024-sgp")

app = Dash(__name__, health_endpoint="healthz")
app.layout = html.Div(
    [
        dcc.Slider(0.5, 3, 0.01, value=0.8, marks=None, id="tfr", updatemode="drag"),
        *(dcc.Graph(id=name, style={"width": 490, "height": 200, "display": "inline-block"}) for name in CHARTS),
    ]
)


@app.callback([Output(name, "figure") for name in CHARTS], Input("tfr", "value"))
def draw(tfr: float) -> list[Any]:
    runs = {"What-if": popdash.project("wpp2024-sgp", tfr=f"{tfr}@2035,follow"), "UN": BASELINE}
    table = pd.concat(run.indicators.assign(run=name) for name, run in runs.items())
    people = runs["What-if"].population.query("year == 2060")
    people = people.assign(population=people.population.where(people.sex == "female", -people.population))
    figures = [
        px.bar(people, x="population", y="age_from", color="sex", orientation="h"),
        px.line(table, x="year", y=["share_young", "share_working", "share_old"], line_dash="run"),
        px.line(table, x="year", y="support_ratio", line_dash="run"),
        px.line(table, x="year", y=["births", "deaths", "net_migration"], line_dash="run"),
    ]
    return [figure.update_layout(margin={"l": 40, "r": 10, "t": 10, "b": 20}) for figure in figures]


if __name__ == "__main__":
    serve(app.server, host="127.0.0.1", port=int(sys.argv[-1]), threads=8, _quiet=True)

"""Everything that the page shows for a view, and its form on the wire. `assets/` applies it."""

import hashlib
from dataclasses import dataclass, field
from typing import Any

import orjson
from dash.development.base_component import Component

from popdash.charts.figure import Chart, Json


@dataclass
class Screen:
    charts: dict[str, Chart] = field(default_factory=dict)
    """By the element's `data-chart`."""
    texts: dict[str, str | list[str]] = field(default_factory=dict)
    """By the element's `data-text`. A list has a text for each year of the timeline."""
    controls: dict[str, Json] = field(default_factory=dict)
    """Dash properties, by the control's name."""
    props: dict[str, Json] = field(default_factory=dict)
    """Dash properties, by any other component's id."""

    def __or__(self, other: "Screen") -> "Screen":
        return Screen(
            self.charts | other.charts,
            self.texts | other.texts,
            self.controls | other.controls,
            self.props | other.props,
        )

    def to_json(self, templates_held: list[str]) -> Json:
        """A chart's template is left out where the page already holds it."""
        charts = {}
        for name, chart in self.charts.items():
            figure, live, held = chart.split()
            template = dumps(figure)
            key = hashlib.sha256(template).hexdigest()[:12]
            charts[name] = {"key": key, "live": live, "held": held, "followsYear": chart.follows_year}
            if key not in templates_held:
                charts[name]["template"] = orjson.Fragment(template)
        titles = {f"{name}.title": chart.title for name, chart in self.charts.items()}
        return {
            "charts": charts,
            "texts": titles | self.texts,
            "controls": self.controls,
            "props": self.props,
        }


def dumps(value: object) -> bytes:
    return orjson.dumps(value, default=_simplify, option=orjson.OPT_SERIALIZE_NUMPY)


def _simplify(value: Any) -> Any:
    """Dash components, and arrays that are not one block of memory."""
    return value.to_plotly_json() if isinstance(value, Component) else value.tolist()

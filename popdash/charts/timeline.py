"""The pieces that every chart over time is made of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from popdash.analysis.fan import BANDS, QUANTILES, Fan
from popdash.charts import fan
from popdash.charts.axes import Scale
from popdash.charts.figure import Chart, Json, Late, Live, literal
from popdash.charts.theme import Theme
from popdash.datasets.dataset import Series
from popdash.demography.axes import Array
from popdash.formats import round_step
from popdash.language import _
from popdash.links.view import View
from popdash.scenarios.comparison import Comparison, Track
from popdash.scenarios.indicators import Indicator
from popdash.wording import headlines

LONGEST_LABEL = 11


@dataclass(frozen=True)
class Label:
    """Names a line at its right end."""

    text: str
    height: float
    colour: str


@dataclass(frozen=True)
class Painter:
    comparison: Comparison
    theme: Theme
    shows_variants: bool = True
    shows_fan: bool = False
    fan: Fan | None = None

    def layout(self, **more: object) -> Json:
        first, last = self.comparison.timeline[[0, -1]].tolist()
        base_year = self.comparison.dataset.base_year
        layout = {
            **self.theme.layout(l=48, r=82, t=6, b=22),
            "xaxis": self.theme.axis(
                range=[first, last],
                showgrid=False,
                dtick=25 if 120 < last - first <= 160 else round_step(last - first, 6),
                tick0=2000,
                tickformat="d",
                tickangle=0,
            ),
            "hovermode": "x unified",
            "hoverdistance": 12,
            **more,
        }
        if first < base_year:
            past = {"type": "rect", "x0": first, "x1": base_year, "yref": "paper", "y0": 0, "y1": 1}
            layout["shapes"] = [{**past, "fillcolor": self.theme.past, "line": {"width": 0}, "layer": "below"}]
        return layout

    def layout_from_base_year(self, right: int, **more: object) -> Json:
        """For what has no history, and longer labels."""
        layout, (start, end) = self.layout(**more), self.comparison.dataset.years[[0, -1]].tolist()
        layout["margin"]["r"] = self.theme.scaled(right)
        layout["xaxis"] |= {"range": [start, end], "dtick": round_step(end - start, 5)}
        layout.pop("shapes", None)
        return layout

    def scale(self, indicators: Sequence[Indicator]) -> Scale:
        comparison = self.comparison
        return Scale.fitting(
            [
                *(track[indicator] for indicator in indicators for track in comparison.steady),
                *(series.values for indicator in indicators for series in self.variants(indicator).values()),
            ],
            (each for indicator in indicators for each in (comparison.what_if[indicator], self.fan_edges(indicator))),
        )

    def fan_edges(self, indicator: Indicator) -> Array:
        """`[quantile, time]`. Without a fan they all lie on the scenario."""
        if self.fan:
            return self.fan.shown(indicator)
        return np.tile(self.comparison.what_if.projected(indicator), (len(QUANTILES), 1))

    def _fan_traces(self, indicator: Indicator, colour: str, name: str) -> list[Json]:
        if not self.shows_fan:
            return []
        years, edges = self.comparison.dataset.years, rounded(self.fan_edges(indicator))
        bands = [fan.band(colour, x=np.append(years, years[::-1]), y=Late(outline)) for outline in fan.outlines(edges)]
        unseen = {"line": {"width": 0, "color": colour, "simplify": False}}
        named = zip(fan.edge_names(), edges, strict=True)
        return [
            *bands,
            *(self.trace(of_run(name, edge), years, Late(values), indicator) | unseen for edge, values in named),
        ]

    def fan_keys(self, colour: str) -> list[Json]:
        shades = zip(BANDS, ("24", "48"), strict=True)
        return [swatch(fan.band_name(percent), colour + opacity) for percent, opacity in shades if self.shows_fan]

    def variants(self, indicator: Indicator) -> dict[str, Series]:
        return self.comparison.variants(indicator) if self.shows_variants else {}

    def others(self) -> Iterator[tuple[str, Track, Json]]:
        """The name, run and line style of each pinned scenario, and last of the baseline."""
        for index, (name, track) in enumerate(self.comparison.pinned.items()):
            yield literal(name), track, self.theme.pinned_line(index)
        yield literal(self.comparison.about.comparator), self.comparison.baseline, self.theme.baseline_line

    def lines(self, indicator: Indicator, colour: str, name: str, **style: object) -> list[Json]:
        """History and scenario as one line, the others on top of it, and any official figures as markers."""
        comparison, years = self.comparison, self.comparison.dataset.years
        what_if, baseline = (track.projected(indicator) for track in (comparison.what_if, comparison.baseline))
        # The wash ties a grey line to its own scenario line where several cross.
        gap = {
            "type": "scatter",
            "mode": "lines",
            "x": np.append(years, years[::-1]),
            "y": Live(rounded(np.append(what_if, baseline[::-1]))),
            "fill": "toself",
            "fillcolor": f"{colour}18",
            "line": {"width": 0, "simplify": False},
            "connectgaps": True,
            "hoverinfo": "skip",
        }
        own = self.trace(name, comparison.timeline, Live(rounded(comparison.what_if[indicator])), indicator)
        traces = [
            *self._fan_traces(indicator, colour, name),
            gap,
            {**own, "line": {"color": colour, "width": 2.4, "simplify": False}, "connectgaps": True},
        ]
        for other, track, line in self.others():
            trace = self.trace(of_run(name, other), years, rounded(track.projected(indicator)), indicator)
            traces.append({**trace, "line": line})
        for variant, series in self.variants(indicator).items():
            trace = self.trace(of_run(name, literal(variant)), series.years, rounded(series.values), indicator)
            traces.append({**trace, "line": self.theme.variant_line})
        if points := indicator.official_points(comparison.dataset, comparison.ages):
            trace = self.trace(
                of_run(name, comparison.about.official_points_label), points.years, points.values, indicator
            )
            traces.append({**trace, "mode": "markers", "marker": self.theme.official_marker, "cliponaxis": False})
        return [trace | style for trace in traces]

    def trace(self, name: str, years: np.ndarray, values: object, indicator: Indicator) -> Json:
        number = f"%{{y:,.{indicator.unit.decimals}f}}{indicator.unit.suffix}"
        return {"type": "scatter", "mode": "lines", "name": name, "x": years, "y": values, "hovertemplate": number}

    def labels(self, labels: Sequence[Label], scale: Scale, lines: float, **style: object) -> Json:
        heights = iter(scale.spread([label.height for label in labels if label.text], lines))
        return {
            "type": "scatter",
            "mode": "text",
            "x": [int(self.comparison.timeline[-1])] * len(labels),
            "y": Live([next(heights) if label.text else scale.low for label in labels]),
            "text": Live([f"\u00a0\u00a0{literal(label.text)}" for label in labels]),
            "textposition": "middle right",
            "textfont": {"color": [label.colour for label in labels], "weight": 600},
            "cliponaxis": False,
            "hoverinfo": "skip",
            **style,
        }

    def end_labels(self, indicator: Indicator, colour: str) -> list[Label]:
        """While nothing is moved the scenario's label is blank, not absent, so that a drag needs no new template."""
        comparison = self.comparison
        return [
            Label(comparison.about.comparator_short, comparison.baseline[indicator][-1], self.theme.baseline),
            Label(_("What-if") if comparison.is_moved else "", comparison.what_if[indicator][-1], colour),
            *(
                Label(_shortened(name), track[indicator][-1], self.theme.pinned_line(index)["color"])
                for index, (name, track) in enumerate(comparison.pinned.items())
            ),
        ]

    def variant_labels(self, indicator: Indicator) -> list[Label]:
        variants = self.variants(indicator).items()
        return [Label(_shortened(name), series.values[-1], self.theme.muted) for name, series in variants]

    def summary(self, indicator: Indicator) -> str:
        comparison, years = self.comparison, self.comparison.dataset.years
        first = int(np.isnan(comparison.what_if.projected(indicator)[0]))
        write = indicator.unit.write
        return _(
            "{label} goes from {first} in {start} to {last} in {end} ({comparator}: {baseline}).",
            label=headlines.label(comparison, indicator),
            first=write(comparison.what_if.projected(indicator)[first]),
            start=years[first],
            last=write(comparison.what_if[indicator][-1]),
            end=years[-1],
            comparator=comparison.about.comparator,
            baseline=write(comparison.baseline[indicator][-1]),
        )

    def legend(self, *, with_what_if: bool = True, with_points: bool = True) -> list[Json]:
        comparison = self.comparison
        keys = [legend_key(name, line=line) for name, _track, line in self.others()]
        if with_what_if and comparison.is_moved:
            keys.insert(0, legend_key(_("What-if"), line={"color": self.theme.scenario, "width": 2.4}))
        if self.shows_variants and comparison.about.variants_label:
            keys.append(legend_key(comparison.about.variants_label, line=self.theme.variant_line))
        if with_points and comparison.about.official_points_label:
            keys.append(legend_key(comparison.about.official_points_label, marker=self.theme.official_marker))
        return [*keys, *self.fan_keys(self.theme.scenario)]

    def past_remarks(self, indicator: Indicator, sign: int = 1) -> list[Json]:
        """A few words at the last past figure, where it could mislead. Deaths may be drawn with a `sign` of -1."""
        comparison, labels = self.comparison, []
        for remark in comparison.about.remarks_on(indicator.name):
            if remark.label and (past := comparison.history(indicator)):
                last = {"x": int(past.years[-1]), "y": sign * float(past.values[-1])}
                pointer = {"ax": -34, "ay": 26, "xanchor": "right", "arrowhead": 0, "arrowwidth": 1}
                labels.append(
                    {
                        **last,
                        **pointer,
                        "text": remark.label,
                        "arrowcolor": self.theme.muted,
                        "bgcolor": f"{self.theme.paper}d9",
                    }
                )
        return labels

    def caption(self, words: object, top: float) -> Json:
        """A few words inside the plot, at its left edge."""
        corner = {"xref": "paper", "yref": "paper", "x": 0, "y": top, "xanchor": "left", "yanchor": "top"}
        return {**corner, "text": words, "showarrow": False, "bgcolor": f"{self.theme.paper}d9", "borderpad": 0}


Drawing = Callable[[Painter, View], Chart]


def legend_key(name: str, **style: Json) -> Json:
    mode = "markers" if "marker" in style else "lines"
    return {"type": "scatter", "mode": mode, "name": name, "x": [None], "y": [None], "showlegend": True, **style}


def swatch(name: str, colour: str) -> Json:
    return legend_key(name, marker={"symbol": "square", "size": 12, "color": colour})


def of_run(name: str, run: str) -> str:
    return _("{name}, {run}", name=name, run=run)


def rounded(values: Array) -> Array:
    """Enough digits for any screen, in half the bytes."""
    return np.round(values, 4)


def _shortened(name: str) -> str:
    return name if len(name) <= LONGEST_LABEL else f"{name[: LONGEST_LABEL - 1]}…"

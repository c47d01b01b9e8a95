"""The sliders in the side bar, each with its boxes, its small chart and its path in words."""

from collections.abc import Iterable
from functools import partial

from dash import html
from dash.development.base_component import Component

from popdash.charts.sparkline import HEIGHT, WIDTH, sparkline
from popdash.charts.theme import THEMES
from popdash.language import _
from popdash.links.sliders import SLIDERS, Slider
from popdash.links.view import View
from popdash.scenarios import grammar
from popdash.scenarios.comparison import Comparison
from popdash.scenarios.levers import LEVERS, Part
from popdash.scenarios.settings import Path
from popdash.web.ui.edits import Edit, concerning
from popdash.web.ui.screen import Screen
from popdash.web.ui.typed_values import typed_number, typed_text
from popdash.web.ui.widgets import attributes, box, button, drag_slider, explained, follow_switch, named, text, ticked
from popdash.wording.assumptions import setting_in_words, value_in_words
from popdash.wording.held_values import why_it_goes_the_other_way


def layout(slider: Slider) -> Component:
    name, label = slider.name, _(slider.lever.label)
    return html.Section(
        [
            html.Div(
                [
                    html.H2(label),
                    explained(label, _(slider.explanation)),
                    button(
                        "↺",
                        f"{name}.reset",
                        class_name="reset",
                        id=f"{name}-reset",
                        title=_("Reset"),
                        aria_label=_("Reset {lever}", lever=label),
                    ),
                ],
                className="lever-title",
            ),
            html.Div(
                [
                    box(f"{name}.value", _("{lever}: exact value", lever=label), "value"),
                    html.Span(_("{unit} in", unit=_(slider.lever.unit))),
                    box(f"{name}.year", _("{lever}: target year", lever=label), "year"),
                ],
                className="lever-target",
            ),
            html.Div(
                [
                    named(label, drag_slider(name), value_text=f"{name}.spoken"),
                    html.Div(text(f"{name}.baseline"), id=f"{name}-mark", className="mark"),
                ],
                className="lever-track",
            ),
            html.Div(
                [
                    html.Img(id=f"{name}-path", width=WIDTH, height=HEIGHT, alt=""),
                    html.Div([text(f"{name}.words", tag=html.P), follow_switch(f"{name}.follow")]),
                ],
                className="lever-path",
            ),
        ],
        className="lever",
        **attributes(aria_label=label),
    )


def show(view: View, names: Iterable[str] = SLIDERS) -> Screen:
    comparison = view.comparison
    screen = Screen()
    for name in names:
        screen |= _show_slider(SLIDERS[name], view, comparison)
    return screen


def _show_slider(slider: Slider, view: View, comparison: Comparison) -> Screen:
    name, year, baseline = slider.name, slider.target_year(view), slider.baseline_value(view)
    chosen = slider.chosen_value(view)
    value = slider.value_in(comparison.what_if, year) if chosen is None else chosen
    exact = slider.write(value) if chosen is None else slider.write_exactly(chosen)
    span = slider.span(view).including(value)
    is_moved = slider.lever.part in view.scenario.moved_parts
    is_inferred = slider.indicator.name in comparison.about.inferred_indicators
    mark = _("{short} ≈ {value}, inferred") if is_inferred else "{short} {value}"
    mark_at = (baseline - span.low) / (span.high - span.low)
    return Screen(
        controls={
            name: {"min": span.low, "max": span.high, "step": span.step, "value": span.nearest(value)},
            f"{name}.value": {"value": exact},
            f"{name}.year": {"value": str(year)},
        },
        props={
            **ticked(f"{name}.follow", is_on=slider.is_following(view)),
            f"{name}-reset": {"disabled": not is_moved},
            f"{name}-mark": {"style": {"--at": round(mark_at, 4)}},
            f"{name}-path": {"src": sparkline(comparison, slider.indicator, year, THEMES[view["theme"]])},
        },
        texts={
            f"{name}.baseline": mark.format(short=comparison.about.comparator_short, value=slider.write(baseline)),
            f"{name}.spoken": _("{amount} in {year}", amount=slider.lever.amount(exact), year=year),
            f"{name}.words": _path_in_words(slider, view, comparison),
        },
    )


def _path_in_words(slider: Slider, view: View, comparison: Comparison) -> str:
    dataset = comparison.dataset
    settings = [item for item in view.scenario.settings if LEVERS[item[0]].part is slider.lever.part]
    last = slider.value_in(comparison.what_if, dataset.end_year)
    values = {
        "last": slider.write(last),
        "end": dataset.end_year,
        "comparator": comparison.about.comparator,
        "short": _("model’s") if slider.has_model(view) else comparison.about.comparator_short,
    }
    if not settings:
        first_year = dataset.base_year + dataset.width
        first = slider.write(slider.value_in(comparison.baseline, first_year))
        if slider.indicator.name in comparison.about.inferred_indicators:
            pattern = _("Inferred from {comparator}: {first} in {start}, {last} in {end}.")
        else:
            pattern = _("As in {comparator}: {first} in {start}, {last} in {end}.")
        return pattern.format(first=first, start=first_year, **values)

    sentences = []
    for name, setting in settings:
        if name != slider.name:
            words = setting_in_words(name, setting)
        elif isinstance(setting, Path):
            points = [
                _("{value} in {year}", value=slider.write_exactly(point.value), year=point.year)
                for point in setting.points
            ]
            words = _(", ").join([*points, *_afterwards(slider, setting, last, values)])
        else:
            words = value_in_words(name, setting)
        sentences.append(_("{sentence}.", sentence=words[0].upper() + words[1:]))
    return " ".join([*sentences, why_it_goes_the_other_way(slider, view)]).strip()


def _afterwards(slider: Slider, path: Path, last: float, values: dict[str, object]) -> list[str]:
    target = path.points[-1]
    if target.year == values["end"]:
        return []
    if not path.follow:
        return [_("then staying there until {end}", **values)]
    if slider.write(last) == slider.write(target.value):
        return [_("then moving in step with the {short} trend, to {last} in {end}", **values)]
    if last > target.value:
        return [_("then rising in step with the {short} trend, to {last} in {end}", **values)]
    return [_("then falling in step with the {short} trend, to {last} in {end}", **values)]


def other_levers_in_words(view: View) -> list[str]:
    """What is set but has no slider to say so."""
    parts = {Part.FRAME, *(slider.lever.part for slider in SLIDERS.values())}
    others = [setting_in_words(*item) for item in view.scenario.settings if LEVERS[item[0]].part not in parts]
    return [_("{sentence}.", sentence=words) for words in others]


def reset_all(view: View) -> View:
    for slider in SLIDERS.values():
        view = slider.reset(view)
    return view.showing(view.scenario.baseline)


def _value(slider: Slider, view: View, typed: str) -> float:
    with concerning(_(slider.lever.label)):
        return typed_number(typed, slider.lever.limits(view.dataset), is_count=slider.lever.is_count)


def _slide(slider: Slider, view: View, value: str) -> View:
    return slider.slide(view, round(_value(slider, view, value), 6))


def _type_value(slider: Slider, view: View, typed: str) -> View:
    return slider.type_in(view, _value(slider, view, typed))


def _type_year(slider: Slider, view: View, typed: str) -> View:
    with concerning(_(slider.lever.label)):
        year = grammar.projected_year(typed_text(typed), view.dataset)
    return slider.retime(view, year)


def _switch(slider: Slider, view: View, _value: str) -> View:
    return slider.switch(view)


def _reset(slider: Slider, view: View, _value: str) -> View:
    return slider.reset(view)


EDITS: dict[str, Edit] = {
    slider.name + suffix: partial(edit, slider)
    for slider in SLIDERS.values()
    for suffix, edit in {
        "": _slide,
        ".value": _type_value,
        ".year": _type_year,
        ".follow": _switch,
        ".reset": _reset,
    }.items()
}

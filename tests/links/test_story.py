import json
from pathlib import Path

import pytest

from popdash import InputError
from popdash.links import story_file
from popdash.links.reading import at_step

SAMPLE = (Path(__file__).parents[1] / "samples" / "story-v1.json").read_text(encoding="utf-8")


def test_the_first_file_format_still_opens_whole_and_survives_a_link(view_of):
    view = story_file.read(SAMPLE.encode(), view_of("theme=dark"))
    second = at_step(view_of(view.query), 1)
    assert (view.year, view.chart_names, view["at"]) == (2025, ["pyramid"], "1")
    assert (second.year, second.pins[0].name, second["theme"]) == (2070, "A & B", "dark")
    assert second.story[1].caption == "もし | 50% & more?"
    assert json.loads(story_file.write(second)) == json.loads(SAMPLE)


def test_a_file_with_a_broken_step_is_refused_when_it_is_opened(view_of):
    with pytest.raises(InputError, match=r"In step 2: .*range 0 to 10"):
        story_file.read(SAMPLE.replace("1.8@", "18@").encode(), view_of(""))


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("step=|&" * 41, "at most 40 steps"),
        (f"step={'x' * 201}|", "200 characters"),
        ("step=|&at=2", "no step 2"),
        ("view=pie", "pyramid"),
    ],
    ids=range(4),
)
def test_limits_are_named(view_of, query, cause):
    with pytest.raises(InputError, match=cause):
        view_of(query)


def test_a_link_of_steps_alone_shows_the_step_that_it_names_or_else_the_first(view_of):
    steps = "step=A|dataset=wpp2024-jpn&step=B|dataset=wpp2024-ner%26year=2040"
    first, second = view_of(steps), view_of(f"{steps}&at=2&theme=dark")
    assert (first.dataset.id, first.step_index) == ("wpp2024-jpn", 0)
    assert (second.dataset.id, second.year, second["theme"]) == ("wpp2024-ner", 2040, "dark")
    assert view_of(f"{steps}&dataset=wpp2024-qat").dataset.id == "wpp2024-qat"

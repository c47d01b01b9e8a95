import json
from urllib.parse import quote, urlencode

import pytest

from tests.harness import ROOT

STORY = (
    "step=One|tfr=1@2035%26year=2040&step=Two|tfr=1.2@2035%26year=2080&step=Three|dataset=wpp2024-jpn%26view=pyramid"
)
SHAPE = "plot.querySelector('.js-fill').getAttribute('d')"


def test_capturing_captioning_and_reordering_a_story_that_is_a_link_and_a_file(dashboard, tmp_path):
    dashboard.open("tfr=2@2035").click("Present", role="link")
    dashboard.click("Add step")
    dashboard.type("Fertility: exact value", 1.5)
    dashboard.press("1")
    dashboard.drag("Year", 40)
    year = dashboard.link["year"]
    dashboard.press("a")
    dashboard.click("Story")
    dashboard.type("Caption of step 1", "<i>Two</i> children")
    dashboard.type("Caption of step 2", "Fewer")
    dashboard.click("Move step 2 up")
    with dashboard.page.expect_download() as download:
        dashboard.click("Save to a file")
    download.value.save_as(file := tmp_path / "story.json")
    assert [step["caption"] for step in json.loads(file.read_text())["steps"]] == ["Fewer", "<i>Two</i> children"]

    dashboard.page.reload()
    dashboard.settle()
    dashboard.press("ArrowRight")
    assert (dashboard.text("story.caption"), dashboard.link["tfr"], dashboard.link["year"]) == (
        "<i>Two</i> children",
        "2@2035",
        "2060",
    )
    assert dashboard.page.locator(".js-plotly-plot").count() == 4

    dashboard.open(path="/present").click("Story")
    dashboard.page.locator("input[type=file]").first.set_input_files(file)
    dashboard.box("Caption of step 2").wait_for()
    dashboard.click("Close")
    assert (dashboard.text("story.caption"), dashboard.link["year"], dashboard.link["view"]) == (
        "Fewer",
        year,
        "pyramid",
    )


def test_a_clicker_moves_the_story_even_after_a_question_from_the_floor(dashboard):
    dashboard.open(STORY, "/present")
    dashboard.drag("Net migration", 50)
    assert "migration" in dashboard.link
    dashboard.press("ArrowRight")
    assert (dashboard.text("story.caption"), dashboard.text("year"), dashboard.link.get("migration")) == (
        "Two",
        "2080",
        None,
    )
    dashboard.slider("Fertility").focus()
    for key, caption in [("PageDown", "Three"), ("PageDown", "Three"), ("PageUp", "Two")]:
        dashboard.press(key)
        assert dashboard.text("story.caption") == caption


def test_space_plays_and_the_other_keys_work_until_switched_off(dashboard):
    dashboard.open(path="/present")
    dashboard.press("d")
    assert dashboard.page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(19, 27, 36)"
    dashboard.press("Space")
    dashboard.page.wait_for_function("() => document.querySelector('.year-now').textContent > '2063'")
    dashboard.press("Space")
    assert dashboard.page.get_by_role("button", name="Play the years").get_attribute("aria-pressed") == "false"
    dashboard.press("f")
    dashboard.page.wait_for_function("() => document.fullscreenElement")
    dashboard.press("?")
    dashboard.click("Letter and number keys")
    dashboard.click("Close")
    dashboard.press("d")
    assert dashboard.link["theme"] == "dark"


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_steps_glide_unless_motion_is_reduced(dashboard, motion, glides):
    dashboard.page.emulate_media(reduced_motion=motion)
    dashboard.open(f"tfr=1@2035&year=2040&{STORY}&at=1", "/present")
    dashboard.plot(
        "pyramid",
        f"{{ window.shapes = new Set(); new MutationObserver(() => shapes.add({SHAPE}))"
        ".observe(plot, { subtree: true, attributes: true }) }",
    )
    dashboard.press("ArrowRight")
    dashboard.page.wait_for_timeout(900)
    assert (dashboard.page.evaluate("shapes.size") > 3) == glides


@pytest.mark.parametrize("size", [(1024, 768), (1366, 768), (1920, 1080)])
def test_it_fills_a_screen_without_scrolling(dashboard, size):
    dashboard.page.set_viewport_size({"width": size[0], "height": size[1]})
    dashboard.open(f"tfr=2@2035&{STORY}&at=1", "/present")
    assert dashboard.page.evaluate("document.documentElement.scrollHeight") == size[1]


def test_a_story_is_edited_by_keyboard_and_nothing_of_it_is_lost(dashboard, tmp_path):
    def captions():
        return [box.input_value() for box in dashboard.page.locator(".step input").all()]

    dashboard.open("&".join(f"step={name}|year={2030 + at}" for at, name in enumerate("ABCDE")), "/present")
    dashboard.click("Story")
    dashboard.page.get_by_role("button", name="Move step 5 up").focus()
    dashboard.keys("\n\n\n")
    dashboard.settle()
    assert (captions(), dashboard.focused) == ([*"AEBCD"], "Move step 2 up")

    dashboard.type("Caption of step 1", "x" * 230)
    assert (captions()[0], "at most 200" in dashboard.problems) == ("x" * 230, True)
    dashboard.type("Caption of step 1", "A")

    dashboard.click("Show step 4")
    dashboard.click("Remove step 4")
    dashboard.click("Close")
    dashboard.press("PageDown")
    assert (dashboard.text("story.caption"), dashboard.text("story.position")) == ("D", "4 / 4")

    dashboard.click("Story")
    (file := tmp_path / "story.json").write_bytes(dashboard.downloaded(dashboard.page.get_by_text("Save to a file")))
    dashboard.page.locator("input[type=file]").first.set_input_files(file)
    dashboard.box("Caption of step 8").wait_for()
    dashboard.settle()
    assert captions() == [*"AEBDAEBD"]

    dashboard.open(path="/present").click("Open your last story (steps: 8)")
    assert (dashboard.text("story.caption"), dashboard.text("year")) == ("A", "2030")


def test_the_longest_story_stays_out_of_every_request_line(dashboard):
    pins = "".join(f"&pin=Scenario {number}|tfr={number}" for number in range(1, 7))
    step = urlencode({"step": f"{'あ' * 200}|{quote(f'dataset=wpp2024-jpn{pins}', safe='=&')}"})
    dashboard.page.goto(f"{dashboard.origin}/present#at=39&{'&'.join([step] * 40)}")
    dashboard.settle()
    dashboard.press("PageDown")
    dashboard.page.wait_for_function("() => location.search")
    dashboard.page.reload()
    dashboard.settle()
    assert dashboard.text("story.position") == "40 / 40"
    assert max(len(url.partition("#")[0]) for url in dashboard.requests) < 4000  # gunicorn's usual limit


def test_a_caption_typed_just_before_its_step_is_moved_goes_with_it(dashboard):
    dashboard.open(STORY, "/present").click("Story")
    dashboard.box("Caption of step 3").fill("Last")
    dashboard.click("Move step 3 up")
    assert [dashboard.box(f"Caption of step {number}").input_value() for number in (1, 2, 3)] == ["One", "Last", "Two"]


def test_the_clicker_works_from_a_box(dashboard):
    dashboard.open(f"{STORY}&at=1", "/present").box("Fertility: exact value").fill("2.7")
    dashboard.press("PageDown")
    assert (dashboard.text("story.caption"), dashboard.box("Fertility: exact value").input_value()) == ("Two", "1.20")


def test_a_link_copied_while_a_caption_is_being_typed_has_that_caption(dashboard):
    dashboard.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    dashboard.open(STORY, "/present").click("Story")
    dashboard.slow_down().box("Caption of step 3").fill("Last")
    dashboard.page.get_by_role("button", name="Copy the link").click()
    dashboard.page.locator(".is-done").wait_for()
    assert "step=Last" in dashboard.page.evaluate("navigator.clipboard.readText()")


def test_a_story_that_a_browser_kept_in_version_1_is_offered_and_opens(dashboard):
    kept = (ROOT / "tests" / "samples" / "story-v1.json").read_text(encoding="utf-8")
    steps = json.loads(kept)["steps"]
    dashboard.page.add_init_script(f"localStorage.setItem('popdash.story.0', {json.dumps(kept)})")
    dashboard.open(path="/present").click(f"Open your last story (steps: {len(steps)})")
    assert dashboard.text("story.caption") == steps[0]["caption"]

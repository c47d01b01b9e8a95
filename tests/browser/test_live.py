"""The sliders and the story without the server's help."""

import pytest

import popdash
from tests.browser.dashboard import Dashboard
from tests.harness import free_port, serving

STORY = "step=One|dataset=wpp2024-jpn&step=Two|dataset=wpp2024-qat%26tfr=2@2035%26year=2080&step=Three|view=turning"


def test_a_drag_is_drawn_before_the_server_hears_of_it_and_its_answer_then_takes_over(dashboard):
    dashboard.open("dataset=wpp2024-jpn").slider("Fertility").hover()
    dashboard.page.wait_for_selector("body.has-preview")
    held = []
    dashboard.page.route("**/_screen?*", held.append)
    dashboard.grab("Fertility")(60, steps=20)
    dashboard.page.wait_for_function("() => /would have/.test(document.querySelector('h1').textContent)")
    tfr = dashboard.slider("Fertility").input_value()
    exact = popdash.project("Japan", tfr=f"{tfr}@2035,follow").indicators.total.tolist()
    assert dashboard.line("population", "Population").loc[2025:].tolist() == pytest.approx(exact, rel=0.0005)
    assert "tfr" not in dashboard.link
    headline = dashboard.text("headline")

    dashboard.page.unroute("**/_screen?*")
    for route in held:
        route.continue_()
    dashboard.release()
    assert (dashboard.link["tfr"], dashboard.text("headline")) == (f"{tfr}@2035,follow", headline)
    assert dashboard.line("population", "Population").loc[2025:].tolist() == pytest.approx(exact, abs=1e-3)

    # Another assumption needs another kit. With the old one, the drag would leave it out.
    dashboard.preset("No migration")
    dashboard.slider("Fertility").hover()
    dashboard.page.wait_for_selector("body.has-preview")
    dashboard.page.route("**/_screen?*", lambda _route: None)
    dashboard.slider("Fertility").press("Home")
    dashboard.page.wait_for_function("() => /0.50/.test(document.querySelector('[type=range]').ariaValueText)")
    exact = popdash.project("Japan", tfr="0.5@2035,follow", migration="none").indicators.total.tolist()
    assert dashboard.line("population", "Population").loc[2025:].tolist() == pytest.approx(exact, rel=0.0005)


def test_a_talk_goes_on_without_its_server_and_catches_up_when_that_is_back(browser):
    port = free_port()
    with browser.new_context() as context:
        with serving(port=port) as server:
            talk = Dashboard(context.new_page(), server.url).open(STORY, "/present")
            talk.page.wait_for_selector("body.has-story")
        talk.page.keyboard.press("PageDown")
        assert (talk.text("story.caption"), talk.text("year")) == ("Two", "2080")
        talk.box("Fertility: exact value").fill("0.5")
        talk.box("Fertility: exact value").press("Enter")
        talk.page.get_by_text("The sliders still work").wait_for()
        exact = popdash.project("Qatar", tfr="0.5@2035").indicators.total
        assert talk.line("growth", "Population").loc[2025:].tolist() == pytest.approx(exact.tolist(), rel=0.0005)
        assert f"{exact.iloc[55] / 1e6:.2f} million people in 2080" in talk.text("headline")
        for key, caption in (("PageDown", "Three"), ("PageDown", "Three"), ("PageUp", "Two")):
            talk.page.keyboard.press(key)
            assert talk.text("story.caption") == caption
        talk.slider("Fertility").press("End")
        with serving(port=port):
            talk.settle()
            assert (talk.link["at"], talk.link["tfr"]) == ("2", "4@2035")


def test_presses_that_cannot_be_answered_move_the_story_one_step_at_most(dashboard):
    dashboard.page.route("**/_screen?*story.go*", lambda _route: None)  # no step is fetched ahead
    dashboard.open(STORY, "/present")
    dashboard.page.context.set_offline(True)
    for _press in range(4):
        dashboard.page.keyboard.press("PageDown")
    dashboard.page.wait_for_selector("body.is-offline")
    dashboard.page.context.set_offline(False)
    dashboard.settle()
    assert dashboard.text("story.caption") == "Two"
    dashboard.errors.clear()  # the browser reports each failed request

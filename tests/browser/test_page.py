import pytest

from tests.browser.dashboard import Dashboard
from tests.harness import free_port, serving


def test_the_year_moves_every_view_without_a_request(dashboard):
    dashboard.open("tfr=2@2035")
    before, axis = len(dashboard.requests), dashboard.plot("pyramid", "plot.layout.xaxis.range")
    dashboard.drag("Year", 60)
    dashboard.click("Play the years")
    dashboard.page.wait_for_timeout(500)
    dashboard.click("Play the years")
    assert dashboard.requests[before:] == []

    year = int(dashboard.link["year"])
    assert year != 2060
    assert dashboard.text("headline").startswith(f"Singapore in {year}")
    men = dashboard.api("population").loc[year].query("sex == 'male'").population
    assert dashboard.traces("pyramid", "Men")[0]["x"][:-1] == pytest.approx(men[:20].tolist(), abs=0.5)
    assert dashboard.plot("pyramid", "plot.layout.xaxis.range") == axis
    ticks = dashboard.page.locator('[data-chart="pyramid"] .xtick').all_text_contents()
    assert "20K" in ticks
    assert not any("-" in tick or "−" in tick for tick in ticks)


def test_arrow_keys_step_through_five_yearly_history(dashboard):
    dashboard.open("year=2025").slider("Year").press("ArrowLeft")
    dashboard.settle()
    assert dashboard.link["year"] == "2020"


def test_a_click_on_a_time_chart_moves_the_cursor_there(dashboard):
    dashboard.open()
    area = dashboard.page.locator('[data-chart="support"] .nsewdrag').bounding_box()
    x = area["x"] + area["width"] * (2080 - 1950) / 150
    dashboard.page.mouse.move(x, area["y"] + 40, steps=2)
    dashboard.page.mouse.click(x, area["y"] + 40)
    dashboard.settle()
    assert dashboard.link["year"] == "2080"
    assert dashboard.page.locator(".card-support .cursor").bounding_box()["x"] == pytest.approx(x, abs=2)


def test_back_forward_and_reload_keep_the_whole_view(dashboard):
    dashboard.open().drag("Fertility", 50)
    first = (
        dashboard.page.url,
        dashboard.text("headline"),
        dashboard.box("Fertility: exact value").input_value(),
    )
    dashboard.choose("Country or dataset", "United Kingdom", search="britain")
    dashboard.choose("Ratio to show", "Child dependency")
    dashboard.type("First old age", 70)
    last = (
        dashboard.page.url,
        dashboard.text("headline"),
        dashboard.box("Fertility: exact value").input_value(),
    )
    assert dashboard.link == {
        "dataset": "wpp2024-gbr",
        "ages": "20,70",
        "ratio": "child_dependency",
        "year": "2060",
    }

    for steps, expected in [("history.go(-3)", first), ("history.go(3)", last)]:
        dashboard.page.evaluate(steps)
        dashboard.page.wait_for_url(expected[0])
        dashboard.settle()
        assert (
            dashboard.text("headline"),
            dashboard.box("Fertility: exact value").input_value(),
        ) == expected[1:]
    dashboard.page.reload()
    dashboard.settle()
    assert (dashboard.page.url, dashboard.text("headline")) == last[:2]
    assert dashboard.text("support.title") == "Aged 0–19 per 100 aged 20–69"


def test_a_bad_link_says_what_is_wrong_and_opens(dashboard):
    dashboard.open("dataset=wpp2024-jpn&tfr=99&e0=90")
    assert "'99' is outside the range 0 to 10" in dashboard.page.get_by_role("alert").inner_text()
    assert dashboard.box("Life expectancy: exact value").input_value() == "90.0"
    assert dashboard.link["tfr"] == "99"


def test_the_study_has_its_presets_its_own_baseline_and_official_markers(dashboard):
    dashboard.open().choose("Country or dataset", "Singapore: residents", search="singapore")
    dashboard.choose("Preset", "Closed population")
    assert "2.98 million people in this what-if, 1.88 million fewer than the 2015 study baseline" in dashboard.text(
        "headline"
    )
    assert "30 June" in dashboard.text("source")
    [markers] = dashboard.traces("growth", "Population, Department of Statistics 2015")
    assert (markers["mode"], markers["x"], markers["y"][-1]) == ("markers", [2013, 2040, 2060], 4_181_000)
    assert dashboard.traces("pyramid", "Men")[0]["text"][:3] == ["0–4", "5–9", "10–14"]


def test_choosing_an_age_group_marks_it_everywhere(dashboard):
    dashboard.open().page.get_by_role("button", name="65+:").click()
    dashboard.settle()
    assert [band["opacity"] == 1 for band in dashboard.traces("pyramid", "Men")] == [False, False, True]
    assert dashboard.traces("shares", "Share aged 0–19")[0]["opacity"] < 1
    assert dashboard.line("growth", "People aged 65+")[2060] == pytest.approx(dashboard.api().old[2060])


def test_checking_the_untouched_dashboard_against_the_official_table(dashboard):
    dashboard.open().click("About this data")
    about = dashboard.page.get_by_role("dialog", name="About this data")
    for fact in ("World Population Prospects 2024", "1 July", "4.20 million residents", "are inferred"):
        assert fact in about.inner_text()
    assert about.get_by_role("row", name="2100").get_by_role("cell").first.inner_text().startswith("4,163,")


@pytest.mark.parametrize("query", ["", "dataset=singapore-2015", "dataset=wpp2024-ind&migration=-7000000@2035,follow"])
def test_the_sliders_and_four_views_fit_a_laptop(dashboard, query):
    dashboard.open(query)
    for part in dashboard.page.locator(".lever, .card, .time-bar, .source").all():
        box = part.bounding_box()
        assert box["y"] + box["height"] <= 768


def test_a_phone_has_no_sideways_scroll(dashboard):
    dashboard.page.set_viewport_size({"width": 360, "height": 740})
    dashboard.open("tfr=2@2035")
    assert dashboard.page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_page_outlives_its_server(browser):
    port = free_port()
    with browser.new_context() as context:
        with serving(port=port) as server:
            dashboard = Dashboard(context.new_page(), server.url).open()
        dashboard.slider("Fertility").press("End")
        dashboard.page.get_by_text("The server cannot be reached").wait_for()
        assert dashboard.line("growth", "Population")[2100] == pytest.approx(4_163_000, abs=1000)
        with serving(port=port):
            dashboard.settle()
            assert dashboard.link["tfr"] == "3@2035,follow"
            assert dashboard.page.get_by_text("The server cannot be reached").is_hidden()

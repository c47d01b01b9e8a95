def test_the_fan_catches_up_after_a_drag_and_a_link_gives_the_same_one(dashboard):
    def upper_edge():
        return dashboard.line("population", "Population, 80% upper")[2100]

    dashboard.open("dataset=wpp2024-jpn").click("Show the likely range")
    before, sent = upper_edge(), len(dashboard.requests)
    dashboard.grab("Fertility")(60, steps=6)
    dashboard.page.wait_for_timeout(400)
    assert upper_edge() == before
    assert not [url for url in dashboard.requests[sent:] if "_patient" in url]
    dashboard.release()
    after = upper_edge()
    assert after > dashboard.line("population", "Population")[2100] > before
    dashboard.page.reload()
    dashboard.settle()
    assert upper_edge() == after


def test_a_fitted_model_becomes_the_scenario(dashboard):
    dashboard.open("dataset=wpp2024-jpn&tab=research").choose("Model", "Life expectancy: Shifting")
    dashboard.type("Past years to learn from", "1970-2010")
    assert "fitted to 1970–2010" in dashboard.text("detail")
    dashboard.click("Use in the projection")
    assert (dashboard.link["e0_model"], dashboard.link["e0_fit_years"]) == ("shifting", "1970-2010")
    assert abs(dashboard.api().e0[2100] - dashboard.line("trend", "Model’s forecast")[2100]) < 0.01

    dashboard.choose("Model", "Net migration: Past trend")
    dashboard.click("Also use its number of migrants")
    assert abs(dashboard.api().net_migration[2100] / dashboard.line("trend", "Model’s forecast")[2100] - 1) < 0.01


def test_a_busy_server_says_so_and_the_page_tries_again(dashboard):
    dashboard.open().page.route(
        "**/_screen*", lambda route: route.fulfill(status=503, json={"error": "Busy."}), times=1
    )
    dashboard.box("Fertility: exact value").fill("1.7")
    dashboard.page.keyboard.press("Enter")
    dashboard.page.get_by_text("Busy.").wait_for()
    dashboard.page.get_by_text("Busy.").wait_for(state="hidden")
    dashboard.settle()
    assert dashboard.link["tfr"].startswith("1.7@")
    assert "503" in dashboard.errors.pop()


def test_the_chance_is_asked_apart_from_the_goal(dashboard):
    dashboard.open("dataset=wpp2024-gbr&tab=range&goal=total>=80000000@2100").type("Value", "60,000,000")
    assert "under 60 million people in 2100" in dashboard.text("headline")
    assert dashboard.link["goal"] == "total>=80000000@2100"
    dashboard.choose("Indicator", "Median age")
    assert dashboard.link["chance"].startswith("median_age<")

from playwright.sync_api import expect

from tests.browser.dashboard import centre_of

IS_UNCOVERED = """part => {
  const { left, right, top, bottom } = part.getBoundingClientRect();
  return [top + 4, bottom - 4].every((y) => part.contains(document.elementFromPoint((left + right) / 2, y)));
}"""


def test_the_finding_a_chart_and_a_slider_are_in_sight_together(phone):
    page = phone.open("dataset=wpp2024-jpn&tfr=1.6@2035").page
    for width, height in ((390, 844), (360, 640)):
        page.set_viewport_size({"width": width, "height": height})
        for chart, lever in (("pyramid", "e0"), ("shares", "migration"), ("population", "tfr")):
            page.locator(f"#chart-{chart}-choice").tap()
            page.locator(f"#lever-{lever}-choice").tap()
            phone.settle()
            for part in (".finding", f".card-{chart} .js-plotly-plot", f".lever-{lever} [type=range]"):
                expect(page.locator(part)).to_be_in_viewport(ratio=1)
                assert page.locator(part).evaluate(IS_UNCOVERED), (width, part)
            assert phone.plot(chart, "plot.clientHeight") >= 150


def test_a_swipe_over_a_slider_scrolls_while_a_sideways_drag_and_a_tap_move_it(phone):
    def fertility():
        return float(phone.link["tfr"].partition("@")[0])

    phone.page.set_viewport_size({"width": 390, "height": 500})
    page = phone.open("dataset=wpp2024-jpn", "/embed").page
    x, y = centre_of(phone.slider("Fertility"))
    phone.touch(x + 100, y, *((step, -12 * step) for step in range(1, 8)))
    assert (page.evaluate("scrollY") > 0, "tfr" in phone.link) == (True, False)

    page.set_viewport_size({"width": 390, "height": 844})
    x, y = centre_of(phone.open("dataset=wpp2024-jpn").slider("Fertility"))
    phone.touch(x, y, (2, -20), (3, -80))
    assert "tfr" not in phone.link
    phone.touch(x, y, (20, 1), (40, 3), (80, 30))
    dragged = fertility()
    assert abs(centre_of(phone.slider("Fertility"))[0] - (x + 80)) < 10
    x, y = centre_of(phone.slider("Fertility"))
    phone.touch(x - 120, y)
    assert abs(centre_of(phone.slider("Fertility"))[0] - (x - 120)) < 10
    phone.press("Control+z")
    assert fertility() == dragged

    phone.touch(phone.x_of("population", 2080), centre_of(page.locator("#population-plot"))[1])
    assert abs(int(phone.link["year"]) - 2080) <= 1


def test_a_finger_adds_and_drags_the_points_of_a_path_but_a_swipe_does_neither(phone):
    page = phone.open("dataset=wpp2024-jpn").page
    page.locator('[data-text="tfr.words"]').tap()
    x, y = centre_of(page.locator(".drawing circle"))
    phone.touch(x, y, (0, -16), (0, -30))
    dragged = phone.link["tfr"]
    assert float(dragged.partition("@")[0]) > 1.5
    x, y = centre_of(page.locator(".drawing:visible"))
    phone.touch(x + 60, y)
    assert phone.link["tfr"].count("@") == 2
    x, y = centre_of(page.locator(".drawing:visible"))
    phone.touch(x, y + 30, (0, -20), (0, -50))
    assert phone.link["tfr"].count("@") == 2

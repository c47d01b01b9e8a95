"""A single chart away from the dashboard: as a web page, and on the clipboard."""

import pytest

import popdash
from popdash.exports.light_chart import light_chart
from popdash.exports.picture import WIDTH
from tests.browser.test_accessibility import violations
from tests.exports.pictures import ENGLISH, JAPANESE, pins

SMALLEST_TYPE = """() => Math.min(...[...document.querySelectorAll(".chart text")].filter(each => each.getBBox().width)
  .map(each => each.getAttribute("font-size") * each.getScreenCTM().a))"""
CUT_OFF = """() => [...document.querySelectorAll(".plot .textpoint text")].filter(each => each.textContent.trim()
  && each.getBoundingClientRect().right > each.closest(".plot").getBoundingClientRect().right)
  .map(each => each.textContent)"""
ON_THE_CLIPBOARD = """async () => {
  const [item] = await navigator.clipboard.read();
  return (await createImageBitmap(await item.getType("image/png"))).width;
}"""


def test_a_light_chart_reads_out_its_numbers_and_fits_any_width(browser, view_of, tmp_path):
    query, requests, errors = f"dataset=wpp2024-jpn&tfr=1.6&year=2060&{pins(ENGLISH)}", [], []
    for name, options in (("population", ""), ("pyramid", "&theme=dark")):
        (tmp_path / f"{name}.html").write_bytes(light_chart(name, view_of(query + options), "https://a.example/"))
    (tmp_path / "host.html").write_text('<iframe src="population.html" style="width: 320px; border: 0"></iframe>')
    total = popdash.project("wpp2024-jpn", tfr=1.6).indicator("total")
    with browser.new_context() as context:
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(address := (tmp_path / "population.html").as_uri())

        def reading():
            return page.inner_text(".readout b"), page.locator(".readout dd").first.inner_text()

        for width in (320, 620, 1366):
            page.set_viewport_size({"width": width, "height": 900})
            assert page.evaluate("document.documentElement.scrollWidth") == width
            assert page.evaluate(SMALLEST_TYPE) >= 10
            page.locator(".axis-x text:visible", has_text="2050").hover()
            assert reading() == ("Year: 2050", f"{total[2050]:,.0f}")
        page.keyboard.press("Tab")
        page.keyboard.press("End")
        page.keyboard.press("ArrowLeft")
        assert reading() == ("Year: 2099", f"{total[2099]:,.0f}")
        assert requests == [address]
        page.click("summary")
        assert violations(page) == []

        page.goto((tmp_path / "pyramid.html").as_uri())
        page.locator(".chart").press("ArrowUp")
        assert reading()[0] == "Age from: 1"
        assert violations(page) == []

        page.goto((tmp_path / "host.html").as_uri())
        page.evaluate("addEventListener('message', ({ data }) => { window.told = data.height })")
        page.evaluate("frames[0].postMessage({ type: 'popdash:measure' }, '*')")
        told = page.wait_for_function("window.told").json_value()
        assert told == pytest.approx(page.frames[1].evaluate("document.documentElement.scrollHeight"), abs=1)
    assert errors == []


def test_the_menu_copies_a_picture_and_saves_a_page_and_long_labels_fit(dashboard):
    page = dashboard.open(f"dataset=wpp2024-jpn&tfr=1.6&{pins(ENGLISH)}").page
    card = page.locator(".card-support")

    def from_the_menu(label):
        card.locator(".save summary").click()
        return card.get_by_role("button", name=label)

    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    from_the_menu("Copy as a picture").click()
    card.locator("summary.is-done").wait_for()
    assert page.evaluate(ON_THE_CLIPBOARD) == 2 * WIDTH
    saved = dashboard.downloaded(from_the_menu("Web page (HTML)"))
    assert len(saved) < 150_000
    assert b"for each one 65+" in saved

    page.evaluate("Object.defineProperty(navigator, 'clipboard', { value: undefined })")  # as over plain HTTP
    from_the_menu("Copy as a picture").click()
    page.locator("#problems", has_text="Save the chart as a picture").wait_for()

    assert page.evaluate(CUT_OFF) == []
    dashboard.open(f"dataset=wpp2024-jpn&tfr=1.6&lang=ja&{pins(JAPANESE)}")
    assert page.evaluate(CUT_OFF) == []

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

import popdash
from tests.browser.dashboard import Dashboard
from tests.browser.test_accessibility import violations

LINK = "dataset=wpp2024-ind&tfr=1.55@2040&pension_age=67&pin=</script><b>|migration=none"
STORY = (
    "step=<i>Japan</i> today|dataset=wpp2024-jpn%26view=pyramid%26year=2025"
    "&step=More children|dataset=wpp2024-jpn%26tfr=1.8@2035%26year=2070"
    "&step=Why|dataset=wpp2024-ner%26tfr=3@2035%26view=gap"
)
WITHIN = 0.0005


def opened(context, address):
    report = Dashboard(context.new_page(), "")
    report.page.goto(address)
    report.settle()
    return report


def test_a_report_opens_from_disk_and_its_sliders_stop_anywhere(browser, client, tmp_path):
    (file := tmp_path / "report.html").write_bytes(client.get(f"/_export/report.html?{LINK}").data)
    assert file.stat().st_size < 2_500_000
    with browser.new_context(offline=True) as context:
        report = opened(context, file.as_uri())
        start = report.text("headline")
        assert report.text("tfr.spoken") == "1.55 children per woman in 2040"
        assert report.traces("population", "Population, &lt;/script&gt;&lt;b&gt;")

        for slider, value in (("Fertility", "1.87"), ("Life expectancy", "74.3"), ("Net migration", "1300000")):
            report.slider(slider).fill(value)
        report.slider("Year").press("ArrowRight")
        report.settle()
        exact = popdash.project(
            "wpp2024-ind", tfr="1.87@2040", e0="74.3@2050,follow", migration="1300000@2035,follow", pension_age=67
        )
        drawn = report.line("population", "Population").loc[2025:]
        assert drawn.tolist() == pytest.approx(exact.indicators.total.tolist(), rel=WITHIN)
        assert f"{exact.indicator('support_ratio')[2061]:.2f} people of working age" in report.text("headline")
        assert "Fertility: 1.87 children per woman by 2040" in report.text("assumptions")

        report.page.locator(".card-pyramid summary").click()
        table = report.page.locator('[data-table="pyramid"]')
        table.locator("tbody").wait_for()
        column = table.locator("thead th").all_inner_texts().index("Women") + 1
        cells = table.locator(f"tbody td:nth-child({column})").all_inner_texts()
        women = exact.population.query("year == 2061 and sex == 'female'").population
        assert [int(cell.replace(",", "")) for cell in cells] == pytest.approx(women.tolist(), rel=WITHIN)
        assert violations(report.page) == []

        for slider in ("Fertility", "Life expectancy", "Net migration"):
            report.click(f"Reset {slider}")
        report.slider("Year").press("ArrowLeft")
        assert report.text("headline") == start
        assert (report.errors, [url for url in report.requests if url.startswith("http")]) == ([], [])


def test_the_embeds_web_page_has_only_the_chosen_chart_and_slider(browser, client, tmp_path):
    link = "dataset=wpp2024-pol&view=population&sliders=tfr&embed_lang=ja&pin=A|tfr=2"
    (file := tmp_path / "embed.html").write_bytes(client.get(f"/_export/embed.html?{link}").data)
    with browser.new_context() as context:
        page = opened(context, file.as_uri()).page
        assert (page.locator(".card").count(), page.locator(".lever h2").all_inner_texts()) == (1, ["出生率"])
        table, footer = (page.locator(name).bounding_box() for name in (".numbers", "footer"))
        assert table["y"] + table["height"] < footer["y"]


def test_a_story_is_stepped_through_in_a_frame_on_a_static_host(browser, client, tmp_path):
    (tmp_path / "story.html").write_bytes(content := client.get(f"/_export/story.html?{STORY}").data)
    assert len(content) < 2_500_000
    (tmp_path / "index.html").write_text('<link rel="icon" href="data:,"><iframe src="story.html" style="width:340px">')
    host = ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    Thread(target=host.serve_forever, daemon=True).start()
    try:
        with browser.new_context() as context:
            outer = Dashboard(context.new_page(), "")
            outer.page.goto(f"http://127.0.0.1:{host.server_port}/")
            story = Dashboard(outer.page.frames[1], "")
            seen = []
            for step in range(3):
                story.settle()
                seen.append((story.page.locator(".story-bar p").inner_text(), story.text("year")))
                story.page.wait_for_function("() => document.documentElement.scrollHeight <= innerHeight")
                assert story.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
                if step == 1:
                    story.slider("Fertility").fill("2.1")
                    total = popdash.project("Japan", tfr="2.1@2035").indicator("total")[2070]
                    assert f"{total / 1e6:.0f} million people in 2070" in story.text("headline")
                if step < 2:
                    story.page.get_by_role("button", name="Next step").click()
            assert seen == [("<i>Japan</i> today", "2025"), ("More children", "2070"), ("Why", "2060")]
            assert "no slider for" in story.page.locator("footer").inner_text()
            assert (outer.errors, [url.rpartition("/")[2] for url in outer.requests if url.startswith("http")]) == (
                [],
                ["", "story.html"],
            )
    finally:
        host.shutdown()

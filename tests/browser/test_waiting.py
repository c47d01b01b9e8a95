"""The page while the server's worker is taken up."""

import logging
from threading import Thread

import pytest
from werkzeug.serving import make_server

from popdash.web.server.app import create_app
from tests.browser.dashboard import Dashboard
from tests.made_up import three_files
from tests.web.test_queue import HeldWorker, until

COUNT_CHANGES_OF_ADDRESS = """
window.changes = []; window.isRefusing = false;
for (const name of ["pushState", "replaceState"]) {
  const change = history[name].bind(history);
  history[name] = (...given) => {
    if (isRefusing) throw new DOMException("Too many.", "SecurityError");
    changes.push(performance.now());
    change(...given);
  };
}"""


@pytest.fixture
def held(browser):
    """A page, and the worker of its server."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    server = make_server("127.0.0.1", 0, create_app(worker := HeldWorker()).server, threaded=True)
    Thread(target=server.serve_forever, daemon=True).start()
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        yield (dashboard := Dashboard(context.new_page(), f"http://127.0.0.1:{server.port}")), worker
    worker.let_go.set()
    server.shutdown()
    assert dashboard.errors == []


def take_up_the_worker(dashboard, worker):
    dashboard.page.evaluate("void fetch('_export/workbook.xlsx?dataset=singapore-2015')")
    until(lambda: worker.jobs)


def test_an_export_shows_its_place_in_line_and_the_sliders_go_on(held):
    dashboard, worker = held
    page = dashboard.open("dataset=singapore-2015").page
    take_up_the_worker(dashboard, worker)
    dashboard.click("Share and export")
    with page.expect_download() as download:
        page.get_by_role("button", name="Workbook").click()
        page.locator("#share-dialog").get_by_text("number 1 in line").wait_for()
        page.keyboard.press("Escape")
        dashboard.type("Fertility: exact value", 1.7)
        assert dashboard.link["tfr"].startswith("1.7@")
        page.locator("#notices").get_by_text("number 1 in line").wait_for()
        worker.let_go.set()
    assert download.value.path().read_bytes().startswith(b"PK")
    page.locator(".queue").wait_for(state="detached")


def test_an_import_shows_its_place_in_line(held):
    dashboard, worker = held
    page = dashboard.open("", "/data").page
    worker.let_go.set()
    dashboard.add_files(three_files())
    dashboard.type("Name", "Waitland")
    worker.let_go.clear()
    worker.jobs.clear()
    take_up_the_worker(dashboard, worker)
    page.get_by_role("button", name="Explore").click()
    page.get_by_text("number 1 in line").wait_for()
    worker.let_go.set()
    page.wait_for_url("**/?dataset=own-*")


def test_solve_never_shows_an_earlier_answer_as_the_present_one(held):
    dashboard, worker = held
    worker.let_go.set()
    page = dashboard.open("dataset=wpp2024-ita&tab=solve&goal=total>=51234567@2060").page
    first = dashboard.text("headline")
    worker.let_go.clear()
    dashboard.box("Fertility: exact value").fill("1.57")
    page.keyboard.press("Enter")
    page.locator('[data-table="entails"].is-awaited').wait_for()
    assert dashboard.text("headline") == "Working out what it would take…"
    worker.let_go.set()
    dashboard.settle()
    assert dashboard.text("headline") not in (first, "Working out what it would take…")
    assert page.locator(".is-awaited").count() == 0


def test_a_download_that_finds_the_queue_full_tries_again(dashboard):
    page = dashboard.open("dataset=singapore-2015").page
    page.route("**/_export/*", lambda route: route.fulfill(status=503, json={"error": "Busy."}), times=1)
    dashboard.click("Share and export")
    with page.expect_download():
        page.get_by_role("button", name="Workbook").click()
        page.get_by_text("Busy.").wait_for()
    assert "503" in dashboard.errors.pop()


def test_a_held_key_stays_within_safaris_allowance_and_a_refusal_is_survived(dashboard):
    page = dashboard.page
    page.add_init_script(COUNT_CHANGES_OF_ADDRESS)
    dashboard.open("year=2060").slider("Year").focus()
    for key in (["ArrowLeft"] * 30 + ["ArrowRight"] * 30) * 2 + ["ArrowRight"]:
        page.keyboard.press(key)
    page.wait_for_url("**year=2061")
    times = page.evaluate("changes")
    # At this pace, and with this first burst, 30 seconds hold under 100.
    assert len(times) <= 24 + (times[-1] - times[0]) / 400

    page.evaluate("isRefusing = true")
    dashboard.type("Fertility: exact value", 1.7)
    page.wait_for_timeout(600)
    assert "tfr" not in dashboard.link
    page.evaluate("isRefusing = false")
    page.wait_for_url("**tfr=1.7*")

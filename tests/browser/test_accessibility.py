"""Every page and dialog passes axe, and has no English left in it when it is Japanese."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

from popdash.links.options import RANGE_TOPICS, TOPICS
from popdash.research.catalogue import TOOLS
from tests.browser.dashboard import Dashboard

SCENARIO = "tfr=1.6@2035,follow&migration_extra=9000@2027-2028,families&pension_age=67@2035"
SCENARIO += "&pin=1|migration=none&step=1|year=2050"
# Each list is one visit, since loading the page takes longer than checking a tab.
TABS = [
    ["overview", "assumptions", "indicators&indicator=age_profile", "compare", "solve"],
    [f"explain&topic={topic}" for topic in TOPICS],
    [
        *(f"range&fan=on&range={topic}" for topic in RANGE_TOPICS),
        *(f"countries&side={side}" for side in ("time", "pyramids", "turning")),
    ],
    [f"research&tool={tool.name}" for tool in TOOLS],
]
# The path, the link's options, and the dialogs that open from there.
PAGES = [
    ("/", "dataset=singapore-2015&theme=dark", ["about", "export", "share", "numbers:pyramid"]),
    ("/present", "theme=dark&at=1", ["story", "keys"]),
    ("/present", "view=growth", []),
    ("/embed", "e0=bad", []),
    ("/data", "", []),
]
NOT_ENGLISH_PROSE = re.compile(
    r"popdash|English|SVG|PNG|CSV|PowerPoint|Excel|JSON|IPSS|VAR|ONS|TFR|CC BY|IGO|Pg(Up|Dn)|'.*'|follow"
)
EVERY_TEXT = """() => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), texts = [document.title];
  while (walker.nextNode())
    if (!walker.currentNode.parentElement.closest("script, style, .copyable, #js-plotly-tester"))
      texts.push(walker.currentNode.data);
  for (const name of ["aria-label", "aria-valuetext", "placeholder", "title"])
    for (const element of document.querySelectorAll(`[${name}]`)) texts.push(element.getAttribute(name));
  for (const plot of document.querySelectorAll(".js-plotly-plot"))
    texts.push(...plot.data.map(({ name }) => name ?? ""));
  return texts;
}"""


def violations(page):
    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]
    found = (
        Axe()
        .run(page, options={"runOnly": tags, "iframes": False, "resultTypes": ["violations"]})
        .response["violations"]
    )
    return [
        (rule["id"], node["html"][:160], node["failureSummary"][-160:]) for rule in found for node in rule["nodes"][:2]
    ]


def english(page):
    return [text for text in page.evaluate(EVERY_TEXT) if re.search("[A-Za-z]{3}", NOT_ENGLISH_PROSE.sub("", text))]


@pytest.mark.parametrize(
    ("path", "options", "dialogs"), PAGES, ids=[path + options for path, options, _dialogs in PAGES]
)
def test_no_axe_violation_and_nothing_untranslated(dashboard, path, options, dialogs):
    page = dashboard.open(f"{SCENARIO}&{options}&lang=ja", path).page
    assert page.evaluate("document.documentElement.lang") == "ja"
    assert (violations(page), english(page)) == ([], [])
    for dialog in dialogs:
        page.evaluate("subject => popdash.actions.open(subject)", dialog)
        dashboard.settle()
        assert (violations(page), english(page)) == ([], []), dialog
        page.keyboard.press("Escape")


@pytest.mark.parametrize("tabs", TABS, ids=lambda tabs: tabs[0])
def test_nor_on_any_tab(dashboard, tabs):
    page = dashboard.open("lang=ja").page
    for tab in tabs:
        page.evaluate(
            "link => (history.pushState(null, '', link), popdash.view.openLink())", f"?{SCENARIO}&tab={tab}&lang=ja"
        )
        dashboard.settle()
        assert page.locator("nav [aria-current=page]").get_attribute("id") == f"{tab.partition('&')[0]}-tab"
        assert (violations(page), english(page)) == ([], []), tab


@pytest.mark.parametrize("width", [320, 1366])
def test_no_axe_violation_in_english_with_a_menu_open_or_not(dashboard, width):
    dashboard.page.set_viewport_size({"width": width, "height": 768})
    assert violations(dashboard.open().page) == []
    dashboard.click("Country or dataset")
    assert violations(dashboard.page) == []


def test_the_language_switch_keeps_the_view(dashboard):
    dashboard.open("dataset=wpp2024-jpn&tfr=1.6@2035").click("日本語")
    assert dashboard.text("headline").startswith("2060年の日本")
    assert dashboard.link == {"dataset": "wpp2024-jpn", "tfr": "1.6@2035", "lang": "ja", "year": "2060"}
    dashboard.type("出生率：値を入力", 2)  # noqa: RUF001
    assert dashboard.link["tfr"] == "2@2035"


def test_by_keyboard_alone(dashboard):
    page = dashboard.open().page

    def tab_to(name):
        for _ in range(70):
            page.keyboard.press("Tab")
            if page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent") == name:
                return
        pytest.fail(f"Tab never reaches {name}")

    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
            dashboard.settle()

    tab_to("Country or dataset")
    press("Enter", *"japan", "Enter")
    tab_to("Fertility")
    press("End", "ArrowLeft")
    assert dashboard.slider("Fertility").get_attribute("aria-valuetext") == "2.99 children per woman in 2035"
    assert dashboard.link["dataset"] == "wpp2024-jpn"
    assert page.get_by_role("img", name=re.compile("Population goes from 123 million in 2025 to")).count() == 1

    tab_to("Preset")
    press("Enter", "ArrowDown", "Enter")
    assert "tfr_add" in dashboard.link

    tab_to("Save this chart")
    press("Enter")
    tab_to("Table")
    press("Enter")
    assert page.get_by_role("dialog").get_by_role("row").count() == 1 + 101
    press("Escape")
    tab_to("Solve")
    press("Enter")
    assert dashboard.link["tab"] == "solve"


def test_by_touch_on_a_tablet(browser, server):
    with browser.new_context(viewport={"width": 820, "height": 1180}, has_touch=True, is_mobile=True) as context:
        dashboard = Dashboard(context.new_page(), server.url).open()
        thumb, touch = dashboard.slider("Fertility").bounding_box(), context.new_cdp_session(dashboard.page)
        for kind, offset in (("touchStart", 0), ("touchMove", 30), ("touchMove", 80), ("touchEnd", None)):
            points = [] if offset is None else [{"x": thumb["x"] + 9 + offset, "y": thumb["y"] + 9}]
            touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        dashboard.settle()
        assert float(dashboard.link["tfr"].partition("@")[0]) > 1.5
        dashboard.page.locator('[data-chart="shares"] .nsewdrag').tap(position={"x": 4, "y": 90})
        dashboard.settle()
        assert int(dashboard.link["year"]) < 1960

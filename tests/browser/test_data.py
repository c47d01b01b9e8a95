import io

import pandas as pd

from tests.browser.test_accessibility import violations
from tests.made_up import PEOPLE, by_sex, saved


def office_workbook():
    file = io.BytesIO()
    table = pd.DataFrame({"Age": [*range(100), "100+"], "Males": PEOPLE[0], "Females": PEOPLE[1]})
    table.to_excel(file, index=False, startrow=2, sheet_name="Table 1")
    return file.getvalue()


def test_job_9_load_an_excel_table_and_compare_three_named_scenarios(dashboard):
    page = dashboard.open().page
    page.locator("#picker").click()
    page.get_by_role("searchbox").fill("own files")
    page.get_by_role("link", name="Import: Your own files…").click()
    page.wait_for_url("**/data*")
    dashboard.add_files({"residents.xlsx": office_workbook()})
    assert "which year" in dashboard.text("draft.question")
    dashboard.type("Base year", 2024)
    assert dashboard.text("preview.title") == f"{PEOPLE.sum():,.0f} people in 2024"
    assert "borrow" in dashboard.text("draft.question")
    dashboard.choose("Borrow missing rates from", "Portugal", "portu")
    assert violations(page) == []
    dashboard.box("Name").fill("Our <b>region")
    page.get_by_role("button", name="Explore").click()
    page.wait_for_url("**/?dataset=own-*")
    dashboard.settle()
    assert all(words in dashboard.text("headline") for words in ("Our <b>region", "in 2060"))
    assert "not official" in dashboard.text("source.brief")

    dashboard.click("Compare")
    for name, tfr in (("Low", 1.2), ("Middle", 1.6), ("High", 2.0)):
        dashboard.type("Fertility: exact value", tfr)
        dashboard.click("Keep to compare")
        page.locator(".pin input").last.fill(name)
        page.locator(".pin input").last.press("Enter")
        dashboard.settle()
    assert {"Low", "Middle", "High"} <= set(page.locator('[data-table="compare"] tbody th').all_inner_texts())

    dashboard.tab("Use your own data")
    page.once("dialog", lambda question: question.accept())
    page.get_by_role("button", name="Delete").click()
    page.get_by_role("heading", name="Your datasets").wait_for(state="hidden")


def test_pasted_cells_and_corrections_survive_a_bad_file(dashboard):
    page = dashboard.open("guide=japan", "/data").page
    cells = saved([["Aldur", "Karlar", "Konur"], *zip(range(101), *PEOPLE / 1000, strict=True)], "\t").decode()
    paste = """text => { const clipboardData = new DataTransfer(); clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true })); }"""
    page.evaluate(paste, cells)
    dashboard.type("Base year", 2024)
    for menu, option in (("Men’s column", "Karlar"), ("Women’s column", "Konur"), ("Unit", "Thousands")):
        dashboard.choose(menu, option)
    assert dashboard.text("preview.title") == f"{PEOPLE.sum():,.0f} people in 2024"

    dashboard.add_files({"huge.csv": by_sex("Population", {2024: PEOPLE}).ljust(20_000_001)})
    assert dashboard.text("draft.question") == "'huge.csv': A file has at most 20 MB; this one is larger."
    dashboard.click("Remove huge.csv")
    assert "borrowed from Japan" in page.locator(".understood").inner_text()

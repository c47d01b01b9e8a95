import pytest

import popdash
from tests.browser.dashboard import Dashboard
from tests.browser.test_accessibility import violations


@pytest.fixture(scope="module")
def report_file(client, tmp_path_factory):
    file = tmp_path_factory.mktemp("report") / "report.html"
    file.write_bytes(
        client.get(
            "/_export/report.html?dataset=wpp2024-ind&tfr=1.55@2040&pension_age=67&pin=</script><b>|migration=none"
        ).data
    )
    return file


def test_a_report_opens_from_disk_and_every_stop_is_an_exact_result(browser, report_file):
    assert report_file.stat().st_size < 10_000_000
    with browser.new_context(offline=True) as context:
        report = Dashboard(context.new_page(), "")
        report.page.goto(report_file.as_uri())
        report.settle()
        assert report.text("tfr.spoken") == "1.55 children per woman in 2040"
        assert report.traces("growth", "Population, &lt;/script&gt;&lt;b&gt;")

        for slider, key in (
            ("Fertility", "End"),
            ("Life expectancy", "Home"),
            ("Net migration", "End"),
            ("Year", "ArrowRight"),
        ):
            report.slider(slider).press(key)
            report.settle()
        tfr, e0, migration = (
            report.text(f"{name}.spoken").split()[0].replace(",", "") for name in ("tfr", "e0", "migration")
        )
        exact = popdash.project(
            "wpp2024-ind",
            tfr=f"{tfr}@2040",
            e0=f"{e0}@2050,follow",
            migration=f"{migration}@2035,follow",
            pension_age=67,
        )
        assert report.line("growth", "Population").loc[2025:].tolist() == pytest.approx(
            exact.indicators.total.tolist(), abs=1e-3
        )
        girls = exact.population.query("year == 2061 and sex == 'female' and age_from < 20").population
        assert report.traces("pyramid", "Women")[0]["x"][:-1] == pytest.approx(girls.tolist(), abs=0.5)

        report.page.locator(".card-growth summary").click()
        assert f"{exact.indicator('total')[2100]:,.0f}" in report.page.get_by_role("row", name="2100").inner_text()
        report.page.locator(".card-pyramid summary").click()
        table = report.page.locator('[data-table="pyramid"]')
        table.locator("tbody").wait_for()
        column = table.locator("thead th").all_inner_texts().index("Women") + 1
        cells = table.locator(f"tbody td:nth-child({column})").all_inner_texts()
        women = exact.population.query("year == 2061 and sex == 'female'").population
        assert [int(cell.replace(",", "")) for cell in cells] == pytest.approx(women.tolist(), abs=0.5)
        assert violations(report.page) == []
        assert (report.errors, [url for url in report.requests if url.startswith("http")]) == ([], [])

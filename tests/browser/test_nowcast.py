import pytest


def test_ones_own_births_start_the_projection_and_made_up_ones_cannot(dashboard):
    page = dashboard.open("dataset=wpp2024-jpn&tab=research&tool=nowcast").page
    assert dashboard.text("headline").startswith("In this made-up example")
    assert page.get_by_role("button", name="Start from this value").is_disabled()

    sizes = {"KOR": 20_000, "JPN": 55_000}
    rows = [f"{name},{2024 + at // 12},{at % 12 + 1},{size}" for name, size in sizes.items() for at in range(30)]
    content = "\n".join(["Country,Year,Month,Births", *rows]).encode()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Use your own table…").click()
    chooser.value.set_files({"name": "births.csv", "mimeType": "", "buffer": content})
    page.get_by_text("from 660,000 births").wait_for()
    dashboard.click("Start from this value")
    assert dashboard.link["tfr"].endswith("@2026,follow")
    assert dashboard.api().tfr[2026] == pytest.approx(
        dashboard.traces("nowcast", "Estimate for 2026")[0]["y"][0], abs=1e-3
    )

    dashboard.choose("Country", "KOR")
    assert "do not seem to be those of Japan" in dashboard.text("detail")

    dashboard.click("Why populations age")
    dashboard.type("Yearly fall in births below their earlier trend, %: exact value", 1.5)
    assert "for 45.2 years" in dashboard.text("headline")
    assert "49.7 dependants" in dashboard.text("detail")

def test_a_built_tfr_reaches_the_projection_from_the_users_own_table(dashboard):
    page = dashboard.open("dataset=wpp2024-jpn&tab=research&tool=build_tfr").page
    assert "1.39 children" in dashboard.text("headline")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Use your own table…").click()
    table = b"Variant,Never married,Children per couple,Decline,Divorce\nOurs,10,2,1,1"
    chooser.value.set_files({"name": "ours.csv", "mimeType": "", "buffer": table})
    page.get_by_text("ours.csv").wait_for()
    dashboard.click("Use in the projection")
    assert dashboard.link["cohort_tfr"] == "1.8@2010"
    assert abs(dashboard.api().tfr[2100] - 1.8) < 0.01


def test_countries_are_added_removed_kept_through_a_change_of_country_and_sorted(dashboard):
    dashboard.find(dashboard.open("tab=countries").page.get_by_role("button", name="+ Add a country"), "italy")
    dashboard.click("Remove China")
    assert (len(dashboard.traces("countries", "Italy")), dashboard.traces("countries", "China")) == (1, [])
    dashboard.pick("japan")
    assert (len(dashboard.traces("countries", "Italy")), dashboard.traces("countries", "China")) == (1, [])
    dashboard.click("Clear")
    assert dashboard.link["countries"] == dashboard.link["dataset"] == "wpp2024-jpn"
    dashboard.click("All countries")
    for _ in range(2):
        dashboard.page.locator("thead").get_by_role("button", name="Population", exact=True).click()
        dashboard.settle()
    assert dashboard.link["sort"] == "total"
    assert dashboard.page.locator('[data-table="countries"] tbody th').last.inner_text() == "1. India"
    table, own = (
        dashboard.page.locator(f'[data-table="countries"]{part}').bounding_box() for part in ("", " [aria-current]")
    )
    assert table["y"] < own["y"] < table["y"] + table["height"], "the open country is in sight without scrolling"

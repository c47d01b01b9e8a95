from popdash.research.parity.example import example_csv


def test_more_second_births_in_ones_own_table_become_the_scenario(dashboard):
    page = dashboard.open("dataset=wpp2024-jpn&tab=research&tool=parity").page
    assert "made-up" in dashboard.text("detail")
    own = example_csv().replace("Made-up A", "North").encode()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Use your own table…").click()
    chooser.value.set_files({"name": "regions.csv", "mimeType": "text/csv", "buffer": own})
    page.wait_for_url("**parity_table=*")
    dashboard.type("Policy dates", "2004 <b>Leave</b>")
    dashboard.type("Second births, % change: exact value", 10)
    page.reload()
    dashboard.settle()
    assert dashboard.text("headline").startswith("With your changes, women in “North”")
    assert page.locator('[data-chart="parity_index"] .annotation-text').text_content() == "<b>Leave</b>"

    before = dashboard.api().tfr[2050]
    dashboard.click("Use in the projection")
    assert dashboard.link["fertility_by_age"].startswith("20:")
    assert before < dashboard.api().tfr[2050] < 1.1 * before

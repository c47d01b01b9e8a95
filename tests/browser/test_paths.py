"""A lever's path, drawn or pasted."""

import pytest

from tests.browser.dashboard import centre_of


def points(dashboard, lever):
    pairs = (point.split("@") for point in dashboard.link[lever].split(",") if point != "follow")
    return {int(year): float(value) for value, year in pairs}


def test_a_point_is_dragged_and_others_are_added_where_the_pointer_is(dashboard):
    page = dashboard.open("dataset=wpp2024-jpn").page
    dashboard.add_assumption("fertility year by year")
    drawing = page.locator('[data-drawing="tfr"]')

    def tick(label):
        return centre_of(drawing.locator("text").get_by_text(label, exact=True))

    (x, _below), (_left, y) = tick("2060"), tick("2")
    page.mouse.move(*centre_of(drawing.locator("circle")))
    page.mouse.down()
    page.mouse.move(x, y, steps=5)
    dashboard.release()
    assert points(dashboard, "tfr") == {2060: pytest.approx(2, abs=0.03)}
    assert dashboard.box("Fertility: by year, row 1").input_value() == "2060"

    dashboard.slow_down()
    (x, _below), (_left, y) = tick("2100"), tick("1")
    page.mouse.click(x, y)
    page.mouse.click(x - 40, y)
    dashboard.settle()
    *_others, last = added = points(dashboard, "tfr")
    assert (len(added), last, added[last]) == (3, 2100, pytest.approx(1, abs=0.03))

    for _click in range(2):
        dashboard.click("Undo")
    assert list(points(dashboard, "tfr")) == [2060]
    dashboard.click("Undo")
    assert "tfr" not in dashboard.link


def test_cells_from_a_spreadsheet_become_the_path_and_others_are_refused(dashboard):
    page = dashboard.open("dataset=wpp2024-jpn").page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    dashboard.add_assumption("migration year by year")
    for text, is_refused in [("Year\tPeople\n2030\t200,000\n2040\t50,000\n", False), ("a\tb\nc\td", True)]:
        page.evaluate("text => navigator.clipboard.writeText(text)", text)
        dashboard.press("Control+v")
        assert points(dashboard, "migration") == {2030: 200_000, 2040: 50_000}
        assert dashboard.box("Net migration: people a year, row 2").input_value() == "50,000"
        assert dashboard.problems.startswith("Net migration: ") == is_refused

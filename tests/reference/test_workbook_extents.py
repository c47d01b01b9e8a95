from python_calamine import CalamineWorkbook

from popdash.readers.extents import extents_of


def test_offices_workbooks_are_measured_as_calamine_loads_them(reference):
    paths = [*reference.glob("*/*.xls"), *reference.glob("singapore/**/*.xlsx")]
    assert len(paths) >= 8
    for path in paths:
        book = CalamineWorkbook.from_path(path)
        sheets = map(book.get_sheet_by_name, book.sheet_names)
        loaded = {sheet.name: sheet.height * sheet.width for sheet in sheets}
        assert {extent.sheet: extent.cells for extent in extents_of(path.read_bytes())} == loaded, path.name

"""The smallest workbooks that can be read, in every format. Each is made from its cells by row and column."""

import io
import struct
import zipfile

import xlsxwriter

SHEET = "People"


def cells_of(table, top=0, left=0):
    return {(top + row, left + column): cell for row, cells in enumerate(table) for column, cell in enumerate(cells)}


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(cells):
    """An empty text makes a cell that has only a format."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        book.add_worksheet("Notes")
        sheet, bold = book.add_worksheet(SHEET), book.add_format({"bold": True})
        for (row, column), cell in sorted(cells.items()):
            sheet.write(row, column, cell, bold)
    return file.getvalue()


def ods(cells):
    def gap(tag, of, count, inner=""):
        return f'<table:{tag} table:number-{of}-repeated="{count}">{inner}</table:{tag}>' if count else ""

    rows, next_row = "", 0
    for row in sorted({row for row, _column in cells}):
        rows += gap("table-row", "rows", row - next_row, gap("table-cell", "columns", 1024)) + "<table:table-row>"
        next_row, next_column = row + 1, 0
        for column in sorted(column for each, column in cells if each == row):
            cell = cells[row, column]
            kind = (
                f'"string" office:string-value="{cell}"' if isinstance(cell, str) else f'"float" office:value="{cell}"'
            )
            rows += gap("table-cell", "columns", column - next_column)
            rows += f"<table:table-cell office:value-type={kind}/>" if cell != "" else "<table:table-cell/>"
            next_column = column + 1
        rows += "</table:table-row>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f'<office:body><table:table table:name="{SHEET}">{rows}</table:table></office:body>',
        }
    )


def xlsb(cells):
    def record(kind, body=b""):
        return (bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])) + bytes([len(body)]) + body

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    body = b""
    for (row, column), cell in sorted(cells.items()):
        kind, value = (
            (1, b"") if cell == "" else (6, text(cell)) if isinstance(cell, str) else (5, struct.pack("<d", cell))
        )
        body += record(0, struct.pack("<I13x", row)) + record(kind, struct.pack("<II", column, 0) + value)
    link = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
    return zipped(
        {
            "_rels/.rels": link.format(kinds + "officeDocument", "xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": link.format(kinds + "worksheet", "worksheets/sheet1.bin"),
            "xl/workbook.bin": record(156, bytes(8) + text("rId1") + text(SHEET)) + record(144) + record(132),
            "xl/worksheets/sheet1.bin": record(129) + record(148, bytes(16)) + record(145) + body + record(146),
        }
    )


def xls(cells):
    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def opening(part):
        return record(0x809, struct.pack("<HH12x", 0x600, part))

    def heading(sheet_start):
        return (
            opening(5) + record(0x85, struct.pack("<IHBB", sheet_start, 0, len(SHEET), 0) + SHEET.encode()) + record(10)
        )

    stream = heading(len(heading(0))) + opening(0x10)
    for (row, column), cell in sorted(cells.items()):
        if isinstance(cell, str):
            kind, value = (0x204, struct.pack("<HB", len(cell), 0) + cell.encode()) if cell else (0x201, b"")
        else:
            kind, value = 0x203, struct.pack("<d", cell)
        stream += record(kind, struct.pack("<HHH", row, column, 0) + value)
    return _compound_file(stream + record(10))


def _compound_file(stream):
    """A sector for the table of sectors, one for the directory, and the stream."""
    end, free, count = 0xFFFFFFFE, 0xFFFFFFFF, max(8, len(stream) // 512 + 1)

    def entry(name, kind, child, start, length):
        return struct.pack(
            "<64sHBB3I36xIQ", name.encode("utf-16-le"), 2 * len(name) + 2, kind, 1, free, free, child, start, length
        )

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack("<16x5H10x", 0x3E, 3, 0xFFFE, 9, 6)
    header += struct.pack("<117I", 1, 1, 0, 4096, end, 0, end, 0, 0, *[free] * 108)
    table = struct.pack("<128I", 0xFFFFFFFD, end, *range(3, count + 2), end, *[free] * (126 - count))
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, count * 512)
    return header + table + directory.ljust(512, b"\0") + stream.ljust(count * 512, b"\0")

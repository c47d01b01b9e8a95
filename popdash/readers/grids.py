"""Any file as sheets of cells."""

import csv
import io
import re
import zipfile
from collections import Counter
from dataclasses import dataclass
from datetime import date
from itertools import zip_longest

from python_calamine import CalamineWorkbook

from popdash import formats
from popdash.errors import InputError
from popdash.language import _
from popdash.readers import vocabulary
from popdash.readers.json_tables import json_rows

MOST_BYTES = 20_000_000
MOST_UNPACKED_BYTES = 200_000_000
MOST_CELLS = 2_000_000
MOST_TITLE_ROWS = 30
"""How far down a row of headings is looked for."""
_LEGACY_ENCODINGS = ("cp1252", "cp932", "cp949", "gb18030", "cp1251", "cp1250")
_NUMERIC = re.compile(r"[\d.,'\s]+")
# Eurostat's bulk files join their labels with commas, and flag a number with letters.
_CODES_BEFORE_TABS, _FLAG = re.compile(r"\w+(,\w+)+\\\w+\t"), re.compile(r"(?<=[\d:]) [a-z]{1,3}\b")

Cell = str | float | date


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[tuple[Cell, ...]]
    """All of one length."""

    def transposed(self) -> "Sheet":
        return Sheet(self.name, list(zip(*self.rows, strict=True)))


def check_bytes(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(_("A file has at most {count} MB; this one is larger.", count=MOST_BYTES // 10**6))


def read_sheets(content: bytes) -> list[Sheet]:
    check_bytes(len(content))
    if content.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff")):
        raise InputError(_("This is a PDF or a picture; copy its table and paste it, or use the office’s spreadsheet."))
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _workbook(content)
    text = _decode(content)
    rows = json_rows(text) if text.lstrip().startswith(("{", "[{", "[\n", "[\r")) else _split(text)
    _check_size(len(rows) * max(map(len, rows), default=0))
    return [Sheet("", list(zip(*zip_longest(*rows, fillvalue=""), strict=True)))]


def _check_size(cells: int) -> None:
    if cells > MOST_CELLS:
        raise InputError(_("A file has at most {count} cells; this one has more.", count=formats.whole(MOST_CELLS)))


def _workbook(content: bytes) -> list[Sheet]:
    try:
        if content.startswith(b"PK"):
            members = zipfile.ZipFile(io.BytesIO(content)).infolist()
            if sum(member.file_size for member in members) > MOST_UNPACKED_BYTES:
                raise InputError(
                    _(
                        "A workbook unpacks to at most {count} MB; this one is larger.",
                        count=MOST_UNPACKED_BYTES // 10**6,
                    )
                )
        book, sheets, cells = CalamineWorkbook.from_filelike(io.BytesIO(content)), [], 0
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            _check_size(cells := cells + sheet.height * sheet.width)
            sheets.append(Sheet(name, [tuple(map(_cell, row)) for row in sheet.to_python()]))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a damaged file can make calamine panic, which is no Exception
        raise InputError(_("This workbook is damaged, or protected by a password.")) from None
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, date):
        return value
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else str(value).strip()


def _decode(content: bytes) -> str:
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16", "replace")
    if b"\x00" in content[:2000]:
        return content.decode("utf-16-le" if content[1:2] == b"\x00" else "utf-16-be", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # Guessers are unsure of short labels among numbers. The right encoding is the one that gives known words.
        return max((content.decode(encoding, "replace") for encoding in _LEGACY_ENCODINGS), key=_known_words)


def _known_words(text: str) -> int:
    sample = vocabulary.normal(text[:50_000])
    return sum(
        len(vocabulary.pattern(kind).findall(sample)) for kind in ("male", "female", "years_old", "total", "age")
    )


def _split(text: str) -> list[list[str]]:
    text = re.sub(r"\Asep=.\s*\n", "", text.replace("\x00", ""))

    def parse(separator: str, part: str) -> list[list[str]]:
        if separator == " ":
            return [re.split(r"\s{2,}|\t", line.strip()) for line in part.splitlines()]
        try:
            rows = csv.reader(io.StringIO(part, newline=""), delimiter=separator, skipinitialspace=True)
            return [[cell.strip() for cell in row] for row in rows]
        except csv.Error:
            return []

    def regularity(separator: str) -> int:
        """How many rows with a number in them have the commonest width."""
        widths = Counter(
            len(row) for row in parse(separator, text[:200_000]) if len(row) > 1 and any(map(_NUMERIC.fullmatch, row))
        )
        return max(widths.values(), default=0)

    # A decimal comma is in nearly every row too, so a comma wins only where nothing else comes close.
    scores = {separator: regularity(separator) for separator in "\t;|, "}
    if _CODES_BEFORE_TABS.match(text):
        return parse("\t", _FLAG.sub("", text).replace(",", "\t"))
    return parse(next(separator for separator, score in scores.items() if score >= 0.8 * max(scores.values())), text)

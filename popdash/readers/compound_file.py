"""The container of an xls workbook: a small file system within one file (Microsoft's [MS-CFB])."""

import struct
from collections.abc import Collection, Sequence

SIGNATURE = b"\xd0\xcf\x11\xe0"
_SMALL_SECTOR_BYTES = 64
_SMALLEST_LARGE_STREAM = 4096


def stream_in(content: bytes, names: Collection[str]) -> bytes:
    """The first stream that has one of these names. A damaged file raises whatever it runs into."""
    size = {9: 512, 12: 4096}[content[30]]
    sectors = content[size:]
    count = -(-len(sectors) // size)
    directory_start, _, _, small_table_start, _, next_list = struct.unpack_from("<6I", content, 48)
    table_sectors = list(struct.unpack_from("<109I", content, 76))
    while next_list < count and len(table_sectors) < count:
        *more, next_list = _numbers(sectors[next_list * size : (next_list + 1) * size])
        table_sectors += more
    table = _numbers(b"".join(sectors[at * size : (at + 1) * size] for at in table_sectors[: count // 128 + 1]))

    directory = _chain(sectors, size, table, directory_start)
    entries = {
        name.decode("utf-16-le", "replace").partition("\0")[0]: (start, length)
        for name, start, length in struct.iter_unpack("<64s52xII4x", directory)
    }
    start, length = entries[next(name for name in names if name in entries)]
    if length >= _SMALLEST_LARGE_STREAM:
        return _chain(sectors, size, table, start)[:length]
    small_sectors = _chain(sectors, size, table, struct.unpack_from("<I", directory, 116)[0])
    small_table = _numbers(_chain(sectors, size, table, small_table_start))
    return _chain(small_sectors, _SMALL_SECTOR_BYTES, small_table, start)[:length]


def _numbers(content: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(content) // 4}I", content)


def _chain(sectors: bytes, size: int, table: Sequence[int], at: int) -> bytes:
    """The table gives each sector's successor. A damaged one may lead round in a circle."""
    parts: dict[int, bytes] = {}
    while at < len(table) and at not in parts:
        parts[at], at = sectors[at * size : (at + 1) * size], table[at]
    return b"".join(parts.values())

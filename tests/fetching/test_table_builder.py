import json

import pytest

from popdash.errors import InputError
from popdash.fetching.download import Server
from popdash.fetching.table_builder import whole_table
from tests.fetching.loopback import Reply, broken_off, site, table_builder

# Labels repeat, and 1.1 and 1.10 are different series.
CELLS = [(f"1.{row}", "Same", "Number", year, f"{row}{year}") for row in range(1, 11) for year in range(2016, 2026)]


def fetched(answer, faults=None):
    with site(answer, faults) as found:
        rows = json.loads(whole_table(Server(found.url, 5, print), "T", print))["Data"]["row"]
    assert len(rows) == 10
    return [(cell["key"], cell["value"]) for row in rows for cell in row["columns"]]


@pytest.mark.parametrize(("cap", "first_offset"), [(7, 0), (10, 0), (99, 0), (100, 0), (5000, 0), (7, 1)])
def test_every_cell_arrives_once_wherever_replies_are_cut(cap, first_offset):
    assert fetched(table_builder({"T": CELLS}, cap, first_offset)) == [cell[3:] for cell in CELLS]


@pytest.mark.parametrize(
    "fault",
    [
        broken_off,
        lambda body: Reply(body[:50]),
        lambda _body: Reply(b"<html>Down for maintenance</html>"),
        lambda _body: Reply(b'{"Data": {"row": []}, "DataCount": 0}'),
        lambda _body: Reply(b'{"Data": null}'),
        lambda _body: Reply(b'{"Data": {"row": [1]}}'),
    ],
)
def test_a_bad_or_empty_page_is_not_taken_for_the_end(fault):
    assert fetched(table_builder({"T": CELLS}, 30), {2: fault}) == [cell[3:] for cell in CELLS]


@pytest.mark.parametrize("offset", [lambda _asked: 0, lambda asked: 2 * asked])
def test_a_server_that_ignores_or_misreads_the_offset_is_refused(offset):
    answer = table_builder({"T": CELLS}, 30)
    with pytest.raises(InputError, match="did not start where"):
        fetched(lambda name, query: answer(name, {"offset": offset(int(query["offset"]))}))


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (CELLS[:95], "middle of series '1.10'"),
        (CELLS * 2, "repeat"),
        (sorted(CELLS, key=lambda cell: cell[3]), "after"),
    ],
)
def test_a_table_that_is_not_whole_is_refused(cells, message):
    with pytest.raises(InputError, match=message):
        fetched(table_builder({"T": cells}, 30))


def test_pages_of_two_releases_are_never_mixed():
    with pytest.raises(InputError, match="updated a table"):
        fetched(table_builder({"T": CELLS}, 30), {1: lambda body: Reply(body.replace(b"25/09", b"26/09"))})

import pytest

from popdash.wording.reach import who_can_open


@pytest.mark.parametrize(
    ("words", "hosts"),
    [
        ("only on this computer", ["127.0.0.1:8050", "localhost", "[::1]:80", "0.0.0.0", "app.localhost"]),
        (
            "inside your own network",
            ["10.1.2.3", "192.168.0.9:8050", "[fd00::1]", "statsbox", "pop.internal", "a.local."],
        ),
    ],
)
def test_a_link_that_not_everyone_can_open_says_so(words, hosts):
    assert [host for host in hosts if words not in who_can_open(f"http://{host}/")] == []


def test_a_public_address_needs_no_warning():
    assert who_can_open("https://population.example.org/popdash/") == ""

import gzip
import io

import pandas as pd
import pytest

import popdash
from popdash.api.tables import Tables
from popdash.settings import read_settings
from popdash.web.server.app import create_app
from popdash.web.server.cache_backend import Backend

FIXED_COLUMNS = "year,total,young,working,old,support_ratio,births,deaths,net_migration,tfr,e0_male,e0_female"


def test_csv_and_json_give_the_python_apis_numbers(client):
    url = "/api/v1/projection?dataset=wpp2024-jpn&tfr=1.6@2035"
    expected = popdash.project("wpp2024-jpn", tfr="1.6@2035").indicators
    text, document = client.get(f"{url}&format=csv").text, client.get(url).json
    assert text.startswith(FIXED_COLUMNS)
    pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(text)), expected, rtol=1e-13)
    pd.testing.assert_frame_equal(pd.DataFrame(document["rows"]), expected, check_exact=True)
    assert "not a forecast" in document["caveat"]
    assert document["reference_date"] == "1 July"
    assert document["rows"][0]["births"] is None


def test_the_population_table_has_numeric_ages_in_order_and_an_open_last_group(client):
    lines = client.get("/api/v1/projection?dataset=singapore-2015&table=population&format=csv").text.splitlines()
    assert lines[:3] == [
        "year,sex,age_from,age_to,population",
        "2010,male,0,4,99000.0",
        "2010,male,5,9,110000.0",
    ]
    assert lines[18].startswith("2010,male,85,,")


@pytest.mark.parametrize(
    ("query", "status", "cause"),
    [
        ("dataset=../../etc", 404, "no dataset"),
        ("tfr=11", 400, "range 0 to 10"),
        ("table=x", 400, "indicators, population"),
        ("format=xml", 400, "csv, json"),
        ("format=csv&format=json", 400, "more than once"),
        ("fertility=2", 400, "no lever"),
    ],
)
def test_bad_requests_name_their_cause(client, query, status, cause):
    response = client.get(f"/api/v1/projection?{query}")
    assert response.status_code == status
    assert cause in response.json["error"]


def test_the_other_routes(client):
    assert client.get("/healthz").json == {"status": "ok"}
    assert {"wpp2024-sgp", "singapore-2015"} < {entry["id"] for entry in client.get("/api/v1/datasets").json}
    assert client.get("/api/v1/projections").status_code == 404


def test_replies_are_compressed(client):
    response = client.get("/api/v1/projection?format=csv", headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(response.data).startswith(b"year,")


def test_a_scenario_is_computed_once_however_it_is_spelt(monkeypatch):
    computed, original = [], Tables.of
    monkeypatch.setattr(Tables, "of", lambda *given: computed.append(given) or original(*given))
    client = create_app().server.test_client()
    bodies = [
        client.get(f"/api/v1/projection?{query}").data for query in ("tfr=1.5&e0=90", "e0=90.0&tfr=1.50", "tfr=1.5")
    ]
    assert len(computed) == 2
    assert bodies[0] == bodies[1] != bodies[2]


def test_the_cache_is_bounded_by_bytes():
    cache = Backend(most_bytes=100, redis_url="")
    for key in "abc":
        cache.set(key, bytes(40))
    cache.set("too large", bytes(101))
    assert [cache.get(key) for key in "abc"] == [None, bytes(40), bytes(40)]


def test_a_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("POPDASH_CACHE_MB", "lots")
    with pytest.raises(popdash.InputError, match="POPDASH_CACHE_MB='lots'"):
        read_settings()

import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from popdash import InputError
from popdash.links.options import OPTIONS
from popdash.scenarios.levers import LEVERS

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
PLAIN = {"Accept-Encoding": "identity"}  # the WSGI transport does not unpack replies


@pytest.fixture(scope="module")
def schema(client):
    loaded = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", client.application)
    loaded.validate()
    return loaded


@settings(suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_any_request_gets_a_described_reply(schema, data):
    data.draw(schema.as_strategy()).call_and_validate(checks=CHECKS, headers=PLAIN)


@pytest.mark.parametrize(
    "query",
    [
        {"table": "population", "dataset": "singapore-2015"},
        {"format": "csv"},
        {"migration_extra": ["5@2030", "6@2031"], "indicator": ["pupils"]},
    ],
)
def test_tables_fit_their_description(schema, query):
    assert (
        schema["/api/v1/projection"]["GET"]
        .Case(query=query)
        .call_and_validate(checks=CHECKS, headers=PLAIN)
        .status_code
        == 200
    )


@pytest.mark.parametrize(
    "text", ["nan", "1e308", "-inf@2030", "9" * 5000, "1@2030," * 10_000], ids=lambda text: text[:9]
)
def test_every_number_and_length_in_a_link_is_bounded(view_of, text):
    for name in (*LEVERS, *OPTIONS, "pin", "dataset"):
        if name == "births_country" and len(text) < 40:  # any short text may name a table's country
            continue
        with pytest.raises(InputError) as refusal:
            view_of(f"{name}={text}")
        assert len(str(refusal.value)) < 500, name

"""The public HTTP API."""

from flask import Blueprint, Response, jsonify, request

from popdash.api.tables import Tables
from popdash.background.queue import apart
from popdash.datasets.catalogue import catalogue, load
from popdash.scenarios.scenario import Scenario, given_twice
from popdash.web.server.cache import cached
from popdash.web.server.openapi import DATASET_FIELDS, DEFAULTS, description

api = Blueprint("api", __name__)


@api.get("/healthz")
def health() -> Response:
    return jsonify(status="ok")


@api.get("/api/v1/datasets")
def datasets() -> Response:
    listed = catalogue().items()
    return jsonify([{"id": each, **{name: getattr(about, name) for name in DATASET_FIELDS}} for each, about in listed])


@api.get("/api/v1/projection")
def projection() -> Response:
    dataset_id, table, file_format = (_single(name) for name in DEFAULTS)
    levers = [(name, text) for name, text in request.args.items(multi=True) if name not in {*DEFAULTS, "indicator"}]
    extra = request.args.getlist("indicator")
    scenario = Scenario.parse(load(dataset_id), levers)
    asked = scenario, extra, table, file_format
    is_heavy = table == "population" and scenario.dataset.end_year > scenario.source.end_year
    body = cached(
        f"projection {table!r} {file_format!r} {extra} {scenario.query}",
        lambda: apart(_table, *asked) if is_heavy else _table(*asked),
    )
    return Response(body, mimetype="text/csv" if file_format == "csv" else "application/json")


@api.get("/api/v1/openapi.json")
def openapi() -> Response:
    return jsonify(description(request.script_root))


def _table(scenario: Scenario, indicators: list[str], table: str, file_format: str) -> bytes:
    return Tables.of(scenario, indicators).render(table, file_format)


def _single(name: str) -> str:
    if len(request.args.getlist(name)) > 1:
        raise given_twice(name)
    return request.args.get(name, DEFAULTS[name])

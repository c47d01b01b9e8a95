"""The public HTTP API."""

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import RequestEntityTooLarge

from popdash.datasets.catalogue import DEFAULT_ID, catalogue, load
from popdash.errors import InputError, UnknownDataset
from popdash.scenarios.scenario import Scenario, given_twice
from popdash.scenarios.tables import Tables
from popdash.web.cache import cached

api = Blueprint("api", __name__)

_DEFAULTS = {"dataset": DEFAULT_ID, "table": "indicators", "format": "json"}


@api.get("/healthz")
def health() -> Response:
    return jsonify(status="ok")


@api.get("/api/v1/datasets")
def datasets() -> Response:
    return jsonify(
        [
            {
                "id": dataset_id,
                "name": about.name,
                "counted": about.counted,
                "comparator": about.comparator,
                "reference_date": about.reference_date,
                "source": about.source,
            }
            for dataset_id, about in catalogue().items()
        ]
    )


@api.get("/api/v1/projection")
def projection() -> Response:
    dataset_id, table, file_format = (_single(name) for name in _DEFAULTS)
    levers = [(name, text) for name, text in request.args.items(multi=True) if name not in {*_DEFAULTS, "indicator"}]
    extra = request.args.getlist("indicator")
    scenario = Scenario.parse(load(dataset_id), levers)
    body = cached(
        f"projection {table!r} {file_format!r} {extra} {scenario.query}",
        lambda: Tables.of(scenario, extra).render(table, file_format),
    )
    return Response(body, mimetype="text/csv" if file_format == "csv" else "application/json")


@api.app_errorhandler(InputError)
def refuse(error: InputError) -> tuple[Response, int]:
    return jsonify(error=str(error)), 404 if isinstance(error, UnknownDataset) else 400


@api.app_errorhandler(RequestEntityTooLarge)
def refuse_large(_error: RequestEntityTooLarge) -> tuple[Response, int]:
    return jsonify(error=f"This request has at most {(request.max_content_length or 0) // 10**6} MB."), 413


def _single(name: str) -> str:
    if len(request.args.getlist(name)) > 1:
        raise given_twice(name)
    return request.args.get(name, _DEFAULTS[name])

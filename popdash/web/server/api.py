"""The public HTTP API."""

from collections.abc import Collection, Mapping
from typing import Any

import pandas as pd
from flask import Blueprint, Response, jsonify, request

from popdash.api import projecting
from popdash.api.datasets import listed
from popdash.api.tables import FORMATS, Tables, check_choice
from popdash.api.what_if import WhatIf
from popdash.background.queue import apart
from popdash.charts.figure import Json, dumps
from popdash.datasets.catalogue import catalogue, load
from popdash.errors import InputError
from popdash.language import _
from popdash.links.view import View
from popdash.scenarios.scenario import Scenario, given_twice
from popdash.web.server.cache import cached
from popdash.web.server.openapi import DEFAULTS, description
from popdash.web.server.questions import QUESTIONS

api = Blueprint("api", __name__)


@api.get("/healthz")
def health() -> Response:
    return jsonify(status="ok")


@api.get("/api/v1/datasets")
def datasets() -> Response:
    return jsonify(listed(catalogue()).to_dict("records"))


@api.get("/api/v1/projection")
def projection() -> Response:
    table, file_format, extra = _single("table"), _single("format"), request.args.getlist("indicator")
    scenario = _scenario(but=("table", "format", "indicator"))
    asked = scenario, extra, table, file_format
    is_heavy = table == "population" and scenario.dataset.end_year > scenario.source.end_year
    body = cached(
        f"projection {table!r} {file_format!r} {extra} {scenario.query}",
        lambda: apart(_table, *asked) if is_heavy else _table(*asked),
    )
    return _reply(body, file_format)


@api.get(f"/api/v1/<any({', '.join(QUESTIONS)}):name>")
def question(name: str) -> Response:
    asked, file_format = QUESTIONS[name], _single("format")
    check_choice("format", file_format, ("json",) if asked.fields else FORMATS)
    given = {each: _single(each) for each in asked.parameters if each in request.args}
    if missing := [each for each in asked.required if each not in given]:
        raise InputError(_("Give a value for {name}.", name=missing[0]))
    what_if = WhatIf(View(_scenario(but=("format", *asked.parameters))))
    return _reply(_written(asked.ask(what_if, **given), what_if.provenance, file_format), file_format)


@api.get("/api/v1/sweep")
def sweep() -> Response:
    file_format = _single("format")
    check_choice("format", file_format, FORMATS)
    asked = {name: texts for name, texts in request.args.lists() if name not in ("dataset", "format")}
    return _reply(apart(_swept, load(_single("dataset")).id, asked, file_format), file_format)


@api.get("/api/v1/openapi.json")
def openapi() -> Response:
    return jsonify(description(request.script_root))


def _swept(dataset_id: str, asked: dict[str, Any], file_format: str) -> bytes:
    return _written(projecting.sweep(dataset_id, **asked), {"dataset": dataset_id}, file_format)


def _written(answer: pd.DataFrame | Json, about: Mapping[str, object], file_format: str) -> bytes:
    if isinstance(answer, dict):
        return dumps({**about, **answer})
    if file_format == "csv":
        return answer.to_csv(index=False, lineterminator="\n").encode()
    return dumps({**about, "notes": answer.attrs["notes"], "rows": answer.to_dict("records")})


def _reply(body: bytes, file_format: str) -> Response:
    return Response(body, mimetype="text/csv" if file_format == "csv" else "application/json")


def _scenario(but: Collection[str]) -> Scenario:
    levers = [(name, text) for name, text in request.args.items(multi=True) if name not in {"dataset", *but}]
    return Scenario.parse(load(_single("dataset")), levers)


def _table(scenario: Scenario, indicators: list[str], table: str, file_format: str) -> bytes:
    return Tables.of(scenario, indicators).render(table, file_format)


def _single(name: str) -> str:
    if len(request.args.getlist(name)) > 1:
        raise given_twice(name)
    return request.args.get(name, DEFAULTS.get(name, ""))

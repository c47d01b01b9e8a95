"""The OpenAPI description of the public API, from the table of levers."""

from importlib.metadata import version

from popdash.api.tables import FORMATS, MOST_EXTRA_INDICATORS, TABLES
from popdash.charts.figure import Json
from popdash.datasets.catalogue import DEFAULT_ID
from popdash.scenarios.levers import LEVERS, LONGEST_VALUE
from popdash.scenarios.scenario import MOST_REPEATS

DEFAULTS = {"dataset": DEFAULT_ID, "table": "indicators", "format": "json"}
DATASET_FIELDS = ("name", "counted", "comparator", "reference_date", "source")
_TEXT = {"type": "string"}


def _list(items: Json, **limits: int) -> Json:
    return {"type": "array", "items": items, **limits}


def _object(**properties: Json) -> Json:
    return {"type": "object", "required": list(properties), "properties": properties}


def _reply(description: str, schema: Json) -> Json:
    return {"description": description, "content": {"application/json": {"schema": schema}}}


def _parameter(name: str, description: str, schema: Json) -> Json:
    default = {"default": DEFAULTS[name]} if name in DEFAULTS else {}
    return {"name": name, "in": "query", "description": description, "schema": schema | default}


def description(root: str) -> Json:
    value = {**_TEXT, "minLength": 1, "maxLength": LONGEST_VALUE}
    parameters = [
        _parameter("dataset", "An id from /api/v1/datasets, or an imported dataset's.", _TEXT),
        _parameter("table", "Indicators by year, or the population by year, sex and age.", {**_TEXT, "enum": TABLES}),
        _parameter("format", "How the table is written.", {**_TEXT, "enum": FORMATS}),
        _parameter(
            "indicator",
            "A further column, such as pupils or aged_75_plus.",
            _list(_TEXT, maxItems=MOST_EXTRA_INDICATORS),
        ),
        *(
            _parameter(name, lever.help, _list(value, maxItems=MOST_REPEATS) if lever.repeats else value)
            for name, lever in LEVERS.items()
        ),
    ]
    row = {**_object(year={"type": "integer"}), "additionalProperties": {"type": ["number", "string", "null"]}}
    texts = dict.fromkeys(("dataset", "query", "caveat", "inferred", "reference_date"), _TEXT)
    table = _reply(
        "The table, in persons.", _object(**texts, assumptions=_list(_TEXT), notes=_list(_TEXT), rows=_list(row))
    )
    table["content"]["text/csv"] = {"schema": _TEXT}
    refusals = {
        "400": "A value cannot be used.",
        "404": "There is no such dataset.",
        "422": "It takes more time or memory than the server allows.",
        "503": "The server is busy; try again.",
    }
    replies = {"200": table, **{status: _reply(words, _object(error=_TEXT)) for status, words in refusals.items()}}
    datasets = _reply("Every public dataset.", _list(_object(**dict.fromkeys(("id", *DATASET_FIELDS), _TEXT))))
    return {
        "openapi": "3.1.0",
        "info": {"title": "popdash", "version": version("popdash"), "summary": "Population what-ifs."},
        "servers": [{"url": root or "/"}],
        "paths": {
            "/api/v1/projection": {
                "get": {"summary": "Project a dataset with levers.", "parameters": parameters, "responses": replies}
            },
            "/api/v1/datasets": {"get": {"summary": "List the datasets.", "responses": {"200": datasets}}},
            "/healthz": {
                "get": {
                    "summary": "Whether the server answers.",
                    "responses": {"200": _reply("It does.", _object(status=_TEXT))},
                }
            },
        },
    }

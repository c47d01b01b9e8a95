"""The file that holds a set of scenarios. The browser keeps the same document."""

import json
from typing import Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from popdash.datasets.catalogue import load
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.scenarios.scenario import Scenario
from popdash.views.pins import Pin
from popdash.views.view import View

FORMAT, VERSION = "popdash-scenarios", 1
MOST_BYTES = 100_000

Levers = list[tuple[str, str]]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid")


class _Named(_Strict):
    name: str
    levers: Levers


class _Document(_Strict):
    format: Literal["popdash-scenarios"]
    version: Literal[1]
    dataset: str
    levers: Levers
    """The scenario on the sliders, with the frame."""
    scenarios: list[_Named]


def write(view: View) -> str:
    document = {
        "format": FORMAT,
        "version": VERSION,
        "dataset": view.scenario.source.id,
        "levers": view.scenario.pairs,
        "scenarios": [{"name": pin.name, "levers": pin.levers} for pin in view.pins],
    }
    return json.dumps(document, ensure_ascii=False, indent=1)


def read(content: bytes) -> View:
    document = _document(content)
    view = View(Scenario.parse(load(document.dataset), document.levers).checked())
    for named in document.scenarios:
        view = view.pinning(Pin.of(named.name, Pin(named.name, tuple(named.levers)).within(view.scenario)))
    return view


def _document(content: bytes) -> _Document:
    if len(content) > MOST_BYTES:
        raise InputError(_("A scenario file has at most {count} kB; this one is larger.", count=MOST_BYTES // 1000))
    not_ours = InputError(_("This is not a scenario file saved by popdash, or it is damaged."))
    try:
        raw = json.loads(content)  # finds UTF-8, UTF-16 and byte-order marks by itself
    except UnicodeDecodeError:
        raise InputError(_("This file is not Unicode text; save it as UTF-8.")) from None
    except (ValueError, RecursionError):
        raise not_ours from None
    if not isinstance(raw, dict) or raw.get("format") != FORMAT:
        raise not_ours
    if raw.get("version") != VERSION:
        raise InputError(
            _(
                "This scenario file has version {version}; this popdash reads version {ours}.",
                version=quoted(raw.get("version")),
                ours=VERSION,
            )
        )
    try:
        return _Document.model_validate(raw)
    except ValidationError as error:
        place = "/".join(map(str, error.errors()[0]["loc"]))
        raise InputError(_("This scenario file is damaged at {place}.", place=quoted(place))) from None

"""Every file that a view can be saved as."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from popdash.charts.gallery import CHARTS
from popdash.errors import InputError, quoted
from popdash.exports import rendering
from popdash.exports.csv_file import chart_csv
from popdash.exports.picture import picture
from popdash.language import _, speaking
from popdash.links import scenario_file, story_file
from popdash.links.view import View
from popdash.scenarios.age_indicators import NAMES, band_ages

LOCAL_SITE = "http://127.0.0.1:8050/"


@dataclass(frozen=True)
class FileKind:
    media_type: str
    write: Callable[[View, str, str], bytes]
    """From the view, a chart's name and the site's address."""
    is_heavy: bool = False


# These are imported on first use: most visits need no office library, and most commands no Dash.
def _workbook(view: View, _chart: str, site: str) -> bytes:
    from popdash.exports.workbook import workbook

    return workbook(view, site)


def _briefing(view: View, _chart: str, site: str) -> bytes:
    from popdash.exports.slides import briefing

    return briefing(view, site)


def _report(view: View, _chart: str, site: str) -> bytes:
    from popdash.web.report.page import report

    return report(view, site)


_OFFICE = "application/vnd.openxmlformats-officedocument"

FILE_KINDS = {
    "xlsx": FileKind(f"{_OFFICE}.spreadsheetml.sheet", _workbook, is_heavy=True),
    "pptx": FileKind(f"{_OFFICE}.presentationml.presentation", _briefing, is_heavy=True),
    "html": FileKind("text/html", _report, is_heavy=True),
    "story": FileKind("application/json", lambda view, _chart, _site: story_file.write(view).encode()),
    "csv": FileKind("text/csv", lambda view, chart, site: chart_csv(chart, view, site)),
    "json": FileKind("application/json", lambda view, _chart, _site: scenario_file.write(view).encode()),
}
EXTENSIONS = [f".{extension}" for extension in (*FILE_KINDS, *rendering.FORMATS) if extension != "story"]


def chart_or_indicator(view: View, name: str) -> tuple[View, str]:
    """An indicator's name stands for its chart over time."""
    if not isinstance(name, str):
        raise InputError(_("Cannot draw {text}: give the name of one chart or indicator.", text=quoted(name)))
    if name not in CHARTS and (name in NAMES or band_ages(name)):
        return view.choosing("indicator", name), "indicator"
    return view, name


def save(view: View, chart: str, path: Path, site: str) -> Path:
    extension = path.suffix.lower().lstrip(".")
    if f".{extension}" not in EXTENSIONS:
        message = _("Cannot write {file}: the name must end in one of {endings}.")
        raise InputError(message.format(file=quoted(path.name), endings=", ".join(EXTENSIONS)))
    if not site.startswith(("http://", "https://")):
        raise InputError(_("Cannot use the site {site}: it must start with http:// or https://.", site=quoted(site)))
    with speaking(view["lang"]):
        kind = FILE_KINDS.get(extension)
        content = kind.write(view, chart, site) if kind else rendering.render(picture(chart, view), extension)
    write_file(path, content)
    return path


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise InputError(_("Cannot write {file}: {reason}.", file=quoted(path, 200), reason=reason)) from None

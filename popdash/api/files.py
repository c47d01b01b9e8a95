"""Every file that a view can be saved as."""

from collections.abc import Callable
from dataclasses import dataclass

from popdash.exports.csv_file import chart_csv
from popdash.links import scenario_file, story_file
from popdash.links.view import View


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

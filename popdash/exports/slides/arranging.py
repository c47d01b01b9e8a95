"""Sharing a slide among several charts."""

from collections.abc import Sequence

from pptx.util import Pt

from popdash.exports.slides.content import Figure, Lines, Pyramid, Table
from popdash.exports.slides.measures import LINE_EMS, Box, text_width
from popdash.exports.slides.native_charts import MOST_LABEL_SHARE

_SMALL_POINTS = 9
_NARROWEST, _LOWEST = Pt(280), Pt(130)
_AROUND_THE_PLOT = Pt(47)


def in_groups(figures: Sequence[Figure], box: Box) -> list[Sequence[Figure]]:
    """Charts stay on one slide, unless they would then be too small to read. A table has one to itself."""
    charts, groups = [each for each in figures if not isinstance(each, Table)], []
    while charts:
        counts = range(len(charts), 1, -1)
        count = next((each for each in counts if all(_fits(*pair) for pair in arranged(charts[:each], box))), 1)
        groups.append(charts[:count])
        charts = charts[count:]
    return [*groups, *([each] for each in figures if isinstance(each, Table))]


def arranged(figures: Sequence[Figure], box: Box) -> list[tuple[Figure, Box]]:
    """Among three or five charts, the pyramid has a column to itself."""
    count, pyramid = len(figures), next((each for each in figures if isinstance(each, Pyramid)), None)
    if pyramid and count in (3, 5):
        column, *others = box.cells(1, (count + 1) // 2)
        rest = others[0]._replace(width=box.width - column.width).cells(2, len(others))
        return [(pyramid, column), *zip((each for each in figures if each is not pyramid), rest, strict=True)]
    return list(zip(figures, box.cells(2, (count + 1) // 2) if count > 3 else box.cells(1, count), strict=False))


def _fits(figure: Figure, cell: Box) -> bool:
    labels = [line.label for line in figure.lines if line.label] if isinstance(figure, Lines | Pyramid) else []
    widest = max((text_width(label, _SMALL_POINTS) for label in labels), default=0)
    tall = _AROUND_THE_PLOT + Pt(len(labels) * LINE_EMS * _SMALL_POINTS)
    return cell.width >= max(_NARROWEST, widest / MOST_LABEL_SHARE) and cell.height >= max(_LOWEST, tall)

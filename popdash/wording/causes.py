"""The names of the parts into which a gap or a change is split."""

from popdash.analysis.attribution import PART_LABELS

__all__ = ["PART_LABELS"]

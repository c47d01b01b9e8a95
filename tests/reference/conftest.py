import os
from pathlib import Path

import pytest

from tests.harness import ROOT


@pytest.fixture(scope="session")
def reference(needs):
    """Files of statistics offices that may be read but not redistributed; see docs/validation.md."""
    folder = Path(os.environ.get("POPDASH_REFERENCE", ROOT.parent / "shared" / "reference"))
    needs(folder.is_dir(), "the offices' reference files (set POPDASH_REFERENCE)")
    return folder

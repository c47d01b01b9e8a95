import os
from pathlib import Path

import pytest

from tests.harness import ROOT


@pytest.fixture(scope="session")
def reference():
    """Files of statistics offices that may be read but not redistributed; see docs/validation.md."""
    folder = Path(os.environ.get("POPDASH_REFERENCE", ROOT.parent / "shared" / "reference"))
    if not folder.is_dir():
        (pytest.fail if "POPDASH_REFERENCE" in os.environ else pytest.skip)(
            "needs the offices' reference files, which may not be redistributed; POPDASH_REFERENCE names their folder"
        )
    return folder

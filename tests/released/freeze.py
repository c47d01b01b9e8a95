"""Writes the named cases' answers anew: `python -m tests.released.freeze link-levels`."""

import json
import os
import re
import sys
import tempfile

from tests.released.asking import ANSWERS, QUESTIONS

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as os.environ["POPDASH_DATA_DIR"]:
        for name in sys.argv[1:]:
            text = json.dumps(QUESTIONS[name](), indent=1, ensure_ascii=False)
            a_list_a_line = re.sub(r"\[[^\[\]]*\]", lambda found: re.sub(r"\n *", " ", found[0]), text)
            (ANSWERS / f"{name}.json").write_text(a_list_a_line + "\n", encoding="utf-8")

"""The manual's glossary agrees with the one on the Help tab."""

import re

from popdash.wording.glossary import GLOSSARY
from tests.harness import ROOT


def terms_in(section):
    _heading, *rows = re.findall(r"^\| (.+?) \| (.+?) \|", section, re.MULTILINE)
    return dict(rows)


_TITLE, SHARED, OWN = (ROOT / "docs/glossary.md").read_text(encoding="utf-8").split("\n## ")


def test_the_manual_defines_the_screens_terms_in_the_screens_words():
    assert terms_in(SHARED) == GLOSSARY


def test_the_manual_defines_none_of_them_a_second_time():
    own = {term for terms in terms_in(OWN) for term in terms.lower().split(", ")}
    assert "baseline" in own
    assert own.isdisjoint(map(str.lower, GLOSSARY))

"""Dates to mark on a time axis, written as `1987 Three or more; 2001 Baby bonus`."""

import re
import unicodedata

from popdash.errors import InputError, is_one_line, quoted
from popdash.language import _
from popdash.scenarios import grammar
from popdash.user_text import isolated, undirected

MOST_DATES = 8
LONGEST_LABEL = 30


def read_dates(text: str) -> list[tuple[int, str]]:
    parts = [part.strip() for part in re.split("[;\uff1b]", undirected(text)) if part.strip()]
    if len(parts) > MOST_DATES:
        raise InputError(_("give at most {count} dates", count=MOST_DATES))
    dates: dict[int, str] = {}
    for part in parts:
        if not (found := re.fullmatch(r"(\d{4})年?(?:[\s:]+(.*))?", part)) or not is_one_line(part):
            raise InputError(_("{text} is not a year and a label, as in '2001 Baby bonus'", text=quoted(part)))
        year, words = grammar.calendar_year(unicodedata.normalize("NFKC", found[1])), found[2] or ""
        if len(words) > LONGEST_LABEL:
            raise InputError(_("a name has at most {count} characters", count=LONGEST_LABEL))
        if year in dates:
            raise InputError(_("{year} is there twice", year=year))
        dates[year] = isolated(words)
    return sorted(dates.items())


def dates_text(text: str) -> str:
    return "; ".join(f"{year} {words}".strip() for year, words in read_dates(text))

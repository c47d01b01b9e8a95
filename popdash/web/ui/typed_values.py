"""Numbers as people type them into a box, and as the page itself writes them.

In both languages a comma groups digits and a point starts the decimals. Another country's way is taken where it can
mean only one thing (1,6 or 1.250.000), and questioned where it could mean two (2.500).
"""

import re
import unicodedata
from decimal import Decimal

from popdash import formats
from popdash.analysis.levels import VALUE_LIMITS
from popdash.errors import InputError, quoted
from popdash.language import _
from popdash.scenarios import grammar
from popdash.scenarios.indicators import PERCENT, Indicator

LONGEST_TYPED = 60
_SIZES = {
    **dict.fromkeys(("k", "thousand", "千"), 10**3),
    "万": 10**4,
    **dict.fromkeys(("m", "mn", "million", "百万"), 10**6),
    "千万": 10**7,
    "億": 10**8,
    **dict.fromkeys(("b", "bn", "billion"), 10**9),
    **dict.fromkeys(("t", "trillion", "兆"), 10**12),
}
_MULTIPLES = {"half": 0.5, "半分": 0.5, "double": 2, "twice": 2, "today": 1, "same": 1, "現在": 1}
_LEADING_WORDS = re.compile(r"^(about|around|by|in|from|to|age|約|≈|~)(?![a-z])\s*")
_TRAILING_WORDS = re.compile(
    r"(\s*(people|persons?|migrants?|children|child|per woman|a year|per year|years?|/年|人|歳|年))+$"
)
_SIGN = re.compile(r"([+\-−–ー▲△]?)\s*(.*)", re.DOTALL)
_SIZE_NAMES = "|".join(sorted(_SIZES, key=len, reverse=True))
_PART = re.compile(rf"([\d.,'’ ]*\d)\s*({_SIZE_NAMES})?s?\s*", re.ASCII)
_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<mark>[,. '’])\d{3}((?P=mark)\d{3})*)((?!(?P=mark))[.,](?P<part>\d+))?"
)
_COULD_BE_EITHER = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def typed_text(text: str) -> str:
    """Full-width digits, as a Japanese keyboard gives them, become plain ones."""
    return unicodedata.normalize("NFKC", text).strip()


def typed_whole(text: str) -> str:
    """A year or an age, without the words around it: "by 2040", "2040年" or "65+"."""
    return _without_words(text).removesuffix("+")


def typed_number(text: str, limits: grammar.Limits, *, is_percent: bool = False, is_small: bool = False) -> float:
    """`is_small` says that nobody would group its digits, whatever the limits allow."""
    bare = _without_words(text)
    if bare.endswith("%") and not is_percent:
        raise InputError(_("{text} is a percentage, but this box takes a plain number", text=quoted(text.strip())))
    sign, digits = _sign_and_digits(bare.removesuffix("%").strip())
    if not is_small and limits[1] >= 1000 and _COULD_BE_EITHER.fullmatch(digits):
        whole, decimal = digits.replace(".", ","), digits.rstrip("0").rstrip(".") if digits[-1] == "0" else f"{digits}0"
        raise InputError(
            _(
                "{text} could be thousands or a decimal; type {whole} or {decimal}",
                text=quoted(text.strip()),
                whole=sign + whole,
                decimal=sign + decimal,
            )
        )
    amount = _amount(digits)
    return grammar.number(text.strip() if amount is None else f"{sign}{amount:f}", limits)


def typed_level(text: str, indicator: Indicator) -> tuple[float, float | None]:
    """A value for the indicator, or else a multiple of today's: "0.5x", "half" or "−15%"."""
    bare, is_share = _without_words(text), indicator.unit is PERCENT
    if bare in _MULTIPLES:
        return 0, _MULTIPLES[bare]
    if len(times := re.split(r"\s*(?:x|×|times|倍)$", bare)) == 2:
        return 0, typed_number(times[0], (-1000, 1000), is_small=True)
    if bare.endswith("%") and not is_share:
        if not _SIGN.fullmatch(bare)[1]:  # type: ignore[index]
            raise InputError(
                _("write +{text} or −{text} for a change from today, or a multiple such as 0.5x", text=bare[:20])
            )
        return 0, round(1 + typed_number(bare, (-100, 10_000), is_percent=True, is_small=True) / 100, 8)
    limits = (0, 100) if is_share else VALUE_LIMITS
    value = typed_number(text, limits, is_percent=is_share, is_small=bool(indicator.unit.decimals))
    if is_share and 0 < value < 1 and not bare.endswith("%"):
        either = {"small": formats.plain(value), "large": formats.plain(100 * value)}
        raise InputError(_("type {large}% or {small}%, whichever you mean", **either))
    return value, None


def for_a_box(value: float) -> str:
    """As `formats.plain`, but never in a form that `typed_number` would have to ask about."""
    text = formats.plain(value)
    return f"{text}0" if _COULD_BE_EITHER.fullmatch(text.lstrip("−")) else text


def level_for_a_box(value: float, multiple: float | None, indicator: Indicator) -> str:
    if multiple == 1:
        return _("today")
    return for_a_box(value) + indicator.unit.suffix if multiple is None else f"{formats.plain(multiple)}x"


def _without_words(text: str) -> str:
    if len(text) > LONGEST_TYPED:
        raise InputError(_("it is longer than {count} characters", count=LONGEST_TYPED))
    return _TRAILING_WORDS.sub("", _LEADING_WORDS.sub("", typed_text(text).lower()))


def _sign_and_digits(text: str) -> tuple[str, str]:
    sign, digits = _SIGN.fullmatch(text).groups()  # type: ignore[union-attr]
    return "-" if sign not in ("", "+") else "", digits


def _amount(text: str) -> Decimal | None:
    """Parts such as 1億2,000万 are added up, where each is smaller than the one before."""
    total, at, last_size = Decimal(0), 0, float("inf")
    while at < len(text):
        part = _PART.match(text, at)
        if not part or (size := _SIZES.get(part[2], 1)) >= last_size:
            return None
        if (digits := _digits(part[1])) is None or digits * size >= last_size:
            return None
        total, at, last_size = total + digits * size, part.end(), size
    return total.normalize() if text else None


def _digits(text: str) -> Decimal | None:
    if re.fullmatch(r"\d*\.?\d+", text):
        return Decimal(text)
    if grouped := _GROUPED.fullmatch(text):
        return Decimal(f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['part'] or 0}")
    return Decimal(text.replace(",", ".")) if re.fullmatch(r"\d+,\d+", text) else None

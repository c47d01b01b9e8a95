"""What a brief is made of. Every text here is plain, and no writer may read it as markup."""

from dataclasses import dataclass
from typing import NamedTuple


class Paper(NamedTuple):
    """In millimetres."""

    width: float
    height: float
    margin: float = 20


PAPER_SIZES = {"a4": Paper(210, 297), "letter": Paper(215.9, 279.4)}


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Summary(Text):
    """The opening paragraph."""


@dataclass(frozen=True)
class Introduction(Text):
    """It stays on the page of what follows it."""


@dataclass(frozen=True)
class Note(Text):
    """Small print."""


@dataclass(frozen=True)
class Bullets:
    items: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    caption: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    """The first cell names its row, and the rest are figures."""
    widths: tuple[float, ...]
    """Each column's share of the page."""
    is_long: bool
    """It may run on to the next page."""


@dataclass(frozen=True)
class Figure:
    caption: str
    sentence: str
    """What it shows."""
    alt_text: str
    svg: str
    note: str = ""


@dataclass(frozen=True)
class Link:
    label: str
    address: str
    remark: str


Block = Heading | Text | Bullets | Table | Figure | Link


class Draft(NamedTuple):
    """The part of a brief that depends on its tab."""

    title: str
    subtitle: str
    subject: str
    """For the footer."""
    blocks: list[Block]


@dataclass(frozen=True)
class Brief:
    title: str
    subtitle: str
    """It names the dataset, and says that this is no forecast."""
    footer: str
    language: str
    paper: Paper
    table_word: str
    figure_word: str
    """What a caption's number follows."""
    blocks: tuple[Block, ...]

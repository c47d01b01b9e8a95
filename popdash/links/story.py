"""The steps of a presentation. In a link, one is `step=Its caption|dataset=…&tfr=…&year=…`."""

from dataclasses import dataclass

from popdash.errors import InputError, is_one_line, quoted
from popdash.language import _
from popdash.user_text import isolated, undirected

MOST_STEPS = 40
LONGEST_CAPTION = 200
LONGEST_QUERY = 4000


@dataclass(frozen=True)
class Step:
    caption: str
    query: str
    """A whole view. It is read only when the step is shown, so that a long story does not slow the sliders."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "caption", isolated(self.caption))
        if len(undirected(self.caption)) > LONGEST_CAPTION or not is_one_line(self.caption):
            raise InputError(
                _(
                    "Cannot use the caption {caption}: it has at most {count} characters, on one line.",
                    caption=quoted(self.caption),
                    count=LONGEST_CAPTION,
                )
            )
        if len(self.query) > LONGEST_QUERY or "|" in self.query or not is_one_line(self.query):
            raise InputError(_("A step’s view is a link’s query of at most {count} characters.", count=LONGEST_QUERY))

    @classmethod
    def parse(cls, text: str) -> "Step":
        caption, bar, query = text.rpartition("|")
        if not bar:
            raise InputError(
                _("Cannot use {setting}: write one like step=Caption|year=2050.", setting=quoted(f"step={text}"))
            )
        return cls(caption, query)

    def __str__(self) -> str:
        return f"{self.caption}|{self.query}"

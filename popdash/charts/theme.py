"""The one look of every chart. The colours differ in lightness too, for colour-blind readers and grey prints."""

from dataclasses import dataclass

from popdash.charts.figure import Json

FONT = "Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif"


@dataclass(frozen=True)
class Colour:
    fill: str
    ink: str
    """For lines and text, which need more contrast than an area."""


@dataclass(frozen=True)
class Theme:
    text: str
    muted: str
    grid: str
    past: str
    paper: str
    baseline: str
    scenario: str
    colours: dict[str, Colour]
    font_size: int = 11

    def layout(self, **margin: int) -> Json:
        return {
            "font": {"family": FONT, "size": self.font_size, "color": self.muted},
            "margin": {"autoexpand": False, **{side: self.scaled(size) for side, size in margin.items()}},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "showlegend": False,
            "dragmode": False,
            "hoverlabel": {
                "bgcolor": self.paper,
                "bordercolor": self.grid,
                "font": {"color": self.text},
                "namelength": -1,
            },
        }

    def axis(self, **settings: object) -> Json:
        return {
            "fixedrange": True,
            "gridcolor": self.grid,
            "zerolinecolor": self.baseline,
            "zeroline": False,
            "ticklabelstandoff": 4,
            **settings,
        }

    def scaled(self, pixels: float) -> int:
        return round(pixels * self.font_size / 11)

    @property
    def baseline_line(self) -> Json:
        """The comparator looks the same everywhere."""
        return {"color": self.baseline, "width": 1.4, "dash": "4px,3px"}


LIGHT = Theme(
    text="#1b2733",
    muted="#55616e",
    grid="#e6e9ed",
    past="rgba(27,39,51,0.045)",
    paper="#ffffff",
    baseline="#5f6873",
    scenario="#0f4c81",
    colours={
        "young": Colour("#f3c566", "#996300"),
        "working": Colour("#74aedb", "#1d6bab"),
        "old": Colour("#9470b3", "#62338a"),
        "births": Colour("#9ad3bf", "#0b7558"),
        "deaths": Colour("#d9a08a", "#a4421c"),
        "net_migration": Colour("#5f95c7", "#1d6bab"),
    },
)

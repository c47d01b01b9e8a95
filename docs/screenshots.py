"""Regenerates the pictures in `docs/images/`: `make screenshots`."""

from pathlib import Path
from typing import NamedTuple

from tests.harness import chromium, serving, settle

IMAGES = Path(__file__).parent / "images"
DESK, PHONE = (1366, 768), (390, 844)


class Picture(NamedTuple):
    link: str
    click: str = ""
    """A selector of what to press first."""
    size: tuple[int, int] = DESK


_JAPAN = "/?dataset=wpp2024-jpn&tfr=1.6@2035,follow&migration=300000@2035"
PICTURES = {
    "dashboard": Picture(_JAPAN),
    "phone": Picture(_JAPAN, size=PHONE),
    "assumptions": Picture("/?dataset=wpp2024-jpn&pension_age=67@2035", "[data-lever=pension_age] > summary"),
    "when": Picture("/?dataset=wpp2024-kor&migration=none&tab=when&when=total<0.5x"),
    "solve": Picture("/?dataset=wpp2024-jpn&tab=solve&goal=total>=1x@2060"),
    "grid": Picture("/?dataset=wpp2024-deu&tab=grid"),
    "pupils": Picture("/?dataset=wpp2024-sgp&tfr=1.5@2035,follow&tab=indicators&indicator=pupils&year=2045"),
    "compare": Picture(
        "/?dataset=wpp2024-jpn&tab=compare&pin=Fertility 1.8|tfr=1.8@2035,follow&pin=No migration|migration=none"
        "&pin=Migration 400,000|migration=400000@2035"
    ),
    "explain": Picture("/?tfr=1.5@2035,follow&e0_add=2@2035&migration=30000@2035&tab=explain"),
    "range": Picture("/?dataset=wpp2024-deu&tab=range&goal=support_ratio>=2@2040&year=2040"),
    "data": Picture("/data", "text=Try a made-up sample"),
    "present": Picture(
        "/present?dataset=wpp2024-kor&tfr=1.5@2040&view=pyramid&theme=dark&step=Twice as many children|&at=1"
    ),
}


def main() -> None:
    with serving() as server, chromium() as browser:
        for name, (link, click, (width, height)) in PICTURES.items():
            page = browser.new_page(viewport={"width": width, "height": height})
            page.goto(server.url + link)
            settle(page)
            if click:
                page.click(click)
                page.wait_for_selector(".js-plotly-plot")
                settle(page)
            page.screenshot(path=IMAGES / f"{name}.png")
            page.close()


if __name__ == "__main__":
    main()

"""Regenerates the pictures in `docs/images/`: `make screenshots`."""

from pathlib import Path

from tests.harness import chromium, serving, settle

IMAGES = Path(__file__).parent / "images"
LINKS = {
    "dashboard": "/?dataset=wpp2024-jpn&tfr=1.6@2035,follow&migration=300000@2035",
    "solve": "/?dataset=wpp2024-sgp&tab=solve",
    "pupils": "/?tfr=1.5@2035,follow&tab=indicators&indicator=pupils&year=2045",
    "assumptions": "/?pension_age=67@2035&tab=assumptions",
    "explain": "/?tfr=1.5@2035,follow&e0_add=2@2035&migration=30000@2035&tab=explain",
    "range": "/?dataset=wpp2024-deu&tab=range&goal=support_ratio>=2@2040&year=2040",
    "data": "/data",
    "present": "/present?dataset=wpp2024-kor&tfr=1.5@2040&view=pyramid&theme=dark&step=Twice as many children|&at=1",
}


def main() -> None:
    with serving() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        for name, link in LINKS.items():
            page.goto(server.url + link)
            settle(page)
            if name == "data":
                page.get_by_role("button", name="Try a made-up sample").click()
                page.wait_for_selector(".js-plotly-plot")
                settle(page)
            page.screenshot(path=IMAGES / f"{name}.png")


if __name__ == "__main__":
    main()

"""The page, worked as a user works it."""

import io
from urllib.parse import parse_qsl, urlencode, urlsplit

import numpy as np
import pandas as pd
from PIL import Image

from popdash.scenarios.levers import LEVERS
from tests.harness import settle

THUMB_PX = 18
_DELAY_REPLIES = """ms => {
  const plain = window.fetch;
  window.fetch = async (...request) => (await Promise.all([plain(...request), popdash.shared.pause(ms)]))[0];
}"""


def pixels_apart(first, second):
    return int((np.abs(first - second) > 40).sum())


def centre_of(locator):
    """Of a slider, it is that of the thumb."""
    box = locator.bounding_box()
    if locator.get_attribute("type") == "range":
        share = locator.evaluate("({ value, min, max }) => (value - min) / (max - min)")
        return box["x"] + THUMB_PX / 2 + share * (box["width"] - THUMB_PX), box["y"] + box["height"] / 2
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


class Dashboard:
    def __init__(self, page, origin):
        self.page, self.origin = page, origin
        self.errors, self.requests = [], []
        page.on("console", lambda message: message.type == "error" and self.errors.append(message.text))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.on("request", lambda request: self.requests.append(request.url))

    def open(self, query="", path="/"):
        self.page.goto(f"{self.origin}{path}?{query}")
        self.settle()
        return self

    def go(self, query):
        """Opens a link without loading the page again, which takes longer than most checks."""
        self.page.evaluate("query => popdash.view.go(query)", query)
        self.settle()
        return self

    def settle(self):
        settle(self.page)

    @property
    def link(self):
        address = urlsplit(self.page.url)
        return dict(parse_qsl(f"{address.query}&{address.fragment}"))

    @property
    def kept(self):
        """The names of the scenarios in the link."""
        return [value.partition("|")[0] for name, value in parse_qsl(urlsplit(self.page.url).query) if name == "pin"]

    def text(self, name):
        return self.page.locator(f'[data-text="{name}"]').first.inner_text()

    @property
    def problems(self):
        return self.page.locator("#problems").text_content()

    @property
    def focused(self):
        return self.page.evaluate(
            "document.activeElement === document.body ? null : "
            "document.activeElement.ariaLabel ?? document.activeElement.innerText"
        )

    def slow_down(self, ms=300):
        """Delays each reply, until the page is loaded again."""
        self.page.evaluate(_DELAY_REPLIES, ms)
        return self

    def slider(self, name):
        return self.page.get_by_role("slider", name=name, exact=True)

    def box(self, name):
        return self.page.get_by_role("textbox", name=name, exact=True)

    def keys(self, typed):
        """Without a pause. A tab is the Tab key, and a new line is Enter."""
        for character in typed:
            self.page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(character, character))

    def type(self, name, value):
        self.box(name).fill(str(value))
        self.box(name).press("Enter")
        self.settle()

    def click(self, name, role="button"):
        self.page.get_by_role(role, name=name, exact=True).click()
        self.settle()

    def tab(self, name):
        """From the top bar, or else from its menu. Links and the language switch there are reached in the same way."""
        bar = self.page.get_by_role("banner")
        wanted = bar.locator(f':is(button, a):text-is("{name}"):visible')
        if not wanted.count():
            bar.locator("summary").click()
        wanted.first.click()
        self.settle()

    def find(self, opener, typed):
        """Takes the first match in a list to search."""
        opener.click()
        self.page.keyboard.type(typed)
        self.page.keyboard.press("Enter")
        self.settle()

    def pick(self, country):
        self.find(self.page.locator("#picker"), country)

    def preset(self, name):
        self.find(self.page.get_by_role("button", name="More what-ifs"), name)

    def add_assumption(self, name):
        self.find(self.page.get_by_role("button", name="+ Another assumption"), name)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def choose(self, menu, option, search=""):
        self.page.get_by_role("button", name=menu, exact=True).click()
        if search:
            self.page.get_by_placeholder("Search").wait_for()
            self.page.keyboard.type(search)
        self.page.get_by_role("option", name=option).first.click()
        self.settle()

    def add_files(self, files):
        with self.page.expect_file_chooser() as chooser:
            self.page.get_by_role("button", name="Choose files").click()
        chooser.value.set_files([{"name": name, "mimeType": "", "buffer": content} for name, content in files.items()])
        self.page.get_by_role("button", name=f"Remove {list(files)[-1]}").wait_for()
        self.settle()

    def grab(self, name):
        """Presses the slider's thumb, and returns a function that moves it by so many pixels from there."""
        self.slider(name).scroll_into_view_if_needed()
        x, y = centre_of(self.slider(name))
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        return lambda pixels, steps=1: self.page.mouse.move(x + pixels, y, steps=steps)

    def release(self):
        self.page.mouse.up()
        self.settle()

    def drag(self, name, pixels):
        self.grab(name)(pixels, steps=8)
        self.release()

    def touch(self, x, y, *moves):
        """A finger comes down, moves by each `(across, down)` from there, and lifts."""
        session = self.page.context.new_cdp_session(self.page)
        for index, (across, down) in enumerate([(0, 0), *moves]):
            points = [{"x": x + across, "y": y + down}]
            session.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if index else "touchStart", "touchPoints": points}
            )
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        self.settle()

    def x_of(self, chart, year):
        area = self.page.locator(f'[data-chart="{chart}"] .nsewdrag').bounding_box()
        first, last = self.plot(chart, "plot.layout.xaxis.range")
        return area["x"] + area["width"] * (year - first) / (last - first)

    def downloaded(self, button):
        with self.page.expect_download() as download:
            button.click()
        return download.value.path().read_bytes()

    def plot(self, chart, expression):
        return self.page.locator(f'[data-chart="{chart}"]').evaluate(f"plot => {expression}")

    def painted(self, chart):
        """The chart's pixels, with the pointer elsewhere."""
        image = Image.open(io.BytesIO(self.page.locator(f'[data-chart="{chart}"]').screenshot()))
        return np.asarray(image.convert("L"), dtype=int)

    def traces(self, chart, name):
        return [trace for trace in self.plot(chart, "plot.data") if trace.get("name") == name]

    def line(self, chart, name, values="y"):
        trace = self.traces(chart, name)[0]
        return pd.Series(trace[values], index=trace["x"], dtype=float)

    def api(self, table="indicators"):
        """The API's answer for the link in the address bar."""
        pairs = [pair for pair in parse_qsl(urlsplit(self.page.url).query) if pair[0] in {"dataset", *LEVERS}]
        reply = self.page.request.get(f"{self.origin}/api/v1/projection?{urlencode(pairs)}&table={table}&format=csv")
        return pd.read_csv(io.StringIO(reply.text())).set_index("year")

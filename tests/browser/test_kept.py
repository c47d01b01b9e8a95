import json
from itertools import pairwise

JAPAN = "dataset=wpp2024-jpn&tab=compare"
SIX = ("tfr=2@2035", "tfr=1@2035", "migration=none", "e0=95@2050", "migration=400000@2035", "migration=0@2035")
# In pixels: where each line ends, where each leader starts and ends, and the box of each label.
DRAWN = """{
  const [top, left] = [plot.getBoundingClientRect().top, plot.getBoundingClientRect().left];
  const ends = (path) => [0, path.getTotalLength()].map((at) =>
    path.getPointAtLength(at).matrixTransform(path.getScreenCTM())).map(({ x, y }) => [x - left, y - top]);
  const paths = [...plot.querySelectorAll(".js-line")].map((path) => ({ colour: path.style.stroke, ends: ends(path) }));
  const labels = [...plot.querySelectorAll(".textpoint text")].filter((text) => text.textContent.startsWith("\\u00a0"));
  return labels.map((text) => {
    const { y, height, right } = text.getBoundingClientRect();
    const lines = paths.filter(({ colour }) => colour === text.style.fill).map(({ ends }) => ends);
    return { text: text.textContent.trim(), middle: y - top + height / 2, right: right - left, lines };
  });
}"""


def test_someone_elses_link_or_file_never_loses_what_this_browser_has_kept(dashboard):
    def stored():
        documents = dashboard.page.evaluate("Object.values(localStorage)")
        return [scenario["name"] for document in documents for scenario in json.loads(document)["scenarios"]]

    page = dashboard.open(f"{JAPAN}&tfr=1.8@2035").page
    dashboard.click("Keep to compare")
    [mine] = dashboard.kept
    assert mine.startswith("Fertility 1.8")
    theirs = json.loads(dashboard.downloaded(page.get_by_role("button", name="Save to a file")))
    theirs["scenarios"] = [{"name": "Filed", "levers": [["e0", "90"]]}]
    file = {"name": "theirs.json", "mimeType": "application/json", "buffer": json.dumps(theirs).encode()}
    page.locator("input[type=file]").set_input_files(file)
    page.wait_for_url("**Filed*")
    assert stored() == [mine, "Filed"]
    dashboard.click("Undo")
    assert stored() == dashboard.kept == [mine]

    dashboard.open(f"{JAPAN}&pin=Theirs|tfr=1").click("Remove scenario 1")
    assert stored() == [mine]
    dashboard.click("Undo")
    dashboard.click("+ No migration")
    dashboard.click("Add those kept in this browser")
    assert (dashboard.kept, stored()) == (["Theirs", "No migration", mine], [mine, "No migration"])
    dashboard.click("Undo")
    assert (dashboard.kept, stored()) == (["Theirs"], [mine])
    assert dashboard.open(JAPAN).kept == [mine]


def test_with_six_kept_scenarios_each_label_is_clear_of_the_others_and_joined_to_its_own_line(dashboard):
    dashboard.open(
        "dataset=wpp2024-jpn&tfr=1.6@2035&" + "&".join(f"pin=Case {at}|{each}" for at, each in enumerate(SIX))
    )
    for chart in ("population", "support"):
        labels = sorted(dashboard.plot(chart, DRAWN), key=lambda label: label["middle"])
        width, height, type_size = dashboard.plot(chart, "[plot.clientWidth, plot.clientHeight, plot.layout.font.size]")
        assert len(labels) == len(SIX) + 2
        assert all(lower["middle"] - upper["middle"] >= 0.9 * type_size for upper, lower in pairwise(labels)), chart
        for label in labels:
            (_start, end), (leader_start, leader_end) = label["lines"]
            assert abs(leader_start[1] - end[1]) < 1, label
            assert abs(leader_end[1] - label["middle"]) < type_size / 4, label
            assert label["right"] <= width
            assert 0 < label["middle"] < height

from urllib.parse import urlencode

from popdash.datasets.store import current_store
from tests.made_up import imported, three_files

NAME = "W" + "m" * 59
# The picker shortens its text with an ellipsis, and the charts clip theirs.
STICKING_OUT = """name => [...document.querySelectorAll("body :not(svg *, .dash-dropdown *, .picker *)")]
    .filter(each => [...each.childNodes].some(node => node.nodeValue?.includes(name)) && each.checkVisibility())
    .map(each => {
      const range = document.createRange();
      range.selectNodeContents(each);
      const { left, right } = range.getBoundingClientRect();
      return (left < 0 || right > innerWidth) && each.outerHTML;
    })"""


def test_a_long_name_without_a_space_wraps_on_a_phone(dashboard):
    dataset_id = current_store().keep(imported(three_files(), name=NAME, counted=NAME).content, "someone")
    dashboard.page.set_viewport_size({"width": 390, "height": 844})
    dashboard.open()
    for options in ({"tab": "compare", "pin": f"{NAME}|tfr=2"}, {"tab": "countries", "countries": dataset_id}):
        dashboard.go(urlencode({"dataset": dataset_id, **options}))
        assert set(dashboard.page.evaluate(STICKING_OUT, NAME)) == {False}

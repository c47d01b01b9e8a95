"""What is kept for one reader never reaches a reader of another language in the first one's words."""

import io
import re
import zipfile

import pytest

from popdash.api.files import FILE_KINDS
from popdash.charts.gallery import CHARTS
from popdash.links.options import RANGE_TOPICS, TOPICS
from popdash.research.catalogue import TOOLS
from popdash.research.parity.example import example_csv
from popdash.web.server.app import create_app, create_worker
from popdash.web.server.memory import empty_caches
from popdash.web.server.screens import DIALOGS, PAGES
from popdash.web.tabs import countries
from popdash.web.tabs.catalogue import TABS
from tests.sweeps.sample import IS_WHOLE
from tests.web.test_own_datasets import OWN_PAGE, upload

# It has a note of every kind: a longer horizon, a model's caution, a path that is stopped, and guest workers.
LINK = (
    "dataset=wpp2024-qat&horizon=2105&e0_model=lee-carter&tfr_add=-2@2060&migration_add=9000@2030"
    "&countries=jpn,qat&goal=total>=5000000@2060"
)
VIEWS = (
    *(f"tab={tab}" for tab in TABS),
    *(f"tab=explain&topic={topic}" for topic in TOPICS),
    *(f"tab=range&range={topic}&family=grid" for topic in RANGE_TOPICS),
    *(f"tab=countries&side={topic}" for topic in countries.TOPICS),
    *(f"tab=research&tool={tool.name}" for tool in TOOLS),
    *(f"_page={name}" for name in PAGES),
    *(f"_dialog={name}:indicator" for name in DIALOGS),
)
FILES = (
    *(f"indicator.{extension}" for extension in ("figure", *FILE_KINDS) if extension != "pdf"),
    "report.html",
    *(f"{chart}.csv" for chart in list(CHARTS)[:: 1 if IS_WHOLE else 7]),  # the views draw them all
)
_JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]+")
_IN_ANY_LANGUAGE = {"日本語", "シンガポールにおける将来人口推計"}


def own_files(client):
    """Links to an imported dataset, and to tables whose readers add notes and names of their own."""

    def kept(option, lines):
        file = io.BytesIO("\n".join(lines).encode()), "ours.csv"
        return client.post(f"/_tables?_option={option}", data={"_file": file}, headers=OWN_PAGE).json["id"]

    births = [
        f"{year},{month},{order},{count}"
        for year in range(2015, 2026)
        for month in range(1, 13)
        for order, count in (("1", 3500), ("Unknown", 500))
    ]
    header, *rows = example_csv().splitlines()
    one_group = [row.partition(",")[2] for row in rows[: len(rows) // 2]]
    return [
        f"dataset={(own := upload(client).json['id'])}&_dialog=about",
        f"dataset={own}&tab=research",  # no model can be fitted
        "dataset=singapore-2015&tab=research&tool=outcome&observed=wpp2024-sgp",
        "tab=research&tool=nowcast&births_table=" + kept("births_table", ["Year,Month,Order,Births", *births]),
        "tab=research&tool=parity&parity_birth1=100&parity_table="
        + kept("parity_table", [f"{header.partition(',')[2]},Remark", *(f"{row},x" for row in one_group)]),
    ]


def text_of(reply):
    assert reply.status_code == 200, reply.text
    if not reply.data.startswith(b"PK"):
        assert '"problems":["' not in reply.text
        return reply.text
    with zipfile.ZipFile(io.BytesIO(reply.data)) as file:
        parts = [name for name in file.namelist() if re.match(r"xl/(shared|work)|ppt/(slides|charts)/|word/doc", name)]
        return "".join(file.read(name).decode() for name in parts)


def answers(worker, languages):
    """From a server that has kept nothing, so that the first language fills every cache."""
    empty_caches()
    client = create_app(worker).server.test_client()
    queries = [*(f"{LINK}&{view}" for view in VIEWS), *own_files(client)]
    paths = [*(f"/_screen?_patient&{query}" for query in queries), *(f"/_export/{name}?{LINK}" for name in FILES)]
    try:
        return {(path, each): text_of(client.get(f"{path}&lang={each}")) for path in paths for each in languages}
    finally:
        if worker:
            worker.stop()


@pytest.mark.usefixtures("store")
def test_no_answer_depends_on_which_language_was_asked_first_or_on_the_worker():
    """Each language is first once, so its clean answer meets one that the other's words could have reached."""
    first, second = answers(None, ("en", "ja")), answers(create_worker(), ("ja", "en"))
    assert [asked for asked in first if first[asked] != second[asked]] == []
    for (path, language), text in first.items():
        japanese = set(_JAPANESE.findall(text)) - _IN_ANY_LANGUAGE
        if not re.search(r"\.(json|story)\?", path):  # these hold only the link
            assert bool(japanese) == (language == "ja"), (path, japanese)

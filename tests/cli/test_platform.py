import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from popdash import UnknownDataset
from popdash.datasets.catalogue import countries, load


def run(*arguments, **environment):
    return subprocess.run([sys.executable, *arguments], env=os.environ | environment, capture_output=True)


def test_the_version_is_printed(popdash_command):
    assert popdash_command("--version") == (0, f"popdash {version('popdash')}\n", "")


@pytest.mark.parametrize(("encoding", "command"), [("cp932", "datasets"), ("ascii", "project --help")])
def test_a_command_prints_under_any_encoding(encoding, command):
    done = run("-m", "popdash", *command.split(), PYTHONIOENCODING=encoding)
    assert (done.returncode, done.stderr) == (0, b"")
    assert len(done.stdout.splitlines()) > 50


def test_importing_popdash_loads_no_heavy_library():
    assert (
        run("-c", "import sys, popdash; print({'numpy', 'pandas', 'scipy'} & {*sys.modules})").stdout.strip()
        == b"set()"
    )


def test_every_country_is_found_by_its_codes_and_its_shown_name():
    for dataset_id, country in countries().items():
        names = (country.iso2, country.iso3.lower(), load(dataset_id).about.name.upper())
        assert {load(name).id for name in names} == {dataset_id}


@pytest.mark.parametrize(
    ("typed", "code"), [("turkiye", "tur"), ("UK", "gbr"), ("cote d'ivoire", "civ"), ("日本", "jpn")]
)
def test_a_country_is_found_as_people_type_it(typed, code):
    assert load(typed).id == f"wpp2024-{code}"


@pytest.mark.parametrize(
    ("typed", "matches"), [("korea", ["kor", "prk"]), ("Congo", ["cod", "cog"]), ("jpan", ["jpn"])]
)
def test_an_unclear_name_lists_its_matches(typed, matches):
    with pytest.raises(UnknownDataset) as refusal:
        load(typed)
    assert all(f"wpp2024-{code}" in str(refusal.value) for code in matches)

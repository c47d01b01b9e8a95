import mimetypes
import re

import pytest

from popdash import InputError
from popdash.web.server.app import create_app


@pytest.mark.parametrize("path", ["/", "/present"])
def test_only_the_embed_may_be_framed(client, path):
    assert client.get(path).headers["Content-Security-Policy"].endswith("frame-ancestors 'none'")
    assert "frame-ancestors" not in client.get("/embed").headers["Content-Security-Policy"]


def test_only_our_own_scripts_run_and_links_are_not_passed_on(client):
    headers = client.get("/").headers
    scripts = re.search("script-src ([^;]*)", headers["Content-Security-Policy"])[1].split()
    assert all(source == "'self'" or source.startswith("'sha256-") for source in scripts)
    assert (headers["Referrer-Policy"], headers["X-Content-Type-Options"]) == ("no-referrer", "nosniff")


def test_scripts_and_styles_keep_their_media_types_whatever_the_system_says():
    for extension in (".js", ".css"):
        mimetypes.add_type("text/plain", extension)
    client = create_app().server.test_client()
    files = [*re.findall(r'(?:src|href)="([^"]+\.(?:js|css))[?"]', client.get("/").text), "embed.js"]
    types = {(file.rpartition(".")[2], client.get(file).mimetype.partition("/")[2]) for file in files}
    assert types == {("js", "javascript"), ("css", "css")}


def test_debug_mode_stays_off_and_a_fault_shows_no_traceback(monkeypatch):
    monkeypatch.setenv("FLASK_DEBUG", "1")
    monkeypatch.setattr("popdash.web.server.api.catalogue", lambda: 1 / 0)
    reply = create_app().server.test_client().get("/api/v1/datasets")
    assert (reply.status_code, reply.json) == (
        500,
        {"error": "popdash could not answer this; the fault is in the server’s log."},
    )


def test_the_setting_names_the_sites(monkeypatch):
    monkeypatch.setenv("POPDASH_FRAME_ANCESTORS", "https://a.example/, https://*.b.example:8443")
    policy = create_app().server.test_client().get("/embed").headers["Content-Security-Policy"]
    assert policy.endswith("frame-ancestors 'self' https://a.example https://*.b.example:8443")


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("FRAME_ANCESTORS", "a.example; script-src *", "give sites such as"),
        ("BASE_PATH", "popdash", "a path such as /popdash/"),
        ("REDIS_URL", "http://user:secret@redis", "^Cannot use POPDASH_REDIS_URL: give an address"),
        ("STORE_MB", "-1", "greater than or equal to 0"),
        ("UPLOAD", "off", "did you mean POPDASH_UPLOADS"),
    ],
)
def test_a_bad_setting_stops_the_start(monkeypatch, name, value, cause):
    monkeypatch.setenv(f"POPDASH_{name}", value)
    with pytest.raises(InputError, match=cause):
        create_app()

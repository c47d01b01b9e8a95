import pytest

from popdash import InputError
from popdash.settings import read_settings
from popdash.web.app import create_app


@pytest.mark.parametrize("path", ["/", "/present"])
def test_only_the_embed_may_be_framed(client, path):
    assert client.get(path).headers["Content-Security-Policy"] == "frame-ancestors 'none'"
    assert "Content-Security-Policy" not in client.get("/embed").headers


def test_the_setting_names_the_sites(monkeypatch):
    monkeypatch.setenv("POPDASH_FRAME_ANCESTORS", "https://a.example/, https://*.b.example:8443")
    policy = create_app().server.test_client().get("/embed").headers["Content-Security-Policy"]
    assert policy == "frame-ancestors 'self' https://a.example https://*.b.example:8443"


def test_a_site_that_is_no_origin_is_refused(monkeypatch):
    monkeypatch.setenv("POPDASH_FRAME_ANCESTORS", "a.example; script-src *")
    with pytest.raises(InputError, match="give sites such as"):
        read_settings()

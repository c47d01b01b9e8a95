import pytest


@pytest.mark.parametrize(
    ("host", "said"),
    [("127.0.0.1:8050", "only on this computer"), ("10.1.2.3", "inside your own network"), ("example.org", "")],
)
def test_share_and_embed_say_who_can_open_the_address(client, host, said):
    for dialog in ("share", "embed"):
        screen = client.get(f"/_screen?_dialog={dialog}", base_url=f"http://{host}").json["screen"]
        words = screen["texts"][f"{dialog}.reach"]
        assert (said in words) if said else not words
    assert screen["props"]["embed-elsewhere"]["hidden"] == (not said)

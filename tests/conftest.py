import pytest
from hypothesis import settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=300
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """No test touches the events of whoever runs it."""
    monkeypatch.setenv("MENUSEL_DATA", str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture(autouse=True)
def loopback_only(monkeypatch):
    """No test opens the guests' form to the network."""
    monkeypatch.setenv("MENUSEL_REPLIES_ADDRESS", "127.0.0.1")
    monkeypatch.delenv("MENUSEL_REPLIES_PORT", raising=False)
    monkeypatch.delenv("MENUSEL_REPLIES_URL", raising=False)

from types import SimpleNamespace

import pytest


@pytest.fixture(autouse=True)
def fixed_seed(monkeypatch):
    """The engine's timers draw on the day's seed, which otherwise comes from the operating system."""
    monkeypatch.setattr("venue.host.sequencer.secrets", SimpleNamespace(randbits=lambda bits: 1))

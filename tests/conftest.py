import pytest


@pytest.fixture
def idle(transactional_db, tmp_path, settings):
    """A venue's directory and event loop, not yet started."""
    from tests.running import Running  # the engine's tests also run where there is no database

    running = Running(tmp_path / "data")
    settings.DATA_FOLDER, settings.FILES_FOLDER = running.data.path, running.data.files
    yield running
    running.close()


@pytest.fixture
def running(idle):
    """A venue at 09:00, with the cast of `tests/engine/desk.py`."""
    idle.start()
    idle.configure()
    return idle


@pytest.fixture
def unstarted_rig(idle):
    """For a test that calls `start` with its own options."""
    from tests.venue.gateways.rig import Rig

    rig = Rig(idle)
    yield rig
    rig.close()


@pytest.fixture
def rig(unstarted_rig):
    """As `running`, with the gateways listening."""
    return unstarted_rig.start()

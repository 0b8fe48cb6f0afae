import pytest

from tests.engine.blocks.floor import Floor


@pytest.fixture
def desk():
    return Floor()

import pytest

from tests.engine.lens.desk import LensDesk


@pytest.fixture
def desk():
    return LensDesk()

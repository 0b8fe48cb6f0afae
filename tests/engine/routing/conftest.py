import pytest

from tests.engine.dark.desk import QuotedDesk


@pytest.fixture
def desk():
    return QuotedDesk()

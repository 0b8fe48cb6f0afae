import pytest

from tests.engine.auction.desk import AuctionDesk


@pytest.fixture
def desk():
    return AuctionDesk()

import pytest

from tests.venue.gateways.market_data.listening import Listening


@pytest.fixture
def unstarted_feed(unstarted_rig):
    feed = Listening(unstarted_rig)
    yield feed
    feed.close()


@pytest.fixture
def feed(unstarted_feed):
    return unstarted_feed.start()

import pytest

from engine.messages.settings import Settings
from tests.venue.gateways.fix.session import shop
from tests.venue.gateways.fix.session.conftest import ShopRig
from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.session.fix44.gateway import Fix44Base
from venue.gateways.fix.session.fix44.transport import FIX44, return_route
from venue.gateways.fix.tables import Field, Layout, Sender
from venue.gateways.fix.values import write

_NEWS = Layout("B", "News", Sender.VENUE, (Field(148, "Headline"),))
DICTIONARY = Dictionary("echo", (*shop.DICTIONARY.application[:-1], _NEWS), FIX44)


class Echo(Fix44Base):
    """The least application: it answers an order with its name and its PossResend."""

    dictionary = DICTIONARY

    def receive(self, turn, comp_id, message):
        if message[11] == "fault":
            raise RuntimeError("a fault in the application")
        self.send(turn, comp_id, "8", write([*return_route(message), (58, message[11] + message.get(97, ""))]))

    def news(self, turn, headline):
        return write([(148, headline)])


class EchoRig(ShopRig):
    def switch(self, on):
        self.configure(Settings(feed_stale_after=0, fix44=on))


@pytest.fixture
def rig(idle):
    rig = EchoRig(idle, Echo).start()
    rig.switch(on=True)
    yield rig
    rig.close()

import pytest

from engine.messages.definitions import User
from tests.venue.gateways.fix.peer import peer_of
from tests.venue.gateways.fix.session.shop import Shop, report
from tests.venue.gateways.rig import Rig


class ShopRig(Rig):
    """Its chunks are small, so that a few messages make a long resend."""

    def __init__(self, running, shop=Shop):
        super().__init__(running, [shop])
        self._kind = shop.kind
        self.tables["fix_session"] = {"chunk": 4}
        self._members = 0

    @property
    def shop(self):
        return self.gateways.by_kind[self._kind]

    def member(self, **fields):
        """A new CompID of firm A, not yet connected. It lets one venue serve many cases."""
        self._members += 1
        self.configure(User(comp_id := f"M{self._members}", "A"))
        self.enrol(comp_id, self._kind, **fields)
        return peer_of(self, comp_id)

    def logged_on(self, body=None, **fields):
        peer = self.member(**fields)
        peer.log_on(body)
        return peer

    def in_turn(self, step):
        async def run():
            return await self.running.sequencer.in_turn(step)

        return self.running.run(run())

    def tell(self, peer, *texts):
        self.in_turn(lambda turn: [self.shop.send(turn, peer.comp_id, "8", report(text)) for text in texts])

    def numbers(self, peer):
        """What the venue expects next, what it will send next, and how many messages wait."""
        self.settle()
        return tuple(self.shop.numbers(peer.comp_id).values())

    def drop(self, peer):
        peer.close()
        self.settle()
        assert peer.comp_id not in self.shop.online


@pytest.fixture
def rig(idle):
    rig = ShopRig(idle)
    yield rig.start()
    rig.close()

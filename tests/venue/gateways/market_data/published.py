"""An engine with the publisher listening, and no sockets: for tests of what the messages say."""

from engine.core import Engine
from engine.messages.events import DayStarted
from engine.messages.vocabulary import Market
from tests.engine.desk import Desk
from tests.venue.gateways.market_data import wire
from venue.gateways.market_data import recovery
from venue.gateways.market_data.channel import Channel
from venue.gateways.market_data.publisher import Publisher
from venue.gateways.market_data.register import closes_of
from venue.gateways.market_data.requests import read_request
from venue.host.journal import Entry

_FOLLOWERS = ("statistics", "mifid_trade", "mifid_cross")


class PublishingEngine(Engine):
    def __init__(self):
        super().__init__()
        self.channels = {market: Channel(market, 1_000) for market in Market}
        self.publisher = Publisher(self.channels, self.state, [])
        self.published = {}  # by the last command, for each market

    def apply(self, command, at):
        events = later = super().apply(command, at)
        if starts := [place for place, event in enumerate(events) if isinstance(event, DayStarted)]:
            self.publisher.hear(Entry(at, command, events[: starts[0]]))
            self.publisher, later = Publisher(self.channels, self.state, closes_of(self.state)), events[starts[0] :]
        self.publisher.hear(Entry(at, command, later))
        self._publish()
        return events

    def catch_up(self):
        """The slices that the gateway would ask for."""
        while self.publisher.register.behind:
            self.publisher.register.work(self.state.ledger.now * 1000)
        self._publish()

    def _publish(self):
        self.published = {market: list(map(wire.read, each.number_fresh())) for market, each in self.channels.items()}

    def snapshot_of(self, wanted, market=Market.TRQX, **request):
        fields = read_request(wire.recovery_request(wanted, **request)).fields
        now = self.state.ledger.now * 1000
        return recovery.recover(self.channels[market], self.publisher.register, self.state, fields, now)


def messages_of(answer):
    return [message for block in answer.blocks for message in wire.read_block(block)[2]]


class FeedDesk(Desk):
    def send(self, command):
        if not isinstance(self.engine, PublishingEngine):
            self.engine = PublishingEngine()
        return super().send(command)

    @property
    def published(self):
        return self.engine.published[Market.TRQX]

    def of(self, kind, market=Market.TRQX):
        return [message for message in self.engine.published[market] if message["kind"] == kind]

    def bytes_of(self, kind):
        return [message["bytes"] for message in self.of(kind)]

    def story(self):
        """The last command's messages about orders and trades, as short sentences."""
        told = [each for each in self.published if each["kind"] not in _FOLLOWERS]
        return [_sentence(each) for each in told if each["kind"] != "update" or each["type"] == 1]


def _sentence(message):
    kind = message["kind"]
    if kind == "delete":
        return f"delete {message['side']} {message['old_size']}@{message['old_price'] / wire.ONE:g}"
    if kind in ("add", "modify"):
        place = "" if kind == "add" else " in its place" if message["kept_place"] else " at the back"
        return f"{kind} {message['side']} {message['size']}@{message['price'] / wire.ONE:g}{place}"
    if kind in ("trade", "cross", "update"):
        return f"{kind} {message['size']}@{message['price'] / wire.ONE:g}"
    return f"status {message['venue']} {message['status']} {message['reason']}" if kind == "status" else kind

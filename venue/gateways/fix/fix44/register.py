"""The requests that each CompID has made today, so that none is acted on twice (FIX44 3.2.10, and tag 11).

It is kept on a shelf, and so is committed with what the requests did, and cleared with the day.
"""

from collections import OrderedDict, defaultdict
from hashlib import blake2b
from typing import Final

from msgspec import Struct, msgpack

from engine.lens.parent import Parent
from engine.members import Trader
from engine.messages.vocabulary import OrderStatus
from engine.order import Order
from venue.gateways.fix.message import Fields, Message
from venue.gateways.fix.session.fix44.transport import FIX44
from venue.host.annex_reader import AnnexReader
from venue.host.turn import Turn

MOST_REMEMBERED: Final = 200_000  # of a CompID's ClOrdIDs, and as many of its other requests
_UNNAMED: Final = "\n"  # no ClOrdID has it
_SHELF: Final = "fix44-requests"
_READ_AT_A_TIME: Final = 10_000
_MAY_DIFFER: Final = frozenset({60, *(field.tag for field in FIX44.header)})  # when a message is sent again


class Fate(Struct, frozen=True, array_like=True, gc=False):
    status: OrderStatus
    order_id: int | None = None  # of the order that has had this name. The status is New until it ends under it


TAKEN: Final = Fate(OrderStatus.NEW)
REFUSED: Final = Fate(OrderStatus.REJECTED)  # it changed nothing, so a new request may have its ClOrdID

_ENCODER: Final = msgpack.Encoder()
_DECODER: Final = msgpack.Decoder(tuple[str, str, Fate])


def key_of(message: Message) -> str:
    """Its ClOrdID. A request without one is known by what it says."""
    if 11 in message:
        return message[11]
    return _UNNAMED + blake2b(_ENCODER.encode((message.type, _content(message))), digest_size=12).hexdigest()


def _content(fields: Fields) -> object:
    groups = sorted((tag, [_content(entry) for entry in entries]) for tag, entries in fields.groups.items())
    return sorted(pair for pair in fields.items() if pair[0] not in _MAY_DIFFER), groups


def is_quote(order: Order) -> bool:
    return order.fix44 is not None and order.fix44.quote is not None


def _answers_to(order: Order, name: str) -> bool:
    """FIX chains a request to the one before it, even if that is still pending."""
    if name == order.client_order_id or not isinstance(order, Parent):
        return name == order.client_order_id
    return name == order.cancellation or (order.amendment is not None and name == order.amendment.client_order_id)


class Register:
    def __init__(self) -> None:
        # A stream of quotes must not push out the names of orders.
        self._fates: defaultdict[tuple[str, bool], OrderedDict[str, Fate]] = defaultdict(OrderedDict)
        self._shelved = 0

    def fate(self, comp_id: str, key: str) -> Fate | None:
        return self._fates[comp_id, key.startswith(_UNNAMED)].get(key)

    def live_order(self, trader: Trader, name: str) -> Order | None:
        """A side of a quote may happen to have an order's name. The order keeps it, even once it has ended."""
        fate, latest = self.fate(trader.id, name), trader.by_client_order_id.get(name)
        if fate is None or fate.order_id is None or (latest is not None and not is_quote(latest)):
            return latest
        order = trader.orders.get(fate.order_id)
        return order if order is not None and _answers_to(order, name) else None

    def note(self, turn: Turn, comp_id: str, key: str, fate: Fate) -> None:
        if self.fate(comp_id, key) != fate:
            self._keep(comp_id, key, fate)
            self._shelved += 1
            turn.annex.shelve(_SHELF, self._shelved, _ENCODER.encode((comp_id, key, fate)))

    async def recall(self, annex: AnnexReader) -> None:
        while page := await annex.shelved(_SHELF, self._shelved + 1, _READ_AT_A_TIME):
            for kept in page:
                self._keep(*_DECODER.decode(kept.body))
            self._shelved = page[-1].number

    def _keep(self, comp_id: str, key: str, fate: Fate) -> None:
        fates = self._fates[comp_id, key.startswith(_UNNAMED)]
        fates[key] = fate
        if len(fates) > MOST_REMEMBERED:
            fates.popitem(last=False)

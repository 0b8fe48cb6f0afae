"""The requests that each CompID has made today, so that none is acted on twice (FIX44 3.2.10, and tag 11).

It is kept on a shelf, and so is committed with what the requests did, and cleared with the day.
"""

from collections import defaultdict
from hashlib import blake2b
from typing import Final, NamedTuple

from msgspec import msgpack

from engine.messages.vocabulary import OrderStatus
from venue.gateways.fix.message import Fields, Message
from venue.gateways.fix.session.fix44.transport import FIX44
from venue.host.annex_reader import AnnexReader
from venue.host.turn import Turn

_SHELF: Final = "fix44-requests"
_READ_AT_A_TIME: Final = 10_000
_MAY_DIFFER: Final = frozenset({60, *(field.tag for field in FIX44.header)})  # when a message is sent again


class Fate(NamedTuple):
    status: OrderStatus
    order_id: int | None = None  # of the order that ended under this name


TAKEN: Final = Fate(OrderStatus.NEW)
REFUSED: Final = Fate(OrderStatus.REJECTED)  # it changed nothing, so a new request may have its ClOrdID

_ENCODER: Final = msgpack.Encoder()
_DECODER: Final = msgpack.Decoder(tuple[str, str, Fate])


def key_of(message: Message) -> str:
    """Its ClOrdID. A request without one is known by what it says, behind a character that no ClOrdID has."""
    if 11 in message:
        return message[11]
    return "\n" + blake2b(_ENCODER.encode((message.type, _content(message))), digest_size=12).hexdigest()


def _content(fields: Fields) -> object:
    groups = sorted((tag, [_content(entry) for entry in entries]) for tag, entries in fields.groups.items())
    return sorted(pair for pair in fields.items() if pair[0] not in _MAY_DIFFER), groups


class Register:
    def __init__(self) -> None:
        self._fates: defaultdict[str, dict[str, Fate]] = defaultdict(dict)
        self._shelved = 0

    def fate(self, comp_id: str, key: str) -> Fate | None:
        return self._fates[comp_id].get(key)

    def note(self, turn: Turn, comp_id: str, key: str, fate: Fate) -> None:
        if self.fate(comp_id, key) != fate:
            self._fates[comp_id][key] = fate
            self._shelved += 1
            turn.annex.shelve(_SHELF, self._shelved, _ENCODER.encode((comp_id, key, fate)))

    async def recall(self, annex: AnnexReader) -> None:
        while page := await annex.shelved(_SHELF, self._shelved + 1, _READ_AT_A_TIME):
            for kept in page:
                comp_id, key, fate = _DECODER.decode(kept.body)
                self._fates[comp_id][key] = TAKEN if fate == TAKEN else fate
            self._shelved = page[-1].number

"""Takes a sender's batches one at a time, and knows a retry of its last."""

import threading
from dataclasses import dataclass, field
from typing import NamedTuple

import msgspec

from engine.messages.events import Refused
from engine.state import State
from venue import client
from venue.errors import Malformed
from venue.feed.batches import Batch, command_for

_BATCH = msgspec.json.Decoder(Batch)


class Refusal(NamedTuple):
    position: int  # in the batch, from 0
    code: int
    reason: str


class Receipt(NamedTuple):
    applied: int
    refused: list[Refusal]
    repeated: bool = False


@dataclass
class _Sender:
    turn: threading.Lock = field(default_factory=threading.Lock)
    last: tuple[Batch, Receipt] | None = None


_senders: dict[str, _Sender] = {}


def read_batch(body: bytes) -> Batch:
    try:
        return _BATCH.decode(body)
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        told = str(error) if len(str(error)) < 300 else f"{str(error)[:200]}...{str(error)[-60:]}"
        raise Malformed(f"Nothing in the batch was applied. {told}.") from error


def take(who: str, batch: Batch) -> Receipt:
    """Returns once the whole batch is in the journal."""
    commands, sender = [command_for(update) for update in batch.updates], _senders.setdefault(who, _Sender())
    with sender.turn:
        if batch.id is not None and sender.last is not None and sender.last[0] == batch:
            return sender.last[1]._replace(repeated=True)
        sender.last = None
        refused = [
            Refusal(position, int(event.code), event.reason)
            for position, events in enumerate(client.current().submit_all(commands))
            for event in events[-1:]
            if isinstance(event, Refused)
        ]
        receipt = Receipt(len(commands) - len(refused), refused)
        sender.last = batch, receipt
    return receipt


def fed_instruments(state: State) -> list[tuple[str, str, str, str]]:
    """Symbol, primary market, ISIN and currency. An instrument on both of the venue's markets is here once."""
    listed = (listing.instrument for listing in state.listings if listing.listed)
    return sorted({(each.symbol, each.primary, each.isin, each.currency) for each in listed})

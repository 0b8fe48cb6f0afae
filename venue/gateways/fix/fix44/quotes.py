"""Mass Quote and Quote Cancel as commands, and their acknowledgement (FIX44 4.10 to 4.12)."""

from collections.abc import Iterator
from typing import Final

from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Code
from engine.messages.earlier_commands import CancelQuotes, MassQuote, QuoteEntry
from engine.messages.earlier_events import QuotesRefused
from engine.messages.vocabulary import Phase
from engine.state import State
from venue.gateways.fix.fix44 import codes, fields, layouts
from venue.gateways.fix.fix44 import reading as read
from venue.gateways.fix.fix44.codes import OrderReject, QuoteReject
from venue.gateways.fix.message import Fields, Message
from venue.gateways.fix.session.fix44.transport import return_route
from venue.gateways.fix.trading.reading import needed, wrong
from venue.gateways.fix.values import Pair, format_whole_seconds

_ACCEPTED, _REJECTED = "0", "5"
_BY_INSTRUMENT, _ALL = "1", "4"  # in QuoteCancelType (298), and then in QuoteAckStatus (297)
_ACKNOWLEDGED: Final = tuple(part.tag for part in fields.ACKNOWLEDGED_QUOTES.parts)
REASONS: Final = {
    OrderReject.UNKNOWN_SYMBOL: QuoteReject.UNKNOWN_INSTRUMENT,
    OrderReject.PRICE_OUTSIDE_LIMITS: QuoteReject.INVALID_PRICE,
}


def mass_quote(message: Message, trader: Trader, state: State) -> MassQuote:
    entries = []
    for entry in _entries(message):
        entry_id = needed(entry, 299, "Each quote needs a QuoteEntryID (299)")
        try:
            listing = read.listing(entry, trader, state)
            bid, offer = _side(message, entry, listing, 132, 134, 293), _side(message, entry, listing, 133, 135, 294)
        except read.Declined as declined:
            raise read.Declined(declined.reason, f"Entry {entry_id}: {declined.text}") from None
        entries.append(QuoteEntry(entry_id, listing.symbol, *bid, *offer, _is_passive(entry)))
    if not entries:
        raise read.unsupported("A Mass Quote needs at least one entry")
    return MassQuote(trader.id, message[117], tuple(entries), tuple(return_route(message)))


def cancellation(message: Message, trader: Trader, state: State) -> CancelQuotes:
    if message.get(298) == _ALL:
        return CancelQuotes(trader.id)
    needed(message, 295, "Name the instruments in NoQuoteEntries (295), or give QuoteCancelType (298) of 4")
    symbols = tuple(read.listing(entry, trader, state).symbol for entry in message.group(295))
    if not symbols:
        raise read.Declined(OrderReject.UNKNOWN_SYMBOL, "A Quote Cancel names at least one instrument")
    return CancelQuotes(trader.id, message[117], symbols)


def acknowledgement(request: Message, at: int) -> list[Pair]:
    status = _ACCEPTED if request.type == layouts.MASS_QUOTE.type else request.get(298, _BY_INSTRUMENT)
    return _answer(request, [(297, status)], at)


def rejection(request: Message, reason: QuoteReject | None, text: str, at: int) -> list[Pair]:
    return _answer(request, [(297, _REJECTED), (300, None if reason is None else reason.value), (58, text)], at)


def refusal(request: Message, command: MassQuote | CancelQuotes, refused: QuotesRefused, state: State) -> list[Pair]:
    reason, text = codes.QUOTE_REJECTS.get(refused.code), refused.reason
    if isinstance(command, MassQuote) and refused.entry is not None:
        entry = command.entries[refused.entry]
        text = f"Entry {entry.entry_id}: {text}"
        listing = state.traders[command.user].member.listings[entry.symbol]
        if refused.code is Code.CLOSED and listing.session.lit_phase is Phase.CLOSED:
            reason = QuoteReject.TOO_LATE_TO_ENTER
    return rejection(request, reason, text, refused.at)


def _entries(message: Message) -> Iterator[Fields]:
    for each in message.group(296):
        if (299 in each) == (302 in each) or (299 in each and 295 in each):
            raise wrong(296, "NoQuoteSets (296) counts either quote entries or standard quote sets")
        yield from [each] if 299 in each else each.group(295)


def _side(
    message: Message, entry: Fields, listing: Listing, price: int, size: int, default: int
) -> tuple[int | None, int]:
    """A side with no price, or a size of 0, is not quoted."""
    if price not in entry:
        if size in entry and read.quantity(entry, size):
            raise read.Declined(OrderReject.PRICE_OUTSIDE_LIMITS, f"{read.name(size)} needs {read.name(price)}")
        return None, 0
    if size not in entry and default not in message:
        raise read.unsupported(f"{read.name(price)} needs {read.name(size)} or {read.name(default)}")
    quantity = read.quantity(entry, size) if size in entry else read.quantity(message, default)
    return (read.price(entry, price, listing), quantity) if quantity else (None, 0)


def _is_passive(entry: Fields) -> bool:
    said = {entry[tag] for tag in (9010, 9015) if tag in entry}
    if len(said) > 1:
        raise wrong(9015, "IsPassive is Y in one of tags 9010 and 9015, and N in the other")
    return "Y" in said


def _answer(request: Message, outcome: list[Pair], at: int) -> list[Pair]:
    """Only a Mass Quote in the document's own form has its entries repeated. The rest get standard FIX 4.4."""
    entries = [entry for entry in request.group(296) if 299 in entry]
    pairs: list[Pair] = [*return_route(request), (117, request[117]), *outcome]
    pairs += (60, format_whole_seconds(at) if entries else None), (296, len(entries))
    return pairs + [(tag, entry[tag]) for entry in entries for tag in _ACKNOWLEDGED if tag in entry]

"""Security List and Security Definition (FIX44 4.14 to 4.17)."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import Final

from engine.members import Trader
from engine.messages.definitions import Instrument
from engine.prices import format_decimal
from venue.gateways.fix.fix44 import layouts
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.fix44.transport import return_route
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.values import Pair, write

_AT_A_TIME: Final = 100  # instruments
_ALL, _BY_EXCHANGE = "4", "5"
_VALID, _NONE_FOUND, _UNSUPPORTED = 0, 3, 8
_ISIN: Final = "4"
# The symbol, the kind of ID, the ID, the exchange and the currency.
_LIST_TAGS, _DEFINITION_TAGS = (55, 22, 48, 207, 15), (311, 305, 309, 308, 318)


def instruments_for(request: Message, trader: Trader) -> list[Instrument]:
    """Those of the member's own market. They never change, so they can be written after this turn."""
    if request.get(559, _ALL) not in (_ALL, _BY_EXCHANGE):
        return []
    every = [listing.instrument for listing in trader.member.listings.values() if listing.listed]
    return [each for each in every if each.primary == request[207]] if 207 in request else every


def answers(
    request: Message, instruments: list[Instrument], answer_id: str, proprietary: bool
) -> Iterator[Outgoing | None]:
    """None marks where the writing of a long message can pause."""
    is_list = request.type == layouts.LIST_REQUEST.type
    layout, tags = (layouts.SECURITY_LIST, _LIST_TAGS) if is_list else (layouts.SECURITY_DEFINITION, _DEFINITION_TAGS)
    for number, part in enumerate(_parts(request, instruments), 1):
        about: list[Pair] = [(320, request[320]), (322, f"{answer_id}-{number}"), (393, len(instruments))]
        about += (560, _result(request, instruments) if is_list else None), (146, len(part))
        pieces = [write([*return_route(request), *about])]
        for start in range(0, len(part), _AT_A_TIME):
            pieces += (_entry(each, tags, proprietary) for each in part[start : start + _AT_A_TIME])
            yield None
        yield layout.type, "".join(pieces)


def _parts(request: Message, instruments: list[Instrument]) -> list[list[Instrument]]:
    if request.get(559) != _BY_EXCHANGE or not instruments:
        return [instruments]
    exchange = attrgetter("primary")
    return [list(part) for _, part in groupby(sorted(instruments, key=exchange), exchange)]


def _result(request: Message, instruments: list[Instrument]) -> int:
    if request[559] not in (_ALL, _BY_EXCHANGE):
        return _UNSUPPORTED
    return _VALID if instruments else _NONE_FOUND


def _entry(instrument: Instrument, tags: Sequence[int], proprietary: bool) -> str:
    """Teal has no dark-only instrument, which would have MaxShow (210) of 0, and no test instrument."""
    isin = instrument.isin
    facts = instrument.symbol, isin and _ISIN, isin, instrument.primary, instrument.currency
    own: list[Pair] = [(9000, "N"), (9001, format_decimal(instrument.lis))] if proprietary else []
    return write([*zip(tags, facts, strict=True), *own])

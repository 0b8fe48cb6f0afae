"""An instrument on the wire: its symbol, or its ISIN, currency and primary market (TSD 5.8)."""

import re
from typing import Final

from engine.messages.vocabulary import Market
from engine.state import State
from venue.gateways.fix.values import Pair

_ISIN: Final = "4"
_DESCRIPTION: Final = re.compile(r"(?:(.+) )?with ISIN (.+?)(?: in (.+?))?(?: at (.+))?")


def symbol_for(state: State, market: Market, symbol: str, isin: str, currency: str, primary: str) -> str:
    """The symbol that these name together. Beside a symbol, the currency and the primary market may be empty.

    Where they name no one instrument it is a description of them, which the engine rejects like any unknown symbol.
    """
    named = state.find_listing(market, symbol)
    found = [
        listing.symbol
        for listing in state.listings_of(market, isin, currency or ("" if named is None else named.instrument.currency))
        if primary in ("", listing.instrument.primary) and symbol in ("", listing.symbol)
    ]
    if len(found) == 1:
        return found[0]
    return f"{symbol} with ISIN {isin}{currency and ' in '}{currency}{primary and ' at '}{primary}".lstrip()


def instrument_fields(state: State, market: Market | None, symbol: str) -> tuple[Pair, ...]:
    listing = None if market is None else state.markets[market].get(symbol)
    if listing is not None:
        instrument = listing.instrument
        return _fields(symbol, instrument.isin, instrument.currency, instrument.primary)
    described = _DESCRIPTION.fullmatch(symbol)
    return ((55, symbol),) if described is None else _fields(*described.groups(""))


def _fields(symbol: str, isin: str, currency: str, primary: str) -> tuple[Pair, ...]:
    return (55, symbol), (48, isin), (22, _ISIN if isin else None), (15, currency), (207, primary)

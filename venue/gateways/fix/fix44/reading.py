"""Reads the values that requests share. The tables have already checked each field's format."""

from datetime import time
from typing import Final

from engine.listing import Listing
from engine.london import timestamp
from engine.members import Trader
from engine.order import MAX_QUANTITY
from engine.prices import parse_decimal
from engine.state import State
from venue.gateways.fix.fix44.codes import OrderReject
from venue.gateways.fix.fix44.layouts import DICTIONARY
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading.reading import Invalid, needed
from venue.gateways.fix.values import parse_quantity, parse_timestamp

_NO_SYMBOL: Final = ("", "N/A", "[N/A]")  # section 5 writes it one way, and section 6 the other


class Declined(Exception):
    """The request gets its own kind of refusal, and the engine never hears of it."""

    def __init__(self, reason: OrderReject, text: str) -> None:
        super().__init__(text)
        self.reason, self.text = reason, text


def unsupported(text: str) -> Declined:
    return Declined(OrderReject.UNSUPPORTED_CHARACTERISTIC, text)


def name(tag: int) -> str:
    return f"{DICTIONARY.fields[tag].name} ({tag})"


def require(fields: Fields, whose: str, *tags: int) -> None:
    for tag in tags:
        if tag not in fields:
            raise unsupported(f"{whose} needs {name(tag)}")


def forbid(fields: Fields, whose: str, *tags: int) -> None:
    for tag in tags:
        if tag in fields:
            raise unsupported(f"{whose} cannot have {name(tag)}")


def quantity(fields: Fields, tag: int, least: int = 0, most: int = MAX_QUANTITY) -> int:
    try:
        if least <= (number := parse_quantity(fields[tag])) <= most:
            return number
    except ValueError:
        pass
    text = f"{name(tag)} must be a whole number from {least:,} to {most:,}"
    raise Declined(OrderReject.QUANTITY_OUTSIDE_LIMITS, text)


def decimal(fields: Fields, tag: int) -> int:
    try:
        return parse_decimal(fields[tag])
    except ValueError as error:
        raise Declined(OrderReject.PRICE_OUTSIDE_LIMITS, f"{name(tag)}: {error}") from None


def price(fields: Fields, tag: int, listing: Listing) -> int:
    amount = decimal(fields, tag)
    if amount <= 0 or not listing.ticks.covers(amount):
        text = f"{name(tag)} of {fields[tag]} is outside the prices at which {listing.symbol} can trade"
        raise Declined(OrderReject.PRICE_OUTSIDE_LIMITS, text)
    return amount


def moment(fields: Fields, tag: int, state: State) -> int | None:
    """No order outlives its day (FIX44 5, tags 126 and 168)."""
    if tag not in fields:
        return None
    at = parse_timestamp(fields[tag])
    if state.day is None or not timestamp(state.day, time.min) <= at < state.midnight:
        raise Declined(OrderReject.TIME_OUTSIDE_LIMITS, f"{name(tag)} must be on the current day, {state.day}")
    return at


def check_order_of_times(fields: Fields, earlier: int, later: int) -> None:
    if earlier in fields and later in fields and parse_timestamp(fields[earlier]) >= parse_timestamp(fields[later]):
        raise Declined(OrderReject.TIME_OUTSIDE_LIMITS, f"{name(earlier)} must be before {name(later)}")


def given_symbol(fields: Fields) -> str:
    symbol = fields.get(55, "")
    return "" if symbol in _NO_SYMBOL else symbol


def names_instrument(fields: Fields) -> bool:
    return 48 in fields or given_symbol(fields) != ""


def listing(fields: Fields, trader: Trader, state: State) -> Listing:
    """By its symbol, or its ISIN and currency (FIX44 4.1.1). Whatever else is given must agree."""
    market, symbol = trader.member.firm.market, given_symbol(fields)
    if symbol:
        found = [each] if (each := state.find_listing(market, symbol)) is not None else []
    else:
        if 48 not in fields:
            raise Invalid(Reason.REQUIRED_TAG_MISSING, 55, "Give a Symbol (55), or a SecurityID (48) and Currency (15)")
        found = state.listings_of(market, fields[48], needed(fields, 15, "An ISIN alone needs a Currency (15)"))
    found = [each for each in found if _agrees(fields, each)]
    if len(found) == 1:
        return found[0]
    described = " ".join(filter(None, (symbol, *(fields.get(tag) for tag in (48, 15, 207)))))
    if not found:
        raise Declined(OrderReject.UNKNOWN_SYMBOL, f"There is no instrument {described} on {market}")
    symbols = ", ".join(sorted(each.symbol for each in found))
    raise Declined(OrderReject.UNKNOWN_SYMBOL, f"{described} names several instruments. Give one of: {symbols}")


def _agrees(fields: Fields, listing: Listing) -> bool:
    instrument = listing.instrument
    facts = (48, instrument.isin), (15, instrument.currency), (207, instrument.primary)
    return all(fields.get(tag, fact) == fact for tag, fact in facts)

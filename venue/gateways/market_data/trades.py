"""A trade or its cancellation, in the plain form and then with its MiFID flags (3.11.10, 3.11.11, 3.11.15, 3.11.16)."""

from functools import lru_cache
from typing import Any

from engine import london
from engine.messages.commands import NewOrder
from engine.messages.definitions import Instrument
from engine.messages.events import Trade
from engine.messages.vocabulary import Book, Liquidity, Market, PriceBasis, Waiver
from engine.prices import ONE, format_decimal
from engine.unlit_order import NO_TERMS
from venue.gateways.market_data.codec import NANOSECONDS
from venue.gateways.market_data.trade_layouts import MIFID_CROSS, MIFID_TRADE, TRADE, TRADE_CROSS

# Where each kind of trade message names its instrument.
_INSTRUMENT_AT = {
    layout.type: slice(field.offset, field.offset + field.length)
    for layout in (TRADE, TRADE_CROSS, MIFID_TRADE, MIFID_CROSS)
    for field in layout.fields
    if field.name == "instrument"
}
TRADE_TYPES = frozenset(_INSTRUMENT_AT)

_REGULAR, _IN_AUCTION, _CANCELLATION = 0, 2, 9
_NOT_APPLICABLE, _VISIBLE, _HIDDEN = 0, 1, 2
_INTERNAL, _COMMITTED = 6, 8
_MECHANISMS = {Book.LIT: b"1", Book.DARK: b"3", Book.AUCTION: b"5", Book.NYLON: b"3"}
_REFERENCE_PRICE = {(True, True): b"6", (True, False): b"S", (False, True): b"1", (False, False): b"-"}  # RFPT, CLSE
_NO_FLAG = b"    "


def instrument_of(message: bytes) -> int:
    return int.from_bytes(message[_INSTRUMENT_AT[message[2]]], "little")


def trade_messages(
    trade: Trade, orders: list[NewOrder], cancelled: bool, instrument: Instrument, identity: dict[str, int], now: int
) -> tuple[bytes, bytes]:
    """`orders` are its two sides."""
    algorithmic = orders[0].booking.algorithmic or orders[1].booking.algorithmic
    plain: dict[str, Any] = identity | {
        "timestamp": now,
        "transaction_time": trade.at * NANOSECONDS,
        "size": trade.quantity * ONE,
        "price": trade.price,
        "trade_id": trade.trade_id,
        "flags": cancelled,
    }
    mifid: dict[str, Any] = identity | {
        "timestamp": now,
        "transaction_code": b"%52d" % trade.trade_id,
        "quantity": b"%-20d" % trade.quantity,
        "traded_at": _mifid_time(trade.at),
        "published_at": _mifid_time(now // NANOSECONDS),
        "isin": instrument.isin,
        "venue": trade.mic,
        "algo_flag": b"ALGO" if algorithmic else _NO_FLAG,
        "algorithmic": b"H" if algorithmic else b"-",
        "cancellation_flag": b"CANC" if cancelled else _NO_FLAG,
        "modification": b"C" if cancelled else b"-",
        **_money(trade, instrument),
    }
    if trade.book is Book.BTF:
        return _cross(trade, orders, plain, mifid)
    return _on_book(trade, cancelled, plain, mifid)


def _on_book(trade: Trade, cancelled: bool, plain: dict[str, Any], mifid: dict[str, Any]) -> tuple[bytes, bytes]:
    dark, periodic = trade.book in (Book.DARK, Book.NYLON), trade.book is Book.AUCTION
    uncross = trade.buy.liquidity in (Liquidity.UNCROSS, Liquidity.BLOCK_DISCOVERY)
    at_last = trade.basis is PriceBasis.CLOSING_PRICE
    rfpt, clse = trade.waiver is Waiver.REFERENCE_PRICE, at_last and trade.market is Market.TRQX
    trade_type = _CANCELLATION if cancelled else _IN_AUCTION if uncross else _REGULAR
    qualifier = b"T" if at_last else b" "
    hidden = _NOT_APPLICABLE if periodic else _HIDDEN if dark or trade.hidden else _VISIBLE
    return TRADE.pack(trade_type=trade_type, hidden=hidden, qualifier=qualifier, **plain), MIFID_TRADE.pack(
        trade_type=trade_type,
        waiver_flag=b"RFPT" if rfpt else _NO_FLAG,
        trading_system=b"PATS" if periodic else b"CLOB",
        closing_price_flag=b"CLSE" if clse else _NO_FLAG,
        qualifier=qualifier,
        market_mechanism=_MECHANISMS[trade.book],
        trading_mode=b"P" if periodic else b"3" if at_last else b"U" if uncross else b"2",
        category=b"D" if dark else b"-",
        reference_price=_REFERENCE_PRICE[rfpt, clse],
        **mifid,
    )


def _cross(trade: Trade, orders: list[NewOrder], plain: dict[str, Any], mifid: dict[str, Any]) -> tuple[bytes, bytes]:
    one, other = (order.non_lit or NO_TERMS for order in orders)
    cross_type = _COMMITTED if one.counterparty and other.counterparty else _INTERNAL
    negotiated = trade.waiver is Waiver.NEGOTIATED
    return TRADE_CROSS.pack(cross_id=one.cross_id, cross_type=cross_type, **plain), MIFID_CROSS.pack(
        cross_id=one.cross_id,
        cross_type=cross_type,
        waiver_flag=b"NETW" if negotiated else _NO_FLAG,
        negotiation=b"8" if negotiated else b"-",
        **mifid,
    )


def _money(trade: Trade, instrument: Instrument) -> dict[str, str]:
    """The UK market's prices are in the major currency, and so is a notional amount on either."""
    major, minor_units = ("GBP", 100) if trade.currency == "GBX" else (trade.currency, 1)
    if minor_units > 1 and trade.market is Market.TRQX:
        whole, fraction = divmod(trade.price, ONE * minor_units)
        money = {"price": f"{whole}.{fraction:010}".rstrip("0").rstrip("."), "currency": major}
    else:
        money = {"price": format_decimal(trade.price), "currency": trade.currency}
    if not instrument.equity:
        fifth_place = ONE // 100_000
        unit = fifth_place * minor_units
        notional = format_decimal((trade.price * trade.quantity + unit // 2) // unit * fifth_place)
        money |= {"code_type": "ISIN", "price_notation": "MONE"}
        money |= {"notional_amount": notional, "notional_currency": major}
    return money


def _mifid_time(at: int) -> bytes:
    return b"%s.%06d000Z" % (_to_the_second(at // london.SECOND), at % london.SECOND)


@lru_cache(maxsize=4)
def _to_the_second(seconds: int) -> bytes:
    return f"{london.utc(seconds * london.SECOND):%Y-%m-%dT%H:%M:%S}".encode()

"""A member's application messages as the engine's commands (TQ301 7.4.1 to 7.4.4).

Only what has no meaning is refused here. Whether a book takes an order is for the engine to say.
"""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any, Final, NamedTuple, TypeVar

from engine.controls.short_codes import party
from engine.ids import parse_order_code
from engine.london import SECOND
from engine.messages.codes import Code
from engine.messages.commands import AmendOrder, Booking, CancelOrder, Labels, MassCancel, NewOrder, NonLitTerms, Party
from engine.messages.vocabulary import Book, OrderKind, Peg, Side, TimeInForce
from venue.gateways.native import meanings
from venue.gateways.native import vocabulary as words
from venue.gateways.native.codec import Layout, is_plain, read_text, type_of
from venue.gateways.native.layouts import AMEND_REQUEST, CANCEL_REQUEST, MASS_CANCEL_REQUEST, NEW_ORDER

T = TypeVar("T")
Values = dict[str, Any]

_NO_SUCH_ORDER: Final = 0
_AUCTION_BOOKS: Final = (Book.AUCTION, Book.NYLON)
_CLIENT_ORDER_ID: Final = NEW_ORDER.fields[0]  # every request opens with it


class Invalid(Exception):
    """The reason fits the 30 bytes that a Reject has for it."""

    def __init__(self, code: Code, reason: str) -> None:
        super().__init__(reason)
        self.code = code
        self.reason = reason


class Change(NamedTuple):
    """An amendment or cancellation, and where the member says that the order is."""

    command: AmendOrder | CancelOrder
    symbol: str
    side: Side
    book: Book


Request = NewOrder | Change | MassCancel


def read_request(frame: bytes, user: str) -> Request:
    """Raises nothing but `Invalid`, whatever the frame holds."""
    if type_of(frame) not in _READERS:
        raise Invalid(Code.INVALID_VALUE, "Message Type")
    layout, read = _READERS[type_of(frame)]
    if len(frame) != layout.size:
        raise Invalid(Code.INVALID_VALUE, "Message Length")
    values = layout.unpack(frame)
    return read(values, user, _required(values["client_order_id"], "Client Order ID"))


def client_order_id_of(frame: bytes) -> str:
    """As much of it as there is, for a reject."""
    start = _CLIENT_ORDER_ID.offset
    return read_text(frame[start : start + _CLIENT_ORDER_ID.length]) if type_of(frame) in _READERS else ""


def _new_order(values: Values, user: str, name: str) -> NewOrder:
    symbol = _required(values["symbol"], "Common Symbol")
    book = _coded(values["target_book"], words.TARGET_BOOKS, "Target Book")
    duration = _coded(values["time_in_force"], words.DURATIONS, "TIF")
    limited = _coded(values["order_type"], words.HAS_LIMIT, "Order Type")
    sub_type, quantity, display = values["order_sub_type"], values["order_quantity"], values["display_quantity"]
    if book in _AUCTION_BOOKS and sub_type == words.RANDOM_PEAK:
        raise Invalid(Code.NOT_FOR_THIS_BOOK, "Order Sub Type")
    passive = 0 if book in _AUCTION_BOOKS else _passive(values)
    return NewOrder(
        user,
        name,
        symbol,
        _coded(values["side"], words.SIDES, "Side"),
        quantity,
        values["limit_price"] if limited else None,
        duration,
        display,
        book,
        (values["expire_time"] * SECOND or None) if duration is TimeInForce.GTT else None,
        values["minimum_quantity"],
        passive,
        book is Book.LIT and sub_type == words.RANDOM_PEAK and 0 < display < quantity,
        _booking(
            *(values["capacity"], values["clearing_account"], values["account"], values["mifid_flags"]),
            *(values["client_id"], values["decision_maker"], values["executor"], values["party_role_qualifiers"]),
        ),
        _non_lit(values, book),
        _coded(values["auto_cancel"], words.STAYS_ON_DISCONNECT, "Auto Cancel"),
        Labels(trader_id=_text(values["trader_id"], "Trader ID"), booking_type=None) if values["trader_id"] else None,
    )


@lru_cache(maxsize=4096)
def _booking(
    capacity: int, account_type: int, account: str, flags: int, client: int, decider: int, executor: int, kinds: int
) -> Booking:
    """A member's orders mostly share a few."""
    return Booking(
        _coded(capacity, words.CAPACITIES, "Capacity"),
        _coded(account_type, words.ACCOUNT_TYPES, "Clearing Account"),
        _text(account, "Account"),
        _party(client, kinds),
        _party(decider, kinds >> 2),
        _party(executor, kinds >> 4),
        direct_access=bool(flags & 1),
        liquidity_provision=bool(flags & 2),
        algorithmic=bool(flags & 4),
    )


def _party(code: int, qualifier: int) -> Party:
    return party(code, words.PARTY_KINDS[qualifier & 3])


def _non_lit(values: Values, book: Book) -> NonLitTerms | None:
    kind = _coded(values["order_sub_type"], words.ORDER_KINDS, "Order Sub Type")
    peg = Peg.MID if values["order_sub_type"] == words.PEGGED else None
    if book is not Book.DARK:
        return None if kind is OrderKind.ORDER and peg is None else NonLitTerms(kind, peg)
    instruction = _coded(values["exec_instruction"], words.EXEC_INSTRUCTIONS, "Exec Instruction")
    # A link that names no OSR leaves an ordinary order, as any other failed firm-up does.
    return NonLitTerms(kind, peg, instruction, parse_order_code(values["link_id"]))


def _amendment(values: Values, user: str, name: str) -> Change:
    symbol, side, book = _place(values)
    dark = book is Book.DARK
    command = AmendOrder(
        user,
        name,
        *_target(values),
        quantity=values["order_quantity"],
        price=values["limit_price"],
        display=values["display_quantity"],
        expire_at=values["expire_time"] * SECOND,
        min_quantity=values["minimum_quantity"],
        passive=_passive(values) if book is Book.LIT else None,
        account=_text(values["account"], "Account") or None,
        exec_instruction=_coded(values["exec_instruction"] * dark, words.EXEC_INSTRUCTIONS, "Exec Instruction"),
    )
    return Change(command, symbol, side, book)


def _cancellation(values: Values, user: str, name: str) -> Change:
    return Change(CancelOrder(user, name, *_target(values)), *_place(values))


def _mass_cancellation(values: Values, user: str, name: str) -> MassCancel:
    whole_firm, narrowed_by = _coded(values["mass_cancel_type"], words.MASS_CANCEL_SCOPES, "Mass Cancel Type")
    if narrowed_by == "symbol":
        symbol = _required(values["symbol"], "Common Symbol")
        return MassCancel(user, name, whole_firm, symbol, book=_book(values))
    segment = _required(values["segment"], "Segment") if narrowed_by == "segment" else None
    return MassCancel(user, name, whole_firm, segment=segment)


def _target(values: Values) -> tuple[str, int | None]:
    """The Order ID wins if both are given (TQ301 2.4.1)."""
    if values["order_id"]:
        return "", parse_order_code(values["order_id"]) or _NO_SUCH_ORDER
    return _required(values["original_client_order_id"], "Original Client Order ID"), None


def _place(values: Values) -> tuple[str, Side, Book]:
    symbol = _required(values["symbol"], "Common Symbol")
    return symbol, _coded(values["side"], words.SIDES, "Side"), _book(values)


def _book(values: Values) -> Book:
    return _coded(values["target_book"], words.BOOKS, "Target Book")


def _passive(values: Values) -> int:
    passive: int = values["passive_only"]
    _coded(passive, meanings.PASSIVE_ONLY, "Passive Only Order")
    return passive


def _coded(value: int, table: Mapping[int, T], field: str) -> T:
    try:
        return table[value]
    except KeyError:
        raise Invalid(Code.INVALID_VALUE, field) from None


def _required(text: str, field: str) -> str:
    if not text:
        raise Invalid(Code.MISSING_FIELD, field)
    return _text(text, field)


def _text(text: str, field: str) -> str:
    if not is_plain(text):
        raise Invalid(Code.INVALID_VALUE, field)
    return text


_READERS: Final[dict[str, tuple[Layout, Callable[[Values, str, str], Request]]]] = {
    NEW_ORDER.type: (NEW_ORDER, _new_order),
    AMEND_REQUEST.type: (AMEND_REQUEST, _amendment),
    CANCEL_REQUEST.type: (CANCEL_REQUEST, _cancellation),
    MASS_CANCEL_REQUEST.type: (MASS_CANCEL_REQUEST, _mass_cancellation),
}

"""Reads the parts that requests share. The tables have already checked each field by itself."""

from typing import Final

from engine.members import Trader
from engine.messages.commands import Booking, Labels, Party
from engine.messages.vocabulary import ExecInstruction
from engine.prices import parse_decimal
from engine.state import State
from venue.gateways.fix.fixt import BusinessReason, Reason
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading import codes, parties
from venue.gateways.fix.trading.instruments import symbol_for
from venue.gateways.fix.values import parse_quantity

SIDES: Final = codes.inverse(codes.SIDES)
BOOKS: Final = codes.inverse(codes.BOOKS)
_INSTRUCTIONS: Final = codes.inverse(codes.INSTRUCTIONS)
_CAPACITIES: Final = codes.inverse(codes.CAPACITIES)
_ACCOUNT_TYPES: Final = codes.inverse(codes.ACCOUNT_TYPES)
_QUALIFIERS: Final = codes.inverse(codes.QUALIFIERS)

Parties = dict[str, Fields]  # by role


class Invalid(Exception):
    """It gets a Reject, or with a `BusinessReason` a Business Message Reject."""

    def __init__(self, reason: Reason | BusinessReason, tag: int, text: str) -> None:
        super().__init__(text)
        self.reason, self.tag, self.text = reason, tag, text


def needed(fields: Fields, tag: int, text: str) -> str:
    if tag not in fields:
        raise Invalid(Reason.REQUIRED_TAG_MISSING, tag, text)
    return fields[tag]


def wrong(tag: int, text: str) -> Invalid:
    return Invalid(Reason.VALUE_IS_INCORRECT, tag, text)


def quantity(fields: Fields, tag: int) -> int:
    try:
        return parse_quantity(fields[tag])
    except ValueError as error:
        raise wrong(tag, str(error)) from None


def price(message: Fields) -> int | None:
    """Some clients write 0 where there is no limit."""
    if message[40] == codes.LIMIT:
        needed(message, 44, "A limit order needs a Price (44)")
    try:
        limit = parse_decimal(message.get(44, "0"))
    except ValueError as error:
        raise wrong(44, str(error)) from None
    if limit and message[40] == codes.MARKET:
        raise wrong(44, "A market order takes no Price (44)")
    return limit if limit or message[40] == codes.LIMIT else None


def display(message: Fields) -> int | None:
    if message.get(1084) == codes.HIDDEN:
        return 0
    return quantity(message, 1138) if 1138 in message else None


def instruction(message: Fields) -> ExecInstruction | None:
    given = {_INSTRUCTIONS[code] for code in message.get(18, "").split() if code in _INSTRUCTIONS}
    if len(given) > 1:
        raise wrong(18, "ExecInst (18) takes only one of u, w, x and y")
    return given.pop() if given else None


def symbol(message: Fields, trader: Trader, state: State) -> str:
    if 48 not in message:
        return needed(message, 55, "Give a Symbol (55), or a SecurityID (48) with tags 22, 15 and 207")
    for tag in (22, 15, 207):
        needed(message, tag, "SecurityID (48) needs SecurityIDSource (22), Currency (15) and SecurityExchange (207)")
    return symbol_for(state, trader.member.firm.market, message.get(55, ""), message[48], message[15], message[207])


def parties_of(fields: Fields) -> Parties:
    """Of two entries with one role, the later counts."""
    return {entry[452]: entry for entry in fields.group(453)}


def trader_group(named: Parties) -> str:
    if parties.TRADER_GROUP not in named:
        raise Invalid(BusinessReason.OTHER, 452, "Trader Group not specified on message")
    return named[parties.TRADER_GROUP][448]


def name_of(named: Parties, role: str) -> str:
    return named[role][448] if role in named else ""


def labels(fields: Fields, named: Parties) -> Labels:
    group, trader_id = trader_group(named), name_of(named, parties.TRADER_ID)
    return Labels(group, trader_id, fields.get(526, ""), fields.get(583, ""), fields.get(775, ""))


def booking(fields: Fields, named: Parties) -> Booking:
    attributes = [entry[2594] for entry in fields.group(2593) if entry[2595] == "Y"]
    return Booking(
        _CAPACITIES.get(fields.get(528, "")),
        _ACCOUNT_TYPES.get(fields.get(581, "")),
        fields.get(1, ""),
        _short_code(named, parties.CLIENT, "Client ID"),
        _short_code(named, parties.DECISION_MAKER, "Investment Decision Maker"),
        _short_code(named, parties.EXECUTOR, "Executing Trader"),
        1724 in fields,
        codes.ALGORITHM in attributes,
        codes.LIQUIDITY_PROVISION in attributes,
    )


def _short_code(named: Parties, role: str, title: str) -> Party:
    """No default is assumed: these go into the regulator's order records as the member's own word."""
    entry = named.get(role)
    if entry is None:
        raise Invalid(BusinessReason.OTHER, 452, f"{title} not specified on message")
    code = entry[448]
    if not code.isdigit() or len(code) > 18:
        raise wrong(448, f"The {title} must be a short code, which is a number")
    return Party(int(code), _QUALIFIERS.get(entry.get(2376, "")))

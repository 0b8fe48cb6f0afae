"""Reads the parts that requests share. The tables have already checked each field by itself."""

from datetime import date, time
from typing import Final

from engine.controls.short_codes import party
from engine.london import timestamp
from engine.members import Trader
from engine.messages.commands import Booking, Labels, Party
from engine.messages.vocabulary import ExecInstruction, Peg
from engine.prices import parse_decimal
from engine.state import State
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading import codes, parties
from venue.gateways.fix.trading.instruments import symbol_for
from venue.gateways.fix.values import parse_quantity, parse_timestamp

SIDES: Final = codes.inverse(codes.SIDES)
BOOKS: Final = codes.inverse(codes.BOOKS)
_INSTRUCTIONS: Final = codes.inverse(codes.INSTRUCTIONS)
_CAPACITIES: Final = codes.inverse(codes.CAPACITIES)
_ACCOUNT_TYPES: Final = codes.inverse(codes.ACCOUNT_TYPES)
_QUALIFIERS: Final = codes.inverse(codes.QUALIFIERS)
_PEGS: Final = codes.inverse(codes.PEGS)
_DEFAULT_PEG: Final = "0"
_EXCHANGE_SYMBOL: Final = "8"
_NO_SYMBOL: Final = "[N/A]"  # FIX's own way to leave it out
_UNSAID: Final = Booking()

Parties = dict[str, Fields]  # by role


class Invalid(Exception):
    """It gets a Reject."""

    def __init__(self, reason: Reason, tag: int, text: str) -> None:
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


def peg(message: Fields) -> Peg | None:
    """A PegPriceType pegs a market or limit order too (TSD 9.5)."""
    code = message.get(1094, _DEFAULT_PEG)
    if code == _DEFAULT_PEG:
        return Peg.MID if message.get(40) == codes.PEGGED else None
    if code not in _PEGS:
        raise wrong(1094, "An order can be pegged to the midpoint, the best bid or the best offer")
    return _PEGS[code]


def price(message: Fields) -> int | None:
    """A market order's is ignored (TQ301 7.4.1), unless it caps a peg. Some clients write 0 for no limit."""
    if 44 not in message or (message.get(40) == codes.MARKET and peg(message) is None):
        return None
    try:
        limit = parse_decimal(message[44])
    except ValueError as error:
        raise wrong(44, str(error)) from None
    return limit if limit or (message.get(40) == codes.LIMIT and peg(message) is None) else None


def expiry(message: Fields) -> int | None:
    """A date stands for the end of that day. The engine takes none but today (TSD 9.4)."""
    if 126 in message:
        return parse_timestamp(message[126])
    return timestamp(date.fromisoformat(message[432]), time(23, 59, 59)) if 432 in message else None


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
    given = message.get(55, "")
    if 48 not in message:
        return needed(message, 55, "Give a Symbol (55), or a SecurityID (48) with tags 15 and 207")
    if given == _NO_SYMBOL:
        given = ""
    if message.get(22) == _EXCHANGE_SYMBOL:
        if given not in ("", message[48]):
            raise wrong(48, "SecurityID (48) and Symbol (55) give different symbols")
        return message[48]
    if not given:
        for tag in (15, 207):
            needed(message, tag, "Without a Symbol (55), an ISIN needs Currency (15) and SecurityExchange (207)")
    return symbol_for(state, trader.member.firm.market, given, message[48], message.get(15, ""), message.get(207, ""))


def parties_of(fields: Fields) -> Parties:
    """Of two entries with one role, the later counts."""
    return {entry[452]: entry for entry in fields.group(453)}


def name_of(named: Parties, role: str) -> str:
    return named[role][448] if role in named else ""


def labels(fields: Fields, named: Parties) -> Labels:
    group, trader_id = name_of(named, parties.TRADER_GROUP), name_of(named, parties.TRADER_ID)
    return Labels(group, trader_id, fields.get(526, ""), fields.get(583, ""), fields.get(775, ""))


def booking(fields: Fields, named: Parties) -> Booking:
    attributes = [entry[2594] for entry in fields.group(2593) if entry[2595] == "Y"]
    return Booking(
        _CAPACITIES.get(fields.get(528, "")),
        _ACCOUNT_TYPES.get(fields.get(581, ""), _UNSAID.account_type),
        fields.get(1, ""),
        _short_code(named, parties.CLIENT, "Client ID", _UNSAID.client),
        _short_code(named, parties.DECISION_MAKER, "Investment Decision Maker", _UNSAID.decision_maker),
        _short_code(named, parties.EXECUTOR, "Executing Trader", _UNSAID.executor),
        1724 in fields,
        codes.ALGORITHM in attributes,
        codes.LIQUIDITY_PROVISION in attributes,
    )


def _short_code(named: Parties, role: str, title: str, default: Party) -> Party:
    entry = named.get(role)
    if entry is None:
        return default
    code = entry[448]
    if not code.isdigit() or len(code) > 18:
        raise wrong(448, f"The {title} must be a short code, which is a number")
    return party(int(code), _QUALIFIERS.get(entry.get(2376, "")))

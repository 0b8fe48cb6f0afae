"""Don't Know Trade: for a fill that was not booked, and for one that market operations have since cancelled."""

from collections import defaultdict
from typing import Final

from msgspec import Struct

from engine.ids import order_code
from engine.messages.earlier_commands import ChildFilled
from engine.messages.events import Trade, TradeSide
from engine.messages.vocabulary import Side
from engine.prices import format_decimal
from venue.gateways.fix.framing import SOH
from venue.gateways.fix.lens.requests import SIDES, without_currency
from venue.gateways.fix.message import Message
from venue.gateways.fix.values import Pair, write
from venue.gateways.gateway import Saved
from venue.host.turn import Turn

_OWED: Final = "lens-owed:"
_TOLD: Final = "lens-told:"
_ORDERS: Final = "lens-order:"
_SETTLED: Final = "lens-settled:"
_MOST_OWED: Final = 1_000  # to one provider. As many are remembered once they have been sent
_TAGS: Final = (37, 17, 127, 55, 48, 22, 207, 54, 38, 32, 31, 58)
_UNSAID: Final = {37: "NONE", 17: "NONE", 55: "[N/A]", 54: "7", 38: "0"}  # FIX requires these. Side 7 is "undisclosed"


def refusal(report: Message, code: str, reason: str) -> str:
    """In the provider's own words, so that it can find the fill however wrong that was."""
    fields = {**_UNSAID, **report, 127: code, 58: reason}
    return write((tag, fields.get(tag)) for tag in _TAGS)


def execution_in(body: str) -> str:
    """It is always the second field."""
    return body.split(SOH)[1].removeprefix("17=")


class _Settled(Struct):
    """What an operator has booked for a child."""

    quantity: int
    reported: dict[str, int]  # since then, by ExecID


class Disowning:
    """What each provider has yet to be told. It is committed with the batch, so it survives a kill."""

    def __init__(self, saved: Saved) -> None:
        self._owed = saved.under(_OWED, list[str])
        self._orders = saved.under(_ORDERS, tuple[str, str])  # OrderID and OrderQty, for each of the day's fills
        self._settled = saved.under(_SETTLED, _Settled)
        self._told: defaultdict[str, dict[int, str]] = defaultdict(dict)  # by provider and MsgSeqNum
        for key, body in saved.under(_TOLD, str).items():
            provider, _, number = key.rpartition(":")
            self._told[provider][int(number)] = body

    def traded(self, turn: Turn, trade: Trade) -> None:
        if not (theirs := _providers_side(trade)).client_order_id:
            key = f"{trade.provider}:{theirs.order_id}"
            self._settled[key] = _Settled(trade.quantity, {})
            turn.annex.save(_SETTLED + key, self._settled[key])

    def was_settled(self, turn: Turn, fill: ChildFilled) -> bool:
        """The late report of what an operator has booked is not disowned, or the provider would undo a real trade."""
        key = f"{fill.provider}:{fill.child_id}"
        is_repeat = fill.execution in turn.state.lens.executions.get(fill.child_id, ())
        if is_repeat or (settled := self._settled.get(key)) is None:
            return False
        reported = settled.reported | {fill.execution: fill.quantity}
        if sum(reported.values()) > settled.quantity:
            return False
        settled.reported = reported
        turn.annex.save(_SETTLED + key, settled)
        return True

    def booked(self, turn: Turn, provider: str, report: Message, ordered: int) -> None:
        key = f"{provider}:{report[17]}"
        self._orders[key] = report.get(37, _UNSAID[37]), str(ordered)
        turn.annex.save(_ORDERS + key, self._orders[key])

    def start_day(self, turn: Turn) -> None:
        """A trade can be cancelled only on its own day."""
        for prefix, kept in ((_ORDERS, self._orders), (_SETTLED, self._settled)):
            for key in kept:
                turn.annex.save(prefix + key, None)
            kept.clear()

    def cancellation(self, turn: Turn, trade: Trade) -> str:
        theirs, side = _providers_side(trade), Side.BUY if trade.buy.firm else Side.SELL
        execution = theirs.client_order_id
        if not execution:
            key = f"{trade.provider}:{theirs.order_id}"
            execution = next(iter(self._settled.pop(key).reported), _UNSAID[17])
            turn.annex.save(_SETTLED + key, None)
        order, ordered = self._orders.get(f"{trade.provider}:{execution}", (_UNSAID[37], str(trade.quantity)))
        instrument = without_currency(turn.state, trade.market, trade.symbol)
        fill: list[Pair] = [(54, SIDES[side]), (38, ordered), (32, trade.quantity), (31, format_decimal(trade.price))]
        why = (58, f"Market operations have cancelled this fill of {order_code(theirs.order_id)}")
        return write([(37, order), (17, execution), (127, "Z"), *instrument, *fill, why])

    def owe(self, turn: Turn, provider: str, body: str) -> None:
        owed = self._owed.setdefault(provider, [])
        if body not in owed:
            owed.append(body)
            del owed[:-_MOST_OWED]
            turn.annex.save(_OWED + provider, owed)

    def take(self, turn: Turn, provider: str) -> list[str]:
        if provider in self._owed:
            turn.annex.save(_OWED + provider, None)
        return self._owed.pop(provider, [])

    def told(self, turn: Turn, provider: str, number: int, body: str) -> None:
        told = self._told[provider]
        told[number] = body
        turn.annex.save(f"{_TOLD}{provider}:{number}", body)
        if len(told) > _MOST_OWED:
            self.take_told(turn, provider, range(min(told) + 1))

    def take_told(self, turn: Turn, provider: str, numbers: range | None = None) -> list[str]:
        told = self._told[provider]
        taken = sorted(number for number in told if numbers is None or number in numbers)
        for number in taken:
            turn.annex.save(f"{_TOLD}{provider}:{number}", None)
        return [told.pop(number) for number in taken]


def _providers_side(trade: Trade) -> TradeSide:
    """Its client order ID is the provider's ExecID, or empty if an operator booked it."""
    return trade.sell if trade.buy.firm else trade.buy

"""What an Execution Report says of an order from the FIX 4.4 gateway, which drop copy reports like any other."""

from typing import Final

from engine.messages.earlier_events import Routed
from engine.messages.events import OrderState
from engine.messages.fix44_terms import Fix44Terms, HoldKind, Method, PegScope, Strategy
from engine.messages.vocabulary import OrderStatus
from engine.prices import format_decimal
from venue.gateways.fix.tables import Field, Kind
from venue.gateways.fix.values import Pair, format_timestamp

EXCLUDE_SELF: Final = "X"
HOLDS: Final = {HoldKind.OPENING: "2", HoldKind.AUTOMATCH: "8"}  # as TimeInForce (59)
METHODS: Final = {Method.FLOW: "100", Method.BLOCK: "200"}

SCOPES: Final = {PegScope.LOCAL: "1", PegScope.GLOBAL: "3"}
STRATEGIES: Final = {
    Strategy.POST_THEN_SEEK: "1",
    Strategy.IOC_THEN_SEEK: "2",
    Strategy.SEEK: "3",
    Strategy.NAMED: "4",
}
_IN_TICKS, _FIXED = "2", "1"
LATEST: Final = 253_402_300_799_999_999  # the last moment that has a four-digit year

# fmt: off
METHOD = Field(9012, "TQLExecMethod", Kind.INT, {"100": "Flow", "200": "Block"})
ROUTED_FILL = (Field(9013, "TQLExecFee", Kind.AMOUNT), Field(9009, "TQLSelfCrossed", Kind.INT, {"0": "No", "1": "Yes"}))
TERMS = (
    Field(839, "PeggedPrice", Kind.PRICE),
    Field(840, "PegScope", Kind.INT, {"1": "Local", "3": "Global"}),
    Field(211, "PegOffsetValue", Kind.DECIMAL),
    Field(836, "PegOffsetType", Kind.INT, {_IN_TICKS: "Ticks"}),
    Field(835, "PegMoveType", Kind.INT, {_FIXED: "Fixed"}),
    Field(168, "EffectiveTime", Kind.TIMESTAMP),
    Field(636, "WorkingIndicator", Kind.BOOLEAN, {"N": "Held", "Y": "Released"}),
    Field(117, "QuoteID"),
    Field(299, "QuoteEntryID"),
    Field(9007, "TQLStrategy", Kind.INT, {"1": "Post then seek", "2": "IOC then seek", "3": "Seek", "4": "Named"}),
    Field(9008, "TQLTimestamp", Kind.TIMESTAMP),
    Field(9010, "TQLCustomisedStrategy"),
    Field(9011, "TQLGrouping", Kind.INT),
    METHOD,
    Field(9014, "DPMaxQty", Kind.QUANTITY),
)
# fmt: on


def given_time(at: int | None) -> str | None:
    """A time from an order's terms. A rejected order's may be no date at all."""
    return format_timestamp(at).removesuffix(".000000") if at and 0 < at <= LATEST else None


def earlier_terms(order: OrderState, terms: Fix44Terms) -> list[Pair]:
    pairs: list[Pair] = []
    if (peg := terms.peg) is not None:
        price = order.terms.price
        pairs += (839, None if price is None else format_decimal(price)), (840, SCOPES[peg.scope])
        pairs += (211, format_decimal(peg.offset)), (836, _IN_TICKS), (835, _FIXED if peg.once else None)
    if (hold := terms.hold) is not None:
        released = not order.held and order.status is not OrderStatus.REJECTED
        pairs += (168, given_time(hold.until)), (636, "Y" if released else "N")
    if (quote := terms.quote) is not None:
        pairs += (117, quote.quote_id), (299, quote.entry_id)
    if (route := terms.route) is not None:
        pairs += (9007, STRATEGIES[route.strategy]), (9008, given_time(route.leaves_at)), (9010, route.name)
        pairs += (9011, route.group), (9012, METHODS[route.method]), (9014, route.most_per_provider)
    return pairs


def routed_fill(routed: Routed | None) -> tuple[Pair, ...]:
    return () if routed is None else ((9013, format_decimal(routed.fee)), (9009, int(routed.self_crossed)))

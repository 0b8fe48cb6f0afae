"""An order's terms as the tags that would enter it. Reports repeat them, and a replacement starts from them."""

from typing import Final

from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import Fix44Terms, Route
from engine.messages.vocabulary import Book, Peg, TimeInForce
from engine.prices import format_decimal
from venue.gateways.fix.fix44 import codes
from venue.gateways.fix.trading import codes as fix50
from venue.gateways.fix.trading.earlier_fields import HOLDS, LATEST, METHODS, SCOPES, STRATEGIES
from venue.gateways.fix.values import Pair, format_whole_seconds

NO_FIX44_TERMS: Final = Fix44Terms()  # for the CompID's orders from the portal


def order_tags(terms: NewOrder) -> dict[int, str]:
    extra = terms.fix44 or NO_FIX44_TERMS
    peg, hold, given = extra.peg, extra.hold, dict(extra.echo)
    at_midpoint = terms.book is Book.DARK and terms.non_lit is not None and terms.non_lit.peg is Peg.MID
    price = terms.price if peg is None else peg.cap
    pairs: list[Pair] = [
        (54, fix50.SIDES[terms.side]),
        (38, terms.quantity),
        (40, fix50.order_type(terms)),
        (44, None if price is None else format_decimal(price)),
        (59, (hold and HOLDS.get(hold.kind)) or codes.DURATIONS.get(terms.time_in_force)),
        (126, _time(terms.expire_at) if terms.time_in_force is TimeInForce.GTT else None),
        (168, None if hold is None else _time(hold.until)),
        (18, given.get(18, codes.MID_PEG if at_midpoint else None)),
        (100, given.get(100)),
        (110, terms.min_quantity or None),
        (111, terms.display or None),
        (210, 0 if terms.display == 0 or at_midpoint else None),
        (1, terms.booking.account or None),
        (528, None if terms.booking.capacity is None else codes.CAPACITIES.get(terms.booking.capacity)),
    ]
    if peg is not None:
        pairs += (211, format_decimal(peg.offset)), (835, 1), (836, 2), (840, SCOPES[peg.scope])
    if extra.route is not None:
        pairs += _route_tags(extra.route)
    return {tag: str(value) for tag, value in pairs if value is not None}


def _route_tags(route: Route) -> list[Pair]:
    return [
        (9007, STRATEGIES[route.strategy]),
        (9008, None if route.name else _time(route.leaves_at)),  # a named strategy sets its own
        (9010, route.name or None),
        (9011, route.group),
        (9012, METHODS[route.method]),
        (9014, route.most_per_provider),
    ]


def _time(at: int | None) -> str | None:
    """With the milliseconds that a member gave, so that a replacement without the tag changes nothing."""
    if at is None or not 0 < at <= LATEST:
        return None
    milliseconds = at // 1_000 % 1_000
    return format_whole_seconds(at) + (f".{milliseconds:03d}" if milliseconds else "")

"""From the earlier services' lines and terms to the engine's. Raises ValueError for a bad line."""

from datetime import date

from msgspec.structs import replace

from engine.messages import earlier_commands as commands
from engine.messages.commands import Authority, Command, SettleChild
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, Route
from engine.prices import parse_decimal
from venue.scenario import earlier_lines as lines
from venue.scenario.lines import Amend, Order
from venue.scenario.names import Names
from venue.scenario.values import decimal, moment


def earlier_command(line: lines.EarlierLine, names: Names, request_id: str) -> Command:
    match line:
        case lines.MassQuote():
            entries = tuple(_entry(entry, names) for entry in line.entries)
            return commands.MassQuote(line.user, line.quote_id, entries, (), line.stays_on_disconnect)
        case lines.CancelQuotes():
            return commands.CancelQuotes(line.user, line.quote_id, line.symbols)
        case lines.ProviderSession():
            return commands.ProviderStatus(line.provider, line.connected)
        case lines.ChildFill():
            child, execution = names.child(line.child), line.execution or f"scenario {request_id}"
            return commands.ChildFilled(child.provider, child.child_id, execution, line.qty, parse_decimal(line.price))
        case lines.ChildEnd():
            child = names.child(line.child)
            return commands.ChildEnded(child.provider, child.child_id, line.filled, line.reason)
        case lines.SettleChild():
            by = Authority("scenario", "scenario", request_id)
            return SettleChild(by, names.child(line.child).child_id, line.qty, decimal(line.price))


def fix44_terms(line: Order | Amend, price: int | None, old: Fix44Terms | None, day: date) -> Fix44Terms | None:
    """What the line leaves out stays as in `old`. A peg's `price` is its cap, as on the wire."""
    terms = old or Fix44Terms()
    peg, hold, route = terms.peg, terms.hold, terms.route
    if line.lit_peg is not None:
        asked = line.lit_peg
        peg = LitPeg(asked.scope, parse_decimal(asked.offset), peg.cap if peg else None, asked.once)
    if peg is not None and price is not None:
        peg = replace(peg, cap=price)
    if line.hold is not None or line.hold_until is not None:
        hold = Hold(line.hold or (hold.kind if hold else HoldKind.FROM_TIME), moment(line.hold_until, day))
    if line.route is not None:
        route = _route(line.route, day)
    new = replace(terms, peg=peg, hold=hold, route=route)
    return None if new == Fix44Terms() else new


def _route(route: lines.Route, day: date) -> Route:
    course = route.strategy, route.method, moment(route.leaves_at, day), route.name or ""
    return Route(*course, route.group, route.most_per_provider, route.exclude_self)


def _entry(entry: lines.QuoteEntry, names: Names) -> commands.QuoteEntry:
    names.claim_sides(entry.id)
    sides = decimal(entry.bid), entry.bid_qty, decimal(entry.offer), entry.offer_qty
    return commands.QuoteEntry(entry.id, entry.symbol, *sides, entry.passive)

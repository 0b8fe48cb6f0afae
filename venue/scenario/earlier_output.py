"""The output lines and fields of the earlier services."""

from engine.messages import earlier_events as events
from engine.messages.events import Event, OrderState, Trade, Uncrossed
from engine.messages.vocabulary import Book
from engine.prices import format_decimal
from venue.scenario.names import Names
from venue.scenario.values import Output, written


def of_earlier_services(event: Event, request: str, names: Names) -> Output | None:
    match event:
        case events.QuotesTaken():
            return {"event": "quotes_taken", "user": event.user, "quote_id": event.quote_id}
        case events.QuotesCancelled():
            return {"event": "quotes_cancelled", "user": event.user, "quote_id": event.quote_id, "sides": event.sides}
        case events.QuotesRefused():
            why = {"reason": event.reason, "code": event.code}
            return {"event": "refused", "request": request, "quote_id": event.quote_id, **why}
        case events.ProviderChanged():
            return {"event": "provider_session", "provider": event.provider, "connected": event.connected}
        case events.ChildChanged():
            return _child(event.child, names)
        case events.ProviderFault():
            child = names.child_numbers.get(event.child_id or 0)
            return {"event": "provider_fault", "provider": event.provider, "child": child, "reason": event.reason}
        case Uncrossed(book=Book.NYLON):
            result = {"price": written(event.price), "qty": event.volume}
            return {"event": "nylon_auction", "symbol": event.symbol, **result}
    return None


def order_fields(order: OrderState) -> Output:
    terms = order.terms
    pegged: Output = {"price": written(terms.price)} if terms.fix44 and terms.fix44.peg else {}
    return pegged | ({"held": True} if order.held else {})


def trade_fields(trade: Trade, names: Names) -> Output:
    fields: Output = {}
    for name, side in (("buy", trade.buy), ("sell", trade.sell)):
        if side.routed is not None:
            fields[f"{name}_fee"] = format_decimal(side.routed.fee)
            fields[f"{name}_self_crossed"] = side.routed.self_crossed
        if trade.provider and not side.user:
            fields |= {name: None, "provider": trade.provider, "child": names.child_numbers[side.order_id]}
    return fields


def _child(child: events.Child, names: Names) -> Output:
    return {
        "event": "child",
        "number": names.child_numbers[child.child_id],
        "parent": names.orders[child.parent_id],
        "provider": child.provider,
        "status": child.status,
        "qty": child.quantity,
        "price": format_decimal(child.price),
        "min_qty": child.minimum,
        "filled": child.filled,
        "note": child.note,
    }

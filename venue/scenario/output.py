"""From the engine's events to a scenario's output lines."""

from engine import london
from engine.ids import IDS_PER_DAY
from engine.messages import events
from engine.prices import format_decimal

Output = dict[str, object]


def output_line(event: events.Event, request: str) -> Output | None:
    """None for an event that the format leaves out. `request` is the `do` of the line being run."""
    fields = _fields(event, request)
    if fields is None:
        return None
    return {"event": fields.pop("event"), "at": london.local(event.at).time().isoformat(), **fields}


def _fields(event: events.Event, request: str) -> Output | None:
    match event:
        case events.Accepted():
            return _order("accepted", event)
        case events.Amended():
            return _order("amended", event)
        case events.Cancelled():
            return _order("cancelled", event)
        case events.Restated():
            return _order("restated", event) | {"cause": event.cause}
        case events.Expired():
            return _order("expired", event) | {"cause": event.cause}
        case events.Rejected():
            return {"event": "rejected", "id": event.order.terms.client_order_id} | _why(event)
        case events.AmendOrCancelRefused():
            return {"event": "refused", "request": request, "id": event.client_order_id} | _why(event)
        case events.Refused():
            return {"event": "refused", "request": request} | _why(event)
        case events.Trade():
            return _trade(event)
        case events.TradeCancelled():
            return {"event": "trade_cancelled", "number": event.trade.trade_id % IDS_PER_DAY}
        case events.HaltChanged():
            return {"event": "halted" if event.halted else "resumed", "symbol": event.symbol}
        case _:
            return None


def _order(name: str, report: events.Report) -> Output:
    order = report.order
    return {
        "event": name,
        "id": order.terms.client_order_id,
        "status": order.status,
        "qty": order.terms.quantity,
        "filled": order.filled,
        "leaves": order.leaves,
        "shown": order.shown,
    }


def _why(event: events.Rejected | events.AmendOrCancelRefused | events.Refused) -> Output:
    return {"reason": event.reason, "code": event.code}


def _trade(trade: events.Trade) -> Output:
    return {
        "event": "trade",
        "number": trade.trade_id % IDS_PER_DAY,
        "symbol": trade.symbol,
        "book": trade.book,
        "buy": trade.buy.client_order_id,
        "sell": trade.sell.client_order_id,
        "qty": trade.quantity,
        "price": format_decimal(trade.price),
        "buy_liquidity": trade.buy.liquidity,
        "sell_liquidity": trade.sell.liquidity,
    }

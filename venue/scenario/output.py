"""From the engine's events to a scenario's output lines."""

from engine import london
from engine.messages import events
from engine.prices import format_decimal
from venue.scenario.earlier_output import of_earlier_services, order_fields, trade_fields
from venue.scenario.names import Names
from venue.scenario.values import Output, written


def output_line(event: events.Event, request: str, names: Names) -> Output | None:
    """None for an event that the format leaves out. `request` is the `do` of the line being run."""
    fields = _of_orders(event, request) or _of_market(event, names) or _of_members(event, names)
    fields = fields or of_earlier_services(event, request, names)
    if fields is None:
        return None
    return {"event": fields.pop("event"), "at": london.local(event.at).time().isoformat(), **fields}


def _of_orders(event: events.Event, request: str) -> Output | None:
    match event:
        case events.Accepted():
            return _order("accepted", event)
        case events.Amended():
            return _order("amended", event)
        case events.Cancelled():
            return _order("cancelled", event)
        case events.CancelDeferred():
            return _order("cancel_deferred", event)
        case events.AmendDeferred():
            return _order("amend_deferred", event)
        case events.Restated():
            return _order("restated", event) | {"cause": event.cause}
        case events.Expired():
            return (
                _order("expired", event) | {"cause": event.cause} | ({"reason": event.reason} if event.reason else {})
            )
        case events.SubmissionRequest():
            osr: Output = {"event": "osr", "id": event.order.terms.client_order_id, "price": written(event.price)}
            return osr if event.score is None else osr | {"score": event.score}
        case events.Rejected():
            return {"event": "rejected", "id": event.order.terms.client_order_id} | _why(event)
        case events.AmendOrCancelRefused():
            asked = "amend" if event.amendment else "cancel"
            return {"event": "refused", "request": asked, "id": event.client_order_id} | _why(event)
        case events.Refused():
            return {"event": "refused", "request": request} | _why(event)
    return None


def _of_market(event: events.Event, names: Names) -> Output | None:
    match event:
        case events.Trade():
            return _trade(event, names.trade_numbers[event.trade_id]) | trade_fields(event, names)
        case events.TradeCancelled():
            return {"event": "trade_cancelled", "number": names.trade_numbers[event.trade.trade_id]}
        case events.HaltChanged():
            return _halt(event)
        case events.ResumptionChanged():
            due = None if event.due is None else london.local(event.due).time().isoformat()
            return {"event": "resumption", **_scope(event), "due": due}
        case events.CallMarket():
            return {"event": "call_market", "symbol": event.symbol}
        case events.Indicative():
            return {"event": "indicative", "symbol": event.symbol, "price": written(event.price), "qty": event.volume}
        case events.RetailQuote():
            bid = {"bid": written(event.bid), "bid_qty": event.bid_size}
            offer = {"offer": written(event.offer), "offer_qty": event.offer_size}
            return {"event": "retail_quote", "symbol": event.symbol, **bid, **offer}
        case events.FeedChanged():
            return {"event": "feed", "market": event.primary, "stale": event.stale}
        case events.ClosingPriceSet():
            return {"event": "closed", "symbol": event.symbol, "price": written(event.price), "source": event.source}
        case events.DayStarted():
            return {"event": "day", "date": event.day.isoformat()}
    return None


def _of_members(event: events.Event, names: Names) -> Output | None:
    match event:
        case events.Scored():
            result = {"outcome": event.outcome, "score": event.score, "composite": event.composite}
            return {"event": "scored", "id": names.orders[event.indication_id], "user": event.user, **result}
        case events.ExclusionChanged():
            return {"event": "excluded" if event.excluded else "reinstated", "user": event.user}
        case events.CbiExclusionChanged():
            return {"event": "cbi_excluded" if event.excluded else "cbi_readmitted", "id": names.orders[event.order_id]}
        case events.ScoreVoided():
            whose = {"id": names.orders[event.indication_id], "user": event.user}
            return {"event": "score_voided", **whose, "composite": event.composite}
        case events.TierOverridden():
            until = None if event.until is None else london.local(event.until).date().isoformat()
            return {"event": "tier_override", "user": event.user, "tier": event.tier, "until": until}
        case events.TierChanged():
            return {"event": "tier", "user": event.user, "tier": event.tier}
        case events.SuspensionChanged():
            name = "suspended" if event.suspended else "restored"
            return {"event": name, "firm": event.firm, "user": event.user or None}
        case events.KillSwitchChanged():
            return {"event": "kill_switch", "firm": event.firm, "user": event.user or None, "engaged": event.engaged}
        case events.MonitorChanged():
            return {"event": "monitor", "firm": event.firm, "lost": event.lost}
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
        **order_fields(order),
    }


def _why(event: events.Rejected | events.AmendOrCancelRefused | events.Refused) -> Output:
    return {"reason": event.reason, "code": event.code}


def _scope(event: events.HaltChanged | events.ResumptionChanged) -> Output:
    scope = {"symbol": event.symbol, "market": event.primary, "partition": event.partition, "venue": event.market}
    return {name: value for name, value in scope.items() if value} | {"books": list(event.books)}


def _halt(event: events.HaltChanged) -> Output:
    closed = {"close": True} if event.closed else {}
    return {"event": "halted" if event.halted else "resumed", **_scope(event), **closed}


def _trade(trade: events.Trade, number: int) -> Output:
    return {
        "event": "trade",
        "number": number,
        "symbol": trade.symbol,
        "book": trade.book,
        "buy": trade.buy.client_order_id,
        "sell": trade.sell.client_order_id,
        "qty": trade.quantity,
        "price": format_decimal(trade.price),
        "buy_liquidity": trade.buy.liquidity,
        "sell_liquidity": trade.sell.liquidity,
        "mic": trade.mic,
        "waiver": trade.waiver,
        "basis": trade.basis,
        "internalised": trade.internalised,
        "buy_counterparty": trade.buy.counterparty,
        "sell_counterparty": trade.sell.counterparty,
        "buy_billing": trade.buy.billing,
        "sell_billing": trade.sell.billing,
    }

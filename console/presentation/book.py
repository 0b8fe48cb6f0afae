"""An instrument's page: its figures, its ladder and its tape."""

from console.presentation import figures, market
from console.presentation.figures import Shown
from engine.ids import trade_code
from engine.messages.events import OrderState, Trade
from engine.messages.vocabulary import Liquidity, PrimaryPhase
from engine.prices import format_decimal
from venue.queries.instrument import Depth, Detail

_PRIMARY_PHASES = {
    PrimaryPhase.CONTINUOUS: "",
    PrimaryPhase.AUCTION: "in auction",
    PrimaryPhase.CLOSING_AUCTION: "in closing auction",
}


def book(detail: Detail) -> Shown:
    summary = detail.summary
    # One precision for the whole page, even where the book lies across two tick bands.
    in_view = [level.price for level in detail.bids.levels + detail.offers.levels] + [
        each.price for each, _ in detail.tape
    ]
    places = max(map(figures.places_of, [summary.tick, *in_view]))
    spread = None if summary.bid is None or summary.offer is None else summary.offer - summary.bid
    prices = {
        "static": summary.static,
        "dynamic": detail.dynamic,
        "floor": detail.floor,
        "ceiling": detail.ceiling,
        "high": detail.high,
        "low": detail.low,
        "primary_bid": detail.primary_bid,
        "primary_offer": detail.primary_offer,
        "midpoint": detail.midpoint,
        "closing_price": detail.closing_price,
        "spread": spread,
    }
    return {
        **market.row(summary, places),
        **{name: figures.price(amount, places) for name, amount in prices.items()},
        "tick": format_decimal(summary.tick),
        "places": places,
        "primary_phase": _PRIMARY_PHASES[detail.primary_phase],
        "quote": [figures.plotted(detail.primary_bid), figures.plotted(detail.primary_offer)],
        "collar": [figures.plotted(detail.floor), figures.plotted(detail.ceiling)],
        "bids": _depth(detail.bids, places),
        "offers": _depth(detail.offers, places),
        "tape": [_print(trade, cancelled, places) for trade, cancelled in detail.tape],
    }


def _depth(depth: Depth, places: int) -> Shown:
    levels = [
        {
            "price": figures.price(level.price, places),
            "plot": figures.plotted(level.price),
            "shown": level.shown,
            "concealed": level.concealed,
            "count": level.order_count,
            "orders": [_order(order) for order in level.orders],
        }
        for level in depth.levels
    ]
    return {"levels": levels, "count": depth.level_count}


def _order(order: OrderState) -> Shown:
    display = order.terms.display
    return {
        "id": str(order.order_id),
        "firm": order.firm,
        "kind": "limit" if display is None else "iceberg" if display else "hidden",
        "shown": order.shown,
        "concealed": order.leaves - order.shown,
        "entered": figures.clock(order.entered_at),
    }


def _print(trade: Trade, cancelled: bool, places: int) -> Shown:
    return {
        "code": trade_code(trade.trade_id),
        "at": trade.at // 1000,
        "time": figures.clock(trade.at, "milliseconds"),
        "price": figures.price(trade.price, places),
        "plot": figures.plotted(trade.price),
        "quantity": trade.quantity,
        "aggressor": "buy" if trade.buy.liquidity is Liquidity.REMOVED else "sell",
        "hidden": trade.hidden,
        "cancelled": cancelled,
    }

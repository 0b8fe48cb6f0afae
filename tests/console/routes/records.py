from tests.console.routes import STAFF

WHO_MAY = {
    **dict.fromkeys(["instrument", "instrument-history", "trades", "trade", "audit", "search"], STAFF),
    **dict.fromkeys(["instrument-dark", "instrument-auction", "instrument-blocks", "orders", "order"], STAFF),
}
ACTIONS = {}
API = dict.fromkeys(
    [
        *("get_venue_status", "get_totals", "list_instruments", "get_instrument", "get_price_history"),
        *("get_lit_book", "get_dark_book", "get_auction_book", "get_blocks"),
        *("list_trades", "get_trade", "list_orders", "get_order", "list_order_steps"),
        *("get_market_before_trade", "get_market_before_step", "get_market_at"),
        *("list_audit_entries", "search_everything"),
    ],
    STAFF,
)


def sample(running):
    trade = running.trade()
    return {"market": "TRQX", "symbol": "ACME", "trade_id": trade.trade_id, "order_id": trade.buy.order_id, "step": 1}

from tests.console.routes import MEMBERS, SIGNED_IN

WHO_MAY = {"portal-ticket": MEMBERS} | dict.fromkeys(
    [
        *("portal-orders", "portal-orders-csv", "portal-order"),
        *("portal-trades", "portal-trades-csv", "portal-trade", "portal-search"),
    ],
    SIGNED_IN,
)
ACTIONS = dict.fromkeys(
    ["enter-order", "amend-order", "cancel-own-order", "cancel-own-orders", "request-trade-cancellation"], MEMBERS
)
API = dict.fromkeys(
    [
        *("list_own_orders", "get_own_order", "list_own_order_steps"),
        *("list_own_trades", "get_own_trade", "get_public_market", "search_own"),
    ],
    SIGNED_IN,
)


def sample(running):
    return {}

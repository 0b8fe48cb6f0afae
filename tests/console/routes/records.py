from tests.console.routes import STAFF

WHO_MAY = {
    **dict.fromkeys(["overview", "instrument", "instrument-history", "trades", "trade", "audit", "search"], STAFF),
    **dict.fromkeys(["instrument-dark", "instrument-auction", "instrument-blocks"], STAFF),
}
ACTIONS = {}
API = {}


def sample(running):
    return {"market": "TRQX", "symbol": "ACME", "trade_id": running.trade().trade_id}

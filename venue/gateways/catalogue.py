"""Every gateway that the venue runs."""

from venue.gateways.fix.drop_copy.gateway import DropCopyGateway
from venue.gateways.fix.fix44.gateway import Fix44Gateway
from venue.gateways.fix.lens.router import Router
from venue.gateways.fix.post_trade.gateway import PostTradeGateway
from venue.gateways.fix.trading.gateway import TradingGateway
from venue.gateways.gateway import Gateway
from venue.gateways.market_data.gateway import MarketDataGateway
from venue.gateways.native.gateway import NativeGateway

GATEWAYS: list[type[Gateway]] = [
    # One to a line, in the order in which they hear of an event.
    NativeGateway,
    TradingGateway,
    Fix44Gateway,
    MarketDataGateway,
    DropCopyGateway,
    PostTradeGateway,
    Router,
]

from django.urls import path, register_converter

from console.operations import audit, converters, instrument, nylon, orders, overview, search, trades
from console.presentation.views import BY_TOPIC, LIT

register_converter(converters.MarketConverter, "market")
register_converter(converters.TradeConverter, "trade")

urlpatterns = [
    path("", overview.overview, name="overview"),
    path("instruments/<market:market>/<str:symbol>/", instrument.instrument, {"view": LIT}, LIT.route),
    *(
        path(
            f"instruments/<market:market>/<str:symbol>/{view.name}/", instrument.instrument, {"view": view}, view.route
        )
        for view in BY_TOPIC.values()
        if view is not LIT
    ),
    path("instruments/<market:market>/<str:symbol>/history/", instrument.history, name="instrument-history"),
    path("nylon/", nylon.nylon_page, name="nylon"),
    path("orders/", orders.order_list, name="orders"),
    path("orders/<int:order_id>/", orders.order_page, name="order"),
    path("trades/", trades.trade_list, name="trades"),
    path("trades/<trade:trade_id>/", trades.trade_page, name="trade"),
    path("audit/", audit.audit_log, name="audit"),
    path("search/", search.search, name="search"),
]

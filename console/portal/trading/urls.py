from django.urls import path

from console.portal.trading import exports, order_views, search, ticket, trade_views

urlpatterns = [
    path("ticket/", ticket.ticket, name="portal-ticket"),
    path("orders/", order_views.order_list, name="portal-orders"),
    path("orders/export.csv", exports.export_orders, name="portal-orders-csv"),
    path("orders/<int:order_id>/", order_views.order_page, name="portal-order"),
    path("trades/", trade_views.trade_list, name="portal-trades"),
    path("trades/export.csv", exports.export_trades, name="portal-trades-csv"),
    path("trades/<trade:trade_id>/", trade_views.trade_page, name="portal-trade"),
    path("search/", search.search, name="portal-search"),
]

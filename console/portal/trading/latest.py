"""The day's latest trades and the count of live orders, for the overview."""

from console.operations.finding.paging import newest
from console.portal.trading.own_orders import matching, today_starts_after
from console.portal.trading.own_trades import OwnTradeFilter, with_words
from console.portal.viewer import Viewer
from venue import client
from venue.queries.own_orders import live_count

TRADES = 15


def latest_flow(viewer: Viewer) -> dict[str, object]:
    every = OwnTradeFilter(viewer, {})
    trades, _ = newest(matching(every).filter(id__gt=today_starts_after()), TRADES)
    live = client.current().ask(live_count, list(viewer.own_comp_ids().values_list("id", flat=True)))
    return {"latest_trades": with_words(every.own(trades)), "live_orders": live}

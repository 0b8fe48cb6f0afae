"""The day's latest trades, for the overview."""

from console.operations.finding.paging import newest
from console.portal.trading.own_orders import matching, today_starts_after
from console.portal.trading.own_trades import OwnTrade, OwnTradeFilter, with_words
from console.portal.viewer import Viewer
from console.presentation.figures import Shown

TRADES = 15


def latest_trades(viewer: Viewer) -> list[tuple[OwnTrade, Shown]]:
    every = OwnTradeFilter(viewer, {})
    trades, _ = newest(matching(every).filter(id__gt=today_starts_after()), TRADES)
    return with_words(every.own(trades))

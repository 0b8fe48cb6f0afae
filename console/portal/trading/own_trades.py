"""A viewer's sides of trades. A trade's row holds the other side too, so nothing leaves here but an `OwnTrade`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

from django.db.models import Q, QuerySet
from django.http import Http404

from console.operations.finding import filter_fields
from console.operations.finding.trade_filter import TradeFilter
from console.operations.listed import ticks_of_listed
from console.portal.trading.fields import NOT_YOURS
from console.portal.viewer import Viewer
from console.presentation import figures, words
from console.presentation.figures import Shown
from engine.ids import trade_code
from engine.messages.vocabulary import Side
from venue import client
from venue.records.models import Trade

Trades = QuerySet[Trade]


@dataclass(frozen=True)
class OwnSide:
    side: str
    comp_id: str
    order_id: int | None  # None for a buy-side client's, whose orders its broker does not see
    client_order_id: str
    trader_group: str
    liquidity: str
    billing: str
    counterparty: str  # the CCP, or the firm itself if the trade is internalised
    clearing_member: str
    clearing_account: str
    method: str  # from here on, for a TQ-LENS order's fill
    fee: int | None
    self_crossed: bool


@dataclass(frozen=True)
class OwnTrade:
    id: int
    at: datetime
    market: str
    symbol: str
    book: str
    mic: str
    currency: str
    price: int
    quantity: int
    internalised: bool
    waiver: str
    basis: str
    cancelled_at: datetime | None
    sides: list[OwnSide]  # two if the viewer traded with itself

    @property
    def code(self) -> str:
        return trade_code(self.id)

    @property
    def value(self) -> int:
        return self.price * self.quantity


_OF_THE_TRADE = [each.name for each in fields(OwnTrade) if each.name != "sides"]
_OF_ANY_SIDE = (
    *("trader_group", "liquidity", "billing", "counterparty", "clearing_member", "clearing_account"),
    *("method", "fee", "self_crossed"),
)


class OwnTradeFilter(TradeFilter):
    market = firm = min_price = max_price = None  # type: ignore[assignment]  # how a filter set drops one
    comp_id = filter_fields.one_of("CompID", {}, method="of_a_side", error_messages=NOT_YOURS)
    side = filter_fields.one_of("Side", {each.value: each.capitalize() for each in Side}, method="of_a_side")

    def __init__(self, viewer: Viewer, wanted: Mapping[str, Any]) -> None:
        super().__init__(wanted, viewer.trades())
        self.viewer = viewer
        self._with_orders = set(viewer.own_comp_ids().values_list("id", flat=True))
        self.form.fields["comp_id"].choices = viewer.comp_ids().values_list("id", "id")
        self.form.order_fields(["symbol", "comp_id", "book", "side", "status", "min_quantity"])

    def of_a_side(self, trades: Trades, name: str, value: str) -> Trades:
        """These must all hold of the same side, so `filter_queryset` tests them together."""
        return trades

    def of_order(self, trades: Trades, name: str, order_id: int) -> Trades:
        own = self.viewer.orders().filter(id=order_id).exists()
        return super().of_order(trades, name, order_id) if own else trades.none()

    def filter_queryset(self, queryset: Trades) -> Trades:
        trades: Trades = super().filter_queryset(queryset)
        return trades.filter(Q(*(Q(**terms) for terms in self._sides().values()), _connector=Q.OR))

    def own(self, trades: Sequence[Trade]) -> list[OwnTrade]:
        """Each with those of its sides that are the viewer's and fit the filters."""
        wanted = self._sides() if trades else {}
        return [
            OwnTrade(
                **{name: getattr(trade, name) for name in _OF_THE_TRADE},
                sides=[self._side(trade, side) for side, terms in wanted.items() if _fits(trade, terms)],
            )
            for trade in trades
        ]

    def _sides(self) -> dict[str, dict[str, object]]:
        given = self.form.cleaned_data
        terms = {"firm": self.viewer.firm, "user": self.viewer.person.comp_id_id or given["comp_id"]}
        terms["order_id"] = given["order_id"]
        sides = [given["side"]] if given["side"] else [each.value for each in Side]
        return {side: {f"{side}_{name}": value for name, value in terms.items() if value} for side in sides}

    def _side(self, trade: Trade, side: str) -> OwnSide:
        def of(name: str) -> Any:
            return getattr(trade, f"{side}_{name}")

        order = (of("order_id"), of("client_order_id")) if of("user") in self._with_orders else (None, "")
        return OwnSide(side, of("user"), *order, *map(of, _OF_ANY_SIDE))


def _fits(trade: Trade, terms: Mapping[str, object]) -> bool:
    return all(getattr(trade, name) == value for name, value in terms.items())


def find_trade(viewer: Viewer, trade_id: int | None) -> OwnTrade | None:
    client.current().await_records()
    every = OwnTradeFilter(viewer, {})
    return next(iter(every.own(every.qs.filter(id=trade_id or 0))), None)


def own_trade(viewer: Viewer, trade_id: int | None) -> OwnTrade:
    if (trade := find_trade(viewer, trade_id)) is None:
        raise Http404
    return trade


def with_words(trades: Sequence[OwnTrade]) -> list[tuple[OwnTrade, Shown]]:
    ticks = ticks_of_listed((trade.market, trade.symbol) for trade in trades)
    return [(trade, _words(trade, ticks.get((trade.market, trade.symbol)))) for trade in trades]


def _words(trade: OwnTrade, tick: int | None) -> Shown:
    waiver, waiver_name = words.waiver(trade.book, trade.waiver)
    return {
        "listed": tick is not None,
        "places": figures.places_of(tick or 0),
        "book": words.BOOKS[trade.book],
        "book_in_full": words.BOOKS_IN_FULL[trade.book],
        "waiver": waiver,
        "waiver_name": waiver_name,
        "basis": words.BASES.get(trade.basis, ""),
        "sides": [(each, words.LIQUIDITY[each.liquidity], words.BILLING[each.billing]) for each in trade.sides],
    }

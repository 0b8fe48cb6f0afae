"""Users' standing in Block Discovery, copied so that the engine's own rules can be tried on it."""

from collections.abc import Iterable

from msgspec import Struct

from engine.conduct import cbi_to_change
from engine.members import Trader
from engine.messages.codes import Refusal
from engine.messages.definitions import User
from engine.messages.events import OrderState
from engine.messages.settings import Settings
from engine.messages.vocabulary import Market, OrderKind
from engine.reputation import Reputation
from engine.state import State
from engine.unlit_order import UnlitOrder

MOST_CBIS_LISTED = 200


class Standing(Struct, frozen=True):
    user: User
    reputation: Reputation
    settings: Settings
    at: int


class LiveCbi(Struct, frozen=True):
    order: OrderState
    market: Market
    excluded: bool


def standings(state: State, users: Iterable[str] | None = None) -> list[Standing]:
    """Of those named that the engine has, or else of everyone. By firm, and then by name."""
    traders = (
        state.traders.values() if users is None else [state.traders[each] for each in users if each in state.traders]
    )
    ordered = sorted(traders, key=lambda trader: (trader.member.id, trader.id))
    return [Standing(trader.user, trader.reputation.copy(), state.settings, state.ledger.now) for trader in ordered]


def indication_count(state: State, user: str) -> int:
    return len(_indications(state.traders[user]))


def live_cbis(state: State, user: str) -> list[LiveCbi]:
    cbis = [order for order in _indications(state.traders[user]) if order.kind is OrderKind.CBI]
    return [_live(order) for order in cbis[:MOST_CBIS_LISTED]]


def cbi(state: State, order_id: int, excluding: bool) -> LiveCbi | Refusal:
    order = cbi_to_change(state, order_id, excluding)
    return order if isinstance(order, Refusal) else _live(order)


def _indications(trader: Trader) -> list[UnlitOrder]:
    return [order for order in trader.orders.values() if isinstance(order, UnlitOrder) and order.indication]


def _live(order: UnlitOrder) -> LiveCbi:
    return LiveCbi(order.state(), order.listing.market, order.excluded)

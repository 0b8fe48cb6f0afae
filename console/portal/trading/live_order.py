"""One of the viewer's live orders, as the engine has it now."""

from console.actions.definition import Impossible
from console.operations.listed import ticks_of_listed
from console.portal.viewer import Viewer
from console.presentation import figures
from engine.messages.events import OrderState
from venue import client
from venue.queries.own_orders import live_order


def find_live(viewer: Viewer, order_id: object) -> OrderState | None:
    """`order_id` may be whatever was typed."""
    text = str(order_id)
    if not (text.isascii() and text.isdecimal() and len(text) < 20):
        return None
    return client.current().ask(live_order, list(viewer.own_comp_ids().values_list("id", flat=True)), int(text))


def own_live(viewer: Viewer, order_id: object) -> OrderState:
    if (order := find_live(viewer, order_id)) is None:
        raise Impossible("You have no live order with that ID. It may have traded, expired or been cancelled.")
    return order


def places_in(viewer: Viewer, symbol: str) -> int:
    return figures.places_of(ticks_of_listed([(viewer.market, symbol)]).get((viewer.market, symbol), 0))

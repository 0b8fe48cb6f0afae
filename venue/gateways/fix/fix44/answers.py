"""The refusal of an order or of a change to one, and the Order Mass Cancel Report (FIX44 4.8, 4.9)."""

from collections.abc import Sequence

from engine.ids import order_code
from engine.messages.events import AmendOrCancelRefused
from engine.messages.vocabulary import OrderStatus
from engine.order import Order
from venue.gateways.fix.fix44 import codes, layouts
from venue.gateways.fix.fix44.execution_report import AVERAGE_PRICE
from venue.gateways.fix.fix44.reading import Declined
from venue.gateways.fix.fix44.register import REFUSED, Fate
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.fix44.transport import return_route
from venue.gateways.fix.trading.codes import STATUSES, status
from venue.gateways.fix.values import Pair, format_whole_seconds

MASS_CANCEL_NOT_SUPPORTED, MASS_CANCEL_OTHER = 0, 99


def order_rejection(request: Message, declined: Declined, answer_id: str, at: int) -> list[Pair]:
    """It repeats what names the order, and not its terms, since those may be what is wrong."""
    return [
        *return_route(request),
        *((37, codes.NO_ORDER), (17, answer_id), (150, "8"), (39, "8")),
        *((103, declined.reason.value), (58, declined.text), (55, request.get(55, "[N/A]"))),
        *((tag, request.get(tag)) for tag in (11, 1, 48, 22, 15, 54, 38)),
        *((151, 0), (14, 0), (6, AVERAGE_PRICE), (60, format_whole_seconds(at))),
    ]


def change_declined(
    request: Message, order: Order | Fate | None, reason: codes.CancelReject, text: str, at: int
) -> list[Pair]:
    """`order` is live, or is how it ended, or is not known."""
    names = request[11], request[41]
    amendment = request.type == layouts.AMEND_REQUEST.type
    return [*return_route(request), *_cancel_reject(names, amendment, order or REFUSED, reason, text, at)]


def change_refused(refused: AmendOrCancelRefused, order: Order | None, route: Sequence[Pair]) -> list[Pair]:
    """By the engine."""
    names = refused.client_order_id, refused.original_client_order_id or codes.NO_ORDER
    reason = codes.CANCEL_REJECTS.get(refused.code, codes.CancelReject.EXCHANGE_OPTION)
    ended = Fate(refused.status or OrderStatus.REJECTED, refused.order_id)
    return [*route, *_cancel_reject(names, refused.amendment, order or ended, reason, refused.reason, refused.at)]


def left_by_mass_cancel(request: Message, order: Order, at: int) -> list[Pair]:
    names, reason = (request[11], order.client_order_id), codes.CancelReject.LEFT_BY_MASS_CANCEL
    text = "The order is already ending, or a mass cancel cannot reach it"
    return [*return_route(request), *_cancel_reject(names, False, order, reason, text, at)]


def _cancel_reject(
    names: tuple[str, str], amendment: bool, order: Order | Fate, reason: codes.CancelReject, text: str, at: int
) -> list[Pair]:
    about: list[Pair]
    if isinstance(order, Order):
        about = [(37, order_code(order.id)), (39, status(order.state())), (1, order.booking.account)]
    else:
        code = codes.NO_ORDER if order.order_id is None else order_code(order.order_id)
        about = [(37, code), (39, STATUSES[order.status])]
    why: list[Pair] = [(434, 2 if amendment else 1), (102, reason.value), (58, text)]
    return [(11, names[0]), (41, names[1]), *about, *why, (60, format_whole_seconds(at))]


def mass_cancel_report(request: Message, answer_id: str, at: int, refusal: tuple[int, str] | None = None) -> list[Pair]:
    outcome: list[Pair] = [(531, 7)] if refusal is None else [(531, 0), (532, refusal[0]), (58, refusal[1])]
    about: list[Pair] = [(11, request[11]), (37, answer_id), (530, request[530]), (54, request.get(54))]
    return [*return_route(request), *about, *outcome, (60, format_whole_seconds(at))]

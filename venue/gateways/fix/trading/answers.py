"""Order Cancel Reject and Order Mass Cancel Report."""

from engine.ids import order_code
from engine.messages.codes import Refusal
from engine.messages.commands import AmendOrder, CancelOrder
from engine.messages.events import AmendOrCancelRefused, MassCancelled
from engine.messages.vocabulary import OrderStatus
from engine.order import Order
from engine.state import State
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading import codes
from venue.gateways.fix.values import write


def cancel_reject(refused: AmendOrCancelRefused, state: State) -> str:
    order_id, trader = refused.order_id, state.traders.get(refused.user)
    live = None if trader is None or order_id is None else trader.orders.get(order_id)
    status = codes.STATUSES[refused.status or OrderStatus.REJECTED] if live is None else codes.status(live.state())
    return write(
        [
            (11, refused.client_order_id or "NONE"),
            (41, refused.original_client_order_id),
            (37, "NONE" if order_id is None else order_code(order_id)),
            (39, status),
            (434, "2" if refused.amendment else "1"),
            (102, refused.code.value),
            (58, refused.reason),
        ]
    )


def as_refused(
    request: AmendOrder | CancelOrder, refusal: Refusal, order: Order | None, at: int
) -> AmendOrCancelRefused:
    """What the engine would have said, for a request that the gateway declined. It is never journalled."""
    return AmendOrCancelRefused(
        at=at,
        partition=0,
        sequence=0,
        user=request.user,
        client_order_id=request.client_order_id,
        order_id=None if order is None else order.id,
        code=refusal.code,
        reason=refusal.reason,
        amendment=isinstance(request, AmendOrder),
        status=None if order is None else order.status,
        original_client_order_id=request.original_client_order_id if order is None else order.client_order_id,
    )


def mass_cancel_report(request: Fields, done: MassCancelled) -> str:
    """It gives no count, which would tell a nominated broker of its clients' indications."""
    return _mass_cancel_answer(request, request[530], done.at, done.partition, done.sequence)


def mass_cancel_rejection(request: Fields, refusal: Refusal, at: int) -> str:
    answer = _mass_cancel_answer(request, "0", at, 0, int(request[34]))
    return answer + write([(532, refusal.code.value)])


def _mass_cancel_answer(request: Fields, response: str, at: int, partition: int, number: int) -> str:
    report_id = f"{at}-{partition}-{number}"
    return write([(1369, report_id), (11, request[11]), (530, request[530]), (531, response), (1180, partition)])

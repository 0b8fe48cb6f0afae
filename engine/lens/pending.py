"""A parent with children out may yet be filled, so its cancellation, expiry or amendment waits for them."""

from msgspec.structs import replace

from engine.ledger import Ledger
from engine.lens.parent import Parent
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder
from engine.messages.vocabulary import ExpiryCause


def check_not_ending(parent: Parent) -> Refusal | None:
    if not parent.is_ending():
        return None
    end = "expire" if parent.cancellation is None else "be cancelled"
    return Refusal(Code.REQUEST_PENDING, f"The order is already to {end} when its providers have answered")


def check_nothing_pending(parent: Parent) -> Refusal | None:
    if parent.amendment is None:
        return check_not_ending(parent)
    return Refusal(Code.REQUEST_PENDING, "The order is already to be amended when its providers have answered")


def amend_later(parent: Parent, request: AmendOrder, ledger: Ledger) -> None:
    parent.amendment = replace(request, order_id=parent.id)
    ledger.defer_amendment(parent, request.client_order_id)


def cancel_later(parent: Parent, request_client_order_id: str, ledger: Ledger) -> None:
    if not parent.is_ending():
        drop_amendment(parent, Refusal(Code.NOT_AMENDABLE, "The order is being cancelled"), ledger)
        parent.cancellation = request_client_order_id
        ledger.defer_cancellation(parent, request_client_order_id)


def expire_later(parent: Parent, cause: ExpiryCause, ledger: Ledger) -> None:
    if not parent.is_ending():
        drop_amendment(parent, Refusal(Code.NOT_AMENDABLE, "The order is expiring"), ledger)
        parent.expiry = cause


def drop_amendment(parent: Parent, refusal: Refusal, ledger: Ledger) -> None:
    request, parent.amendment = parent.amendment, None
    if request is not None:
        ledger.refuse_request(parent.trader.id, request.client_order_id, "", parent, refusal, True)

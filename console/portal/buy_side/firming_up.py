"""Answering an OSR by hand."""

from itertools import count

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field
from console.portal.buy_side.comp_ids import own_names
from console.portal.forms import FirmForm
from console.portal.trading import sending
from console.portal.trading.fields import shares
from console.portal.viewer import Viewer
from console.presentation import figures
from engine.messages.commands import NewOrder
from venue import client, firm_ups
from venue.queries.indications import OpenRequest, open_requests
from venue.records.models import AuditEntry


class FirmUpForm(FirmForm):
    order_id = id_field(label="Indication's order ID")
    quantity = shares("Quantity", least=1, unsaid="All", required=False)


def awaiting(viewer: Viewer) -> list[OpenRequest]:
    """From the engine, since the records may trail it."""
    return client.current().ask(open_requests, viewer.market, own_names(viewer), client.now())


def _order(fields: Fields) -> NewOrder:
    asked = next(
        (each for each in awaiting(fields["viewer"]) if each.request.indication_id == fields["order_id"]), None
    )
    if asked is None:
        raise Impossible("No such request is waiting for you. It has been firmed up already, or its time is over.")
    whole = asked.request.terms.quantity
    quantity = fields["quantity"] or whole
    if not asked.least <= quantity <= whole:
        raise Impossible(f"Firm up from {asked.least:,} shares, the least that qualifies, to the {whole:,} indicated.")
    return firm_ups.qualifying_order(asked.request, quantity, client.current().ask(lambda state: state.settings))


def _in_words(order: NewOrder) -> str:
    until = figures.clock(order.expire_at or 0)
    return f"{order.side} {order.quantity:,} {order.symbol} at the midpoint, until {until}"


def _preview(fields: Fields) -> Preview:
    return Preview(f"A firm order to {_in_words(_order(fields))}", ["You cannot cancel or amend it."])


def _next_request_id(indication_id: int) -> str:
    """A firm-up that the engine rejected has used its ID up, and may be tried again."""
    rejected = AuditEntry.objects.filter(batch__isnull=False).exclude(refusal="")
    ids = (firm_ups.request_id(indication_id, rejections) for rejections in count())
    return next(each for each in ids if not rejected.filter(request_id=each).exists())


def _perform(deed: Deed) -> Outcome:
    order = _order(deed.fields)
    sending.send_as(deed.who, _next_request_id(deed.fields["order_id"]), FIRM_UP.name, order)
    return Outcome(f"Firmed up: {_in_words(order)}.")


FIRM_UP = Action(
    name="firm-up",
    title="Firm up",
    right=Right.TRADE,
    form=FirmUpForm,
    preview=_preview,
    perform=_perform,
    home="portal-blocks",
    in_engine=True,
    needs_reason=False,
)

"""Which events of the FIX 4.4 gateway and of TQ-LENS are worth an alert. Each folds by its CompID or provider."""

from collections.abc import Iterator

from engine.messages.earlier_events import ChildChanged, ChildStatus, ExecutionDisputed, ProviderFault
from engine.prices import format_decimal
from venue.alerts.findings import Finding, Links, over
from venue.alerts.models import Kind


def of_dispute(dispute: ExecutionDisputed) -> Finding:
    """The IDs are as the member wrote them, so nothing links to them."""
    trade = f"execution {dispute.execution} on order {dispute.order}" + (dispute.symbol and f" in {dispute.symbol}")
    text = f"{dispute.user} does not know {trade}: {dispute.reason}"
    return Finding(Kind.DISPUTED_TRADE, dispute.user, dispute.at, text, Links(firm=dispute.firm, user=dispute.user))


def of_fault(fault: ProviderFault) -> Finding:
    fill = fault.quantity and f"{fault.quantity:,} at {format_decimal(fault.price, grouped=True)}"
    named = (fault.child_id and f"child {fault.child_id}", fault.execution and f"execution {fault.execution}", fill)
    about = ", ".join(each for each in named if each)
    text = f"Nothing was booked{about and f' for {about}'}: {fault.reason}"
    return Finding(Kind.PROVIDER_FAULT, fault.provider, fault.at, text)


def of_child(change: ChildChanged, in_doubt: dict[str, set[int]]) -> Iterator[Finding]:
    """Keeps `in_doubt`, by provider, up to date. A provider's alert is over when its last child is settled."""
    child = change.child
    children = in_doubt.setdefault(child.provider, set())
    if child.status is ChildStatus.IN_DOUBT:
        if child.child_id not in children:
            children.add(child.child_id)
            reserved = f"{child.quantity - child.filled:,} {child.symbol}"
            text = f"{reserved} stay reserved until child {child.child_id} is settled: {child.note}"
            links = Links(str(child.market), child.symbol, child.firm, child.user, order_id=child.parent_id)
            yield Finding(Kind.CHILD_IN_DOUBT, child.provider, change.at, text, links)
    elif child.child_id in children:
        children.remove(child.child_id)
        if not children:
            settler = change.by.who if change.by else "the provider"
            yield over(Kind.CHILD_IN_DOUBT, child.provider, change.at, f"The last was settled by {settler}")

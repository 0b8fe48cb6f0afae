"""Where an audit entry's subject leads. It is a link only where there is a page to go to."""

from collections.abc import Sequence

from django.urls import reverse

from console.actions.models import Request
from console.operations.finding.audit_filter import whole_request
from console.operations.listed import ticks_of_listed
from engine.ids import parse_trade_id
from venue.connections.models import Connection
from venue.lens.models import Provider
from venue.members.models import Firm, TradingUser
from venue.records.audit_rows import SETTLE_CHILD
from venue.records.models import AuditEntry, Order, Trade

_ABOUT_PEOPLE = ("sign in", "lock out")  # whose name may happen to be a member's
_ABOUT_SESSIONS = ("connection", "session", "lock CompID", "gateway password", "numbers", "counts", "message log")


def subject_urls(entries: Sequence[AuditEntry]) -> list[str]:
    listed = ticks_of_listed((entry.market, entry.symbol) for entry in entries if entry.symbol)
    names = {_first_word(entry) for entry in entries}
    firms = dict(TradingUser.objects.filter(id__in=names).values_list("id", "firm_id"))
    firms |= dict(Firm.objects.filter(id__in=names).values_list("id", "id"))
    connected = set(Connection.objects.filter(id__in=names).values_list("id", flat=True))
    requests = Request.objects.filter(request_id__in={whole_request(entry.request_id) for entry in entries})
    outcomes = dict(requests.values_list("request_id", "url"))
    ids = {parse_trade_id(entry.subject) or 0 for entry in entries}
    trades, orders = (set(model.objects.filter(id__in=ids).values_list("id", flat=True)) for model in (Trade, Order))
    providers = set(Provider.objects.filter(id__in=names).values_list("id", flat=True))

    def url(entry: AuditEntry) -> str:
        number = parse_trade_id(entry.subject)
        if (entry.market, entry.symbol) in listed:
            return reverse("instrument", args=[entry.market, entry.symbol])
        if entry.action == "cancel trade":
            return reverse("trade", args=[number]) if number in trades else ""
        if entry.action == "cancel order":
            return reverse("order", args=[number]) if number in orders else ""
        if entry.action == SETTLE_CHILD:
            return f"{reverse('lens-children')}?order_id={number}"
        if entry.action.endswith(("provider group", "named strategy")):
            return reverse("lens")
        if entry.subject in providers and "provider" in entry.action:
            return reverse("lens-provider", args=[entry.subject])
        if entry.subject in connected and entry.action.endswith(_ABOUT_SESSIONS):
            return reverse("session", args=[entry.subject])
        if _first_word(entry) in firms and entry.action not in _ABOUT_PEOPLE:
            return reverse("member", args=[firms[_first_word(entry)]])
        if isinstance(entry.after, dict) and "request" in entry.after:
            return reverse("approvals")
        return outcomes.get(whole_request(entry.request_id), "")

    return [url(entry) for entry in entries]


def _first_word(entry: AuditEntry) -> str:
    return entry.subject.partition(" ")[0]

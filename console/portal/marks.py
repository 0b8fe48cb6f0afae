"""What the database says about one firm's set-up, for its `firm` topic."""

from django.utils.crypto import salted_hmac

from console.actions.models import Request
from console.presentation.figures import Shown
from engine.messages.vocabulary import Access
from venue import client
from venue.connections.models import Connection
from venue.gateways import control
from venue.members.models import Firm, Node, TradingUser
from venue.records.audit import history_of


def opaque(*values: object) -> str:
    """A mark that changes with the values. Keys and serials count other firms' doings too, so they are not shown."""
    return salted_hmac("mark", repr(values), algorithm="sha256").hexdigest()[:12]


def firm_marks(firm: str, live_serial: int) -> Shown:
    newest = history_of(firm).values_list("pk", flat=True).first()
    waiting = Request.objects.filter(firm=firm, state=Request.State.WAITING).count()
    return {
        "set_up_mark": opaque(newest, waiting, is_pending(firm, live_serial)),
        "sessions_mark": opaque(_logged_on(firm)),
        "requests": f"{waiting:,} with operations" if waiting else "",
    }


def _logged_on(firm: str) -> list[str]:
    """Less the buy-side clients, since their broker has this topic."""
    own = Connection.objects.filter(firm=firm).exclude(user__access=Access.NOMINATED).values_list("id", flat=True)
    return sorted(client.current().gateways(control.logged_on).intersection(own))


def is_pending(firm: str, live_serial: int) -> bool:
    """Whether the engine has yet to take one of the firm's changes."""
    rows = (Firm.objects.filter(pk=firm), Node.objects.filter(firm=firm), TradingUser.objects.filter(firm=firm))
    return any(each.filter(serial__gt=live_serial).exists() for each in rows)

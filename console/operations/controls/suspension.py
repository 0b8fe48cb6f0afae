"""Suspending and restoring a firm or one of its users."""

from functools import partial

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.engine import send
from console.operations.controls.orders import cancelled_by_operations
from console.presentation.cancellations import AT_PROVIDERS, waiting_for_providers
from console.presentation.figures import clock, several
from engine.messages.commands import Suspend
from venue import client
from venue.queries import members


class MemberForm(forms.Form):
    firm = forms.CharField(max_length=128)
    user = forms.CharField(required=False, max_length=128, help_text="Leave empty for the whole firm")


def _name(fields: Fields) -> str:
    return f"User {fields['user']} of {fields['firm']}" if fields["user"] else f"Firm {fields['firm']}"


def _find(fields: Fields, suspending: bool) -> tuple[members.FirmStanding, list[members.UserStanding]]:
    firm = client.current().ask(members.firm, fields["firm"])
    if firm is None:
        raise Impossible(f"There is no firm {fields['firm']}.")
    users = [user for user in firm.users if fields["user"] in ("", user.id)]
    if fields["user"] and not users:
        raise Impossible(f"{firm.id} has no user {fields['user']}.")
    if (users[0].suspended if fields["user"] else firm.suspended) == suspending:
        raise Impossible(f"{_name(fields)} is {'already' if suspending else 'not'} suspended.")
    return firm, users


def _preview_suspension(fields: Fields) -> Preview:
    _, users = _find(fields, suspending=True)
    orders = several(sum(user.live_orders for user in users), "live order")
    effects = [
        f"Stops {several(len(users), 'user')}, and cancels {orders} in every book.",
        "New orders are rejected until you restore it, overnight if need be. Trades already made stand.",
    ]
    if client.current().ask(members.has_parents, [user.id for user in users]):
        effects.append(AT_PROVIDERS)
    return Preview(_name(fields), effects)


def _preview_restoration(fields: Fields) -> Preview:
    firm, users = _find(fields, suspending=False)
    if fields["user"]:
        effects = [f"{firm.id} itself is suspended, so this user still cannot trade."] if firm.suspended else []
    else:
        effects = [f"{user.id} stays suspended by name." for user in users if user.suspended]
    killed = ([firm.id] if firm.killed else []) + [user.id for user in users if user.killed]
    effects += [f"{name}'s kill switch stays engaged until the firm releases it." for name in killed]
    return Preview(_name(fields), [*effects, "The suspension ends at once. Cancelled orders do not come back."])


def _perform(deed: Deed, suspended: bool) -> Outcome:
    events = send(deed, lambda by: Suspend(by, deed.fields["firm"], deed.fields["user"], suspended))
    said = f"{_name(deed.fields)} {'suspended' if suspended else 'restored'} at {clock(events[-1].at)} London time."
    cancelled = [f"{several(cancelled_by_operations(events), 'order')} cancelled.", *waiting_for_providers(events)]
    return Outcome(" ".join([said, *cancelled]) if suspended else said)


SUSPEND = Action(
    name="suspend",
    title="Suspend a firm or user",
    right=Right.CONTROL,
    form=MemberForm,
    preview=_preview_suspension,
    perform=partial(_perform, suspended=True),
    home="members",
    button="Suspend",
    in_engine=True,
    drastic=True,
)
RESTORE = Action(
    name="restore",
    title="Restore a firm or user",
    right=Right.CONTROL,
    form=MemberForm,
    preview=_preview_restoration,
    perform=partial(_perform, suspended=False),
    home="members",
    button="Restore",
    in_engine=True,
)

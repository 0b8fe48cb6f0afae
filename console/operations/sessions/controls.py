"""What the desk does to a session: ending it, locking it, and resetting what it has counted."""

from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.operations.sessions.reading import Session, session_in
from venue import client
from venue.connections import changes
from venue.connections.models import Connection, Lock
from venue.gateways import control
from venue.gateways.running import Gateways


class SessionForm(forms.Form):
    comp_id = forms.CharField(label="CompID", max_length=25, widget=forms.HiddenInput)


def session_named(fields: Any) -> Session:
    if (found := session_in(Connection.objects.all(), str(fields.get("comp_id", "")))) is None:
        raise Impossible("No gateway has that CompID.")
    return found


def subject_of(session: Session) -> str:
    return f"{session.row.id} of {session.owner}, on {session.gateway}"


def if_ended(session: Session) -> list[str]:
    """What follows when the venue ends its session."""
    row = session.row
    if not session.status.online:
        return []
    effects = [f"Its session from {session.status.address} ends at once, with a Logout."]
    if session.status.cancel_on_disconnect:
        effects.append("It has cancel on disconnect, so its live orders expire, but for those marked to stay.")
    elif row.user is not None:
        effects.append("Its live orders stay, since it does not have cancel on disconnect.")
    elif row.monitors:
        effects.append("Unless it or another like it is back in time, the clients that it watches over are stopped.")
    return effects


def _preview_disconnection(fields: Fields) -> Preview:
    session = session_named(fields)
    if not session.status.online:
        raise Impossible(f"{session.row.id} is not logged on.")
    return Preview(subject_of(session), [*if_ended(session), "It may log on again at once. To keep it out, lock it."])


def _preview_lock(fields: Fields) -> Preview:
    session = session_named(fields)
    if session.row.lock == Lock.OPERATIONS:
        raise Impossible(f"{session.row.id} is already locked.")
    effects = [*if_ended(session), "Its logons are refused until you unlock it."]
    if session.row.user is not None:
        effects.append("The portal can still enter its orders. To stop those too, suspend it.")
    return Preview(subject_of(session), effects)


def _lock(deed: Deed) -> Outcome:
    changes.lock(deed.actor, deed.fields["comp_id"])
    return Outcome(f"{deed.fields['comp_id']} is locked.")


def _preview_unlock(fields: Fields) -> Preview:
    session = session_named(fields)
    if not (session.row.lock or session.dormant):
        raise Impossible(f"{session.row.id} is neither locked nor dormant.")
    effects = [f"{session.why_locked}. Once unlocked, it may log on at once."]
    if session.needs_password and (session.password is None or session.password.expired):
        effects.append("It also needs a new password.")
    return Preview(subject_of(session), effects)


def _unlock(deed: Deed) -> Outcome:
    changes.unlock(deed.actor, deed.fields["comp_id"])
    return Outcome(f"{deed.fields['comp_id']} is unlocked.")


def _preview_sequence_reset(fields: Fields) -> Preview:
    session = session_named(fields)
    if not session.has_sequence_numbers:
        raise Impossible(f"A {session.gateway} session has no sequence numbers of its own to reset.")
    if session.status.online:
        raise Impossible(f"{session.row.id} is logged on. Disconnect or lock it first.")
    effects = [
        "Both sides start again from 1 at its next logon, so the member must reset its own numbers too.",
        "What has been sent to it can no longer be resent. What is waiting for it still arrives.",
    ]
    return Preview(subject_of(session), effects)


def _preview_count_reset(fields: Fields) -> Preview:
    session = session_named(fields)
    if not session.has_request_counts:
        raise Impossible(f"A {session.gateway} session has no daily limit on requests.")
    return Preview(subject_of(session), ["It gets the whole of each daily limit on requests again, at once."])


def _tell_gateway(
    work: Callable[[Gateways, str], Coroutine[Any, Any, None]], action: str, said: str
) -> Callable[[Deed], Outcome]:
    def perform(deed: Deed) -> Outcome:
        row = session_named(deed.fields).row
        changes.record_standing(deed.actor, action, row)  # first, since only this can be undone
        client.current().gateways(work, row.id)
        return Outcome(said.format(row.id))

    return perform


_action = partial(Action, right=Right.CONTROL, form=SessionForm, home="sessions")

ACTIONS = [
    _action(
        name="disconnect-session",
        title="Disconnect a session",
        preview=_preview_disconnection,
        perform=_tell_gateway(control.disconnect, "disconnect session", "{} is disconnected."),
        button="Disconnect",
        drastic=True,
    ),
    _action(
        name="lock-comp-id", title="Lock a CompID", preview=_preview_lock, perform=_lock, button="Lock", drastic=True
    ),
    _action(name="unlock-comp-id", title="Unlock a CompID", preview=_preview_unlock, perform=_unlock, button="Unlock"),
    _action(
        name="reset-sequence-numbers",
        title="Reset sequence numbers",
        preview=_preview_sequence_reset,
        perform=_tell_gateway(
            control.reset_sequence_numbers, "reset sequence numbers", "The sequence numbers of {} start again from 1."
        ),
        button="Reset",
        drastic=True,
    ),
    _action(
        name="reset-request-counts",
        title="Reset request counts",
        preview=_preview_count_reset,
        perform=_tell_gateway(control.reset_request_counts, "reset request counts", "The request counts of {} are 0."),
        button="Reset",
    ),
]

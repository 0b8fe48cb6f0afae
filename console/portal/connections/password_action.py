"""A new gateway password, shown once."""

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import parts
from venue.connections import changes, passwords
from venue.connections.models import Connection
from venue.gateways.permit import Kind


def _preview(fields: Fields) -> Preview:
    user = parts.comp_id_in(fields)
    if not fields["viewer"].own_comp_ids().filter(pk=user.id).exists():
        raise Impossible("A buy-side client's password is its own. It gets one from market operations.")
    effects = [
        "The new password is shown once, and the venue keeps only its hash.",
        f"It is to be changed at the first logon, and expires after {passwords.LIFETIME.days} days.",
    ]
    if Connection.objects.filter(user=user, password__isnull=False).exists():
        effects.insert(0, "The present password stops working at once.")
    return Preview(user.id, effects)


def _reset(deed: Deed) -> Outcome:
    user = parts.comp_id_in(deed.fields)
    if (connection := Connection.objects.filter(user=user).first()) is None:
        connection = Connection(id=user.id, gateway=Kind.NATIVE, firm=user.firm, user=user)
        changes.add_connection(deed.actor, connection)
    return Outcome(f"{user.id} has a new gateway password.", secret=passwords.issue(deed.actor, connection))


RESET_PASSWORD = parts.own_right(
    name="reset-gateway-password",
    title="New gateway password",
    form=parts.CompIdForm,
    preview=_preview,
    perform=_reset,
    button="Make a password",
)

"""A new gateway password, shown once."""

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import parts
from venue.members import passwords


def _preview(fields: Fields) -> Preview:
    user = parts.comp_id_in(fields)
    if not fields["viewer"].own_comp_ids().filter(pk=user.id).exists():
        raise Impossible("A buy-side client's password is its own. It gets one from market operations.")
    effects = [
        "The new password is shown once, and the venue keeps only its hash.",
        f"It is to be changed at the first logon, and expires after {passwords.LIFETIME.days} days.",
    ]
    if hasattr(user, "password"):
        effects.insert(0, "The present password stops working at once.")
    return Preview(user.id, effects)


def _reset(deed: Deed) -> Outcome:
    user = parts.comp_id_in(deed.fields)
    return Outcome(f"{user.id} has a new gateway password.", secret=passwords.issue(deed.actor, user))


RESET_PASSWORD = parts.own_right(
    name="reset-gateway-password",
    title="New gateway password",
    form=parts.CompIdForm,
    preview=_preview,
    perform=_reset,
    button="Make a password",
)

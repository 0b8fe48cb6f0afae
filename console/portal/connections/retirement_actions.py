"""Taking a CompID out of use, and back into it."""

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import parts
from console.portal.connections.comp_id_actions import MOST_COMP_IDS, may_trade
from console.portal.connections.permissions import held_in_words
from console.presentation.figures import several
from venue import client
from venue.members import changes
from venue.queries import members


def _preview_retirement(fields: Fields) -> Preview:
    viewer, user = fields["viewer"], parts.comp_id_in(fields)
    effects = [
        "Its new orders are rejected at once. It leaves its gateway, and its password stops working.",
        "Its name, trades and settings are kept. Bringing it back needs the venue's consent.",
    ]
    if viewer.own_comp_ids().filter(pk=user.id).exists():
        firm = client.current().ask(members.firm, viewer.firm)
        if live := sum(each.live_orders for each in (firm.users if firm else []) if each.id == user.id):
            raise Impossible(f"{user.id} has {several(live, 'live order')}. Cancel first, then retire it.")
    else:  # a refusal would tell the broker that its client has orders
        effects.append("Any live orders stay until the client cancels them or the book closes.")
    return Preview(user.id, effects)


def _retire(deed: Deed) -> Outcome:
    changes.set_retired(deed.actor, parts.comp_id_in(deed.fields), True)
    return Outcome(f"{deed.fields['comp_id']} is retired.")


def _preview_return(fields: Fields) -> Preview:
    user = parts.comp_id_in(fields, retired=True)
    parts.check_room(fields["viewer"].comp_ids().filter(retired=False).count(), MOST_COMP_IDS, "CompIDs a firm")
    effects = [may_trade(user), f"It comes back with {held_in_words(user)}."]
    return Preview(user.id, [*effects, "It keeps its other settings, and needs a gateway and a new password."])


def _bring_back(deed: Deed) -> Outcome:
    changes.set_retired(deed.actor, parts.comp_id_in(deed.fields, retired=True), False)
    return Outcome(f"{deed.fields['comp_id']} is back in use.")


ACTIONS = [
    parts.own_right(
        name="retire-comp-id",
        title="Retire a CompID",
        form=parts.CompIdForm,
        preview=_preview_retirement,
        perform=_retire,
        button="Retire",
        drastic=True,
    ),
    parts.by_consent(
        name="bring-back-comp-id",
        title="Bring back a CompID",
        form=parts.CompIdForm,
        preview=_preview_return,
        perform=_bring_back,
    ),
]

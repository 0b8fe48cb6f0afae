"""Excluding a user or a single CBI from Block Discovery, and letting it back."""

from functools import partial

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.engine import send
from console.actions.fields import id_field
from console.operations.reputation.parts import UserForm, find, margin, name_of
from console.presentation.figures import clock, several
from engine.messages.codes import Refusal
from engine.messages.commands import Exclude, ExcludeCbi, Reinstate
from venue import client
from venue.queries import reputation as queries


class CbiForm(forms.Form):
    order_id = id_field(label="The CBI's order ID")


def _indications(comp_id: str) -> str:
    return several(client.current().ask(queries.indication_count, comp_id), "live indication")


def _preview_exclusion(fields: Fields) -> Preview:
    standing = find(fields["comp_id"])
    if standing.reputation.excluded:
        raise Impossible(f"{standing.user.id} is already excluded from Block Discovery.")
    effects = [
        f"Stops {_indications(standing.user.id)} from matching. New BIs and CBIs are rejected.",
        "Its orders and BDNs are not affected, and an OSR that is already open is still scored.",
        "It lasts until someone reinstates the user, which starts a new scoring history.",
    ]
    return Preview(name_of(standing), effects)


def _preview_reinstatement(fields: Fields) -> Preview:
    standing = find(fields["comp_id"])
    reputation, threshold = standing.reputation, standing.user.score_threshold
    if not reputation.excluded:
        raise Impossible(f"{standing.user.id} is not excluded from Block Discovery.")
    before = reputation.composite
    reputation.start_afresh()
    effects = [
        f"Lets it send indications again, and puts {_indications(standing.user.id)} back into matching.",
        f"Its score, now {before}, starts a new history at {reputation.composite}. The old events stay on record.",
        f"Its threshold stays at {threshold}. {margin(reputation, threshold, standing.settings)}.",
    ]
    return Preview(name_of(standing), effects)


def _exclude(deed: Deed) -> Outcome:
    events = send(deed, lambda by: Exclude(by, deed.fields["comp_id"]))
    return Outcome(f"{deed.fields['comp_id']} excluded from Block Discovery at {clock(events[-1].at)} London time.")


def _reinstate(deed: Deed) -> Outcome:
    events = send(deed, lambda by: Reinstate(by, deed.fields["comp_id"]))
    return Outcome(f"{deed.fields['comp_id']} reinstated at {clock(events[-1].at)} London time, with a score of 100.")


def _preview_cbi(fields: Fields, excluding: bool) -> Preview:
    """It leaves out the CBI's terms, since a look at those is logged."""
    cbi = client.current().ask(queries.cbi, fields["order_id"], excluding)
    if isinstance(cbi, Refusal):
        raise Impossible(f"{cbi.reason}.")
    owner = find(cbi.order.terms.user)
    if excluding:
        effects = [
            "It matches nothing and gets no OSR until it is readmitted. Its owner can cancel it, but not amend it.",
            "Its owner is told on the Scores screen, and can still send other CBIs.",
        ]
    elif owner.reputation.excluded:
        effects = [f"{owner.user.id} is itself excluded, so the CBI matches nothing until that user is reinstated."]
    else:
        effects = ["It matches again at once, from its old place in the queue, and may get an OSR straight away."]
    return Preview(f"CBI {cbi.order.order_id} of {owner.user.id}", effects)


def _change_cbi(deed: Deed, excluding: bool) -> Outcome:
    events = send(deed, lambda by: ExcludeCbi(by, deed.fields["order_id"], excluding))
    done = "excluded" if excluding else "readmitted"
    return Outcome(f"CBI {deed.fields['order_id']} {done} at {clock(events[-1].at)} London time.")


EXCLUDE_USER = Action(
    name="exclude-user",
    title="Exclude a user from Block Discovery",
    right=Right.CONTROL,
    form=UserForm,
    preview=_preview_exclusion,
    perform=_exclude,
    home="reputation",
    button="Exclude",
    in_engine=True,
    drastic=True,
)
REINSTATE_USER = Action(
    name="reinstate-user",
    title="Reinstate a user in Block Discovery",
    right=Right.CONTROL,
    form=UserForm,
    preview=_preview_reinstatement,
    perform=_reinstate,
    home="reputation",
    button="Reinstate",
    in_engine=True,
)
EXCLUDE_CBI = Action(
    name="exclude-cbi",
    title="Exclude a single CBI",
    right=Right.CONTROL,
    form=CbiForm,
    preview=partial(_preview_cbi, excluding=True),
    perform=partial(_change_cbi, excluding=True),
    home="reputation",
    button="Exclude",
    in_engine=True,
    drastic=True,
)
READMIT_CBI = Action(
    name="readmit-cbi",
    title="Readmit an excluded CBI",
    right=Right.CONTROL,
    form=CbiForm,
    preview=partial(_preview_cbi, excluding=False),
    perform=partial(_change_cbi, excluding=False),
    home="reputation",
    button="Readmit",
    in_engine=True,
)

"""A new member firm, with what it needs for its first order."""

from typing import Any

from django import forms
from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import market_field
from console.portal.connections import access, clearing, names, parts
from engine.messages.definitions import EVERY_GROUP
from engine.messages.vocabulary import Ccp, Market
from venue.members.changes import admit_firm
from venue.members.models import Firm, Node, TradingUser


class AdmissionForm(forms.Form):
    firm = parts.name_field(11, label="Firm ID", help_text="Up to 11 characters. It never changes")
    name = forms.CharField(max_length=100)
    market = market_field(initial=Market.TRQX.value)
    node = parts.name_field(25, label="First node", initial="main")
    ccp = parts.ccp_field(initial=Ccp.LCH.value)
    clearing_member = parts.clearing_member_field()
    account = parts.account_field()
    comp_id = parts.name_field(
        names.LONGEST_COMP_ID, label="First CompID", required=False, help_text="If empty, the firm's ID followed by -1"
    )
    groups = parts.groups_field(initial=[EVERY_GROUP])

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        field = self.fields["groups"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = access.choices(group for market in Market for group in access.groups_of(market))


def _comp_id(fields: Fields) -> str:
    return str(fields["comp_id"] or f"{fields['firm']}-1")


def _preview(fields: Fields) -> Preview:
    firm, market, groups = fields["firm"], fields["market"], access.tidied(fields["groups"])
    if Firm.objects.filter(pk__iexact=firm).exists():
        raise Impossible(f"There is a firm {firm} already.")
    names.check_free(TradingUser, _comp_id(fields))
    if unlisted := sorted(set(groups) - {EVERY_GROUP, *access.groups_of(market)}):
        raise Impossible(f"{market} lists nothing in {access.in_words(unlisted)}.")
    arrangement = clearing.first_arrangement(firm, fields)
    effects = [
        f"Node {fields['node']} may trade {access.in_words(groups)}, and clears at {clearing.describe(arrangement)}.",
        *access.warn_of_gaps(groups, [arrangement], market),
        f"CompID {_comp_id(fields)} can trade at once. The firm's ID and market never change.",
    ]
    return Preview(f"{firm}, {fields['name']}, as a member of {market}", effects)


def _admit(deed: Deed) -> Outcome:
    fields = deed.fields
    _preview(fields)  # again, inside the transaction
    firm = Firm(id=fields["firm"], name=fields["name"], market=fields["market"].value)
    node = Node(firm=firm, name=fields["node"], groups=access.tidied(fields["groups"]))
    arrangement = clearing.first_arrangement(firm.id, fields)
    arrangement.node = node
    admit_firm(deed.actor, firm, [node, arrangement, TradingUser(id=_comp_id(fields), firm=firm, node=node)])
    return Outcome(f"{firm.id} is a member of {firm.market}.", reverse("portal", args=[firm.id]))


ADMIT_FIRM = Action(
    name="admit-firm",
    title="Admit a firm",
    right=Right.CONFIGURE,
    form=AdmissionForm,
    preview=_preview,
    perform=_admit,
    home="members",
    button="Admit",
)

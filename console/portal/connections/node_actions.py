"""New nodes and trader groups (TSD 6.3)."""

from typing import Any

from django import forms

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import access, names, parts
from console.portal.connections.clearing import describe, first_arrangement
from console.portal.forms import FirmForm
from engine.messages.definitions import EVERY_GROUP
from engine.messages.vocabulary import Ccp
from venue.members import changes
from venue.members.models import Node, TraderGroup

MOST_NODES, MOST_TRADER_GROUPS = 20, 100


class NodeForm(FirmForm):
    node = parts.name_field(25, label="Name", help_text="Such as a desk, a branch or a line of business")
    ccp = parts.ccp_field(initial=Ccp.LCH.value, help_text="More can be added afterwards")
    clearing_member = parts.clearing_member_field()
    account = parts.account_field()
    groups = parts.groups_field(initial=[EVERY_GROUP])

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("groups", access.choices(access.groups_of(self.viewer.market)))


class TraderGroupForm(FirmForm):
    trader_group = parts.name_field(names.LONGEST_TRADER_GROUP, label="Name")
    node = forms.ChoiceField()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.offer("node", [(node.name, node.name) for node in parts.nodes_of(self.viewer)])
        self.fields["trader_group"].help_text = names.advice(self.viewer, names.LONGEST_TRADER_GROUP)


def _preview_node(fields: Fields) -> Preview:
    viewer, groups = fields["viewer"], access.tidied(fields["groups"])
    held = Node.objects.filter(firm=viewer.firm)
    if held.filter(name__iexact=fields["node"]).exists():
        raise Impossible(f"{viewer.firm} already has a node of that name.")
    parts.check_room(held.count(), MOST_NODES, "nodes a firm")
    clearing = first_arrangement(viewer.firm, fields)
    effects = [f"It may trade {access.in_words(groups)}.", f"It clears at {describe(clearing)}."]
    return Preview(
        f"Node {fields['node']} of {viewer.firm}", effects + access.warn_of_gaps(groups, [clearing], viewer.market)
    )


def _add_node(deed: Deed) -> Outcome:
    firm = deed.fields["viewer"].firm
    node = Node(firm_id=firm, name=deed.fields["node"], groups=access.tidied(deed.fields["groups"]))
    changes.add_node(deed.actor, node, [first_arrangement(firm, deed.fields)])
    return Outcome(f"{firm} has a new node, {node.name}.")


def _preview_trader_group(fields: Fields) -> Preview:
    viewer, name = fields["viewer"], fields["trader_group"]
    held = TraderGroup.objects.filter(node__firm=viewer.firm)
    names.check_wanted(viewer, name, names.LONGEST_TRADER_GROUP, held)
    parts.check_room(held.count(), MOST_TRADER_GROUPS, "trader groups a firm")
    return Preview(
        f"Trader group {name} on node {fields['node']} of {viewer.firm}",
        ["It is named on the trades of the CompIDs that are put in it."],
    )


def _add_trader_group(deed: Deed) -> Outcome:
    group = TraderGroup(id=deed.fields["trader_group"], node=parts.node_in(deed.fields))
    names.check_free(TraderGroup, group.id)
    changes.add_trader_group(deed.actor, group)
    return Outcome(f"Node {group.node.name} has a new trader group, {group.id}.")


ACTIONS = [
    parts.by_consent(name="add-node", title="Add a node", form=NodeForm, preview=_preview_node, perform=_add_node),
    parts.by_consent(
        name="add-trader-group",
        title="Add a trader group",
        form=TraderGroupForm,
        preview=_preview_trader_group,
        perform=_add_trader_group,
    ),
]

"""Trading access: the instrument groups of a node or of one CompID. More needs consent, and less does not."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django import forms

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import access, parts
from console.portal.forms import FirmForm
from engine.messages.definitions import EVERY_GROUP
from venue.members import changes
from venue.members.models import Node, TradingUser


class GroupsForm(FirmForm):
    node = forms.CharField(max_length=25, required=False, widget=forms.HiddenInput, help_text="Or comp_id")
    comp_id = forms.CharField(label="CompID", max_length=25, required=False, widget=forms.HiddenInput)
    groups = parts.groups_field()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        held = Node.objects.filter(firm=self.viewer.firm).values_list("groups", flat=True)
        held = held.union(self.viewer.comp_ids().order_by().values_list("groups", flat=True))
        # With those that are held, since one may have no instrument any more.
        offered = access.choices([*access.groups_of(self.viewer.market), *(each for some in held for each in some)])
        if not self.is_bound:
            with suppress(Impossible):
                groups = _holder(self.initial).groups
                offered = [choice for choice in offered if self.applies(choice[0], groups)]
        self.offer("groups", offered)

    def applies(self, group: str, held: list[str]) -> bool:
        return not access.permits(held, group)


class GivingUpForm(GroupsForm):
    def applies(self, group: str, held: list[str]) -> bool:
        return group == EVERY_GROUP or access.permits(held, group)


def _holder(fields: Mapping[str, Any]) -> Node | TradingUser:
    if bool(fields.get("node")) == bool(fields.get("comp_id")):
        raise Impossible("Name either a node or a CompID.")
    return parts.node_in(fields) if fields.get("node") else parts.comp_id_in(fields)


def _name(holder: Node | TradingUser) -> str:
    return f"Node {holder.name} of {holder.firm_id}" if isinstance(holder, Node) else holder.id


def _widened(fields: Fields) -> Node | TradingUser:
    holder = _holder(fields)
    if all(access.permits(holder.groups, each) for each in fields["groups"]):
        raise Impossible(f"{_name(holder)} has that access already.")
    holder.groups = access.tidied([*holder.groups, *fields["groups"]])
    return holder


def _narrowed(fields: Fields) -> Node | TradingUser:
    holder, unwanted = _holder(fields), fields["groups"]
    if not any(access.permits(holder.groups, each) or (each == EVERY_GROUP and holder.groups) for each in unwanted):
        raise Impossible(f"{_name(holder)} does not have that access.")
    held = access.groups_of(fields["viewer"].market) if EVERY_GROUP in holder.groups else holder.groups
    holder.groups = [each for each in held if each and not access.permits(unwanted, each)]
    return holder


def _preview_more(fields: Fields) -> Preview:
    holder, wanted = _widened(fields), access.tidied(fields["groups"])
    node = holder if isinstance(holder, Node) else holder.node
    effects = [f"It will have access to {access.in_words(holder.groups)}."]
    if access.in_both(node.groups, wanted) != wanted:
        effects.append(f"A CompID trades only what its node may, which is {access.in_words(node.groups)}.")
    gaps = access.warn_of_gaps(access.in_both(node.groups, wanted), list(node.clearing.all()), fields["viewer"].market)
    return Preview(f"{_name(holder)}: access to {access.in_words(wanted)}", effects + gaps)


def _preview_less(fields: Fields) -> Preview:
    had_all, holder = EVERY_GROUP in _holder(fields).groups, _narrowed(fields)
    effects = [f"That leaves access to {access.in_words(holder.groups)}.", parts.ORDERS_STAY]
    if had_all and holder.groups:
        effects.append("Groups that the venue adds later, and instruments in no group, are no longer included.")
    effects.append("It applies at once. Getting it back needs the venue's consent.")
    return Preview(f"{_name(holder)}: give up {access.in_words(access.tidied(fields['groups']))}", effects)


def _save(deed: Deed, holder: Node | TradingUser) -> Outcome:
    if isinstance(holder, Node):
        changes.change_node(deed.actor, holder)
    else:
        changes.change_user(deed.actor, holder, "change trading access")
    return Outcome(f"{_name(holder)} has access to {access.in_words(holder.groups)}.")


ACTIONS = [
    parts.by_consent(
        name="add-instrument-groups",
        title="Add trading access",
        form=GroupsForm,
        preview=_preview_more,
        perform=lambda deed: _save(deed, _widened(deed.fields)),
        **parts.HEADED,
    ),
    parts.own_right(
        name="give-up-instrument-groups",
        title="Give up trading access",
        form=GivingUpForm,
        preview=_preview_less,
        perform=lambda deed: _save(deed, _narrowed(deed.fields)),
        button="Give up",
        **parts.HEADED,
    ),
]

"""A new CompID, and moving one within its firm."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.urls import reverse

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.portal.connections import access, fresh_start, names, parts
from console.portal.connections.permissions import ACCESS, held_by, held_in_words
from console.portal.forms import FirmForm, check_revision, revision_field, revision_of
from engine.messages.vocabulary import Access
from venue.members import changes
from venue.members.models import TradingUser

MOST_COMP_IDS = 500

_FOOTING: dict[str, str] = {
    Access.MEMBER: "It is the firm's own, and may use every book.",
    Access.SPONSORED: "It is a sponsored client's, which trades in the firm's name. Set its limits under Risk.",
    Access.NOMINATED: "It is a buy-side client's, for good, and uses the dark book only. The firm sees its trades,"
    " but not its orders or its password.",
}


class PlaceForm(FirmForm):
    node = forms.ChoiceField()
    trader_group = forms.ChoiceField(required=False)
    access = forms.ChoiceField(label="Whose it is", choices=list(ACCESS.items()), initial=Access.MEMBER.value)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        nodes = parts.nodes_of(self.viewer)
        groups = [(each.id, f"{each.id} (node {node.name})") for node in nodes for each in node.trader_groups.all()]
        self.offer("node", [(node.name, node.name) for node in nodes])
        self.offer("trader_group", [("", "None"), *sorted(groups)])


class NewCompIdForm(PlaceForm):
    comp_id = parts.name_field(names.LONGEST_COMP_ID, label="CompID")
    field_order = ["comp_id", "access"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["comp_id"].help_text = names.advice(self.viewer, names.LONGEST_COMP_ID)


class MoveForm(parts.CompIdForm, PlaceForm):
    revision = revision_field()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if not self.is_bound:
            nominated = self.initial.get("access") == Access.NOMINATED
            self.offer("access", [each for each in ACCESS.items() if (each[0] == Access.NOMINATED) == nominated])

    def clean(self) -> None:
        sent = self.cleaned_data
        parts.check_edited(self, sent.get("node"), sent.get("trader_group") or None, sent.get("access"))


def place_revision(user: TradingUser) -> str:
    return revision_of(user.node.name, user.trader_group_id, str(user.access))


def _placed(user: TradingUser, fields: Fields) -> TradingUser:
    user.node, user.access = parts.node_in(fields), fields["access"]
    user.trader_group_id = fields["trader_group"] or None
    if user.trader_group_id and not user.node.trader_groups.filter(pk=user.trader_group_id).exists():
        raise Impossible(f"Trader group {user.trader_group_id} is not on node {user.node.name}.")
    user.block_trades &= user.access == Access.MEMBER
    user.market_maker &= user.access == Access.MEMBER
    return user


def _place_in_words(user: TradingUser) -> str:
    return f"node {user.node.name}" + (f", trader group {user.trader_group_id}" if user.trader_group_id else "")


def may_trade(user: TradingUser) -> str:
    return f"It may trade {access.in_words(access.in_both(user.node.groups, user.groups))}, with its node's clearing."


def _new(fields: Fields) -> TradingUser:
    viewer = fields["viewer"]
    usual = {each: fresh_start.still_holds(viewer, each) for each in ("block_discovery", "block_trades")}
    usual["client_blocks"] = usual["block_discovery"] and fields["access"] == Access.NOMINATED
    return _placed(TradingUser(id=fields["comp_id"], firm_id=viewer.firm, **usual), fields)


def _preview_new(fields: Fields) -> Preview:
    viewer = fields["viewer"]
    names.check_wanted(viewer, fields["comp_id"], names.LONGEST_COMP_ID, viewer.comp_ids())
    parts.check_room(viewer.comp_ids().filter(retired=False).count(), MOST_COMP_IDS, "CompIDs a firm")
    user = _new(fields)
    effects = [_FOOTING[user.access], may_trade(user), f"It starts with {held_in_words(user)}."]
    effects += fresh_start.warn_of_sanctions(viewer)
    subject = f"{user.id} of {viewer.firm}, on {_place_in_words(user)}"
    return Preview(subject, effects, desk_url=reverse("member", args=[viewer.firm]))


def _add(deed: Deed) -> Outcome:
    user = _new(deed.fields)
    names.check_free(TradingUser, user.id)
    changes.add_user(deed.actor, user)
    return Outcome(
        f"{user.firm_id} has a new CompID, {user.id}.", reverse("portal-comp-id", args=[user.firm_id, user.id])
    )


def _current(named: Mapping[str, Any]) -> Fields:
    user = parts.comp_id_in(named)
    place = {"node": user.node.name, "trader_group": user.trader_group_id or "", "access": user.access}
    return place | {"revision": place_revision(user)}


def _preview_move(fields: Fields) -> Preview:
    user = parts.comp_id_in(fields)
    check_revision(fields, place_revision(user))
    if (user.access == Access.NOMINATED) != (fields["access"] == Access.NOMINATED):
        raise Impossible("A CompID cannot become or stop being a buy-side client's. Add a new one.")
    moved = _placed(parts.comp_id_in(fields), fields)
    effects = [
        f"It was on {_place_in_words(user)}.",
        may_trade(moved),
        "Live orders keep the clearing that they have.",
    ]
    if moved.access != user.access:
        effects.insert(0, _FOOTING[moved.access])
    if "block_trades" in held_by(user).keys() - held_by(moved).keys():
        effects.append("It loses the permission for block trades.")
    if user.market_maker and not moved.market_maker:
        effects.append("It stops being a market maker.")
    return Preview(f"{user.id}: {ACCESS[moved.access].lower()}, on {_place_in_words(moved)}", effects)


def _move(deed: Deed) -> Outcome:
    user = _placed(parts.comp_id_in(deed.fields), deed.fields)
    changes.change_user(deed.actor, user, "move CompID")
    return Outcome(f"{user.id} is on {_place_in_words(user)}.")


ACTIONS = [
    parts.by_consent(name="add-comp-id", title="Add a CompID", form=NewCompIdForm, preview=_preview_new, perform=_add),
    parts.by_consent(
        name="move-comp-id",
        title="Move a CompID",
        form=MoveForm,
        preview=_preview_move,
        perform=_move,
        current=_current,
        **parts.HEADED,
    ),
]

"""Changes to membership. Each is all or nothing, and one that changes nothing leaves no trace.

To change a row, fetch it, set its fields and pass it here. What is wrong with it raises `ValidationError`.
"""

from collections.abc import Mapping, Sequence

from django.core.exceptions import ValidationError
from django.db import transaction
from django.forms import model_to_dict

from engine.messages.vocabulary import Access
from venue.connections.models import Connection, FormerName
from venue.members.models import Clearing, Firm, Node, TraderGroup, TradingUser
from venue.outbox import changes as outbox
from venue.records.audit import Actor, record

Part = Node | Clearing | TraderGroup | TradingUser
Defined = Firm | Node | TradingUser  # those that the engine has a definition of

_ADMITTED_IN_ORDER = (Node, Clearing, TraderGroup, TradingUser)


@transaction.atomic
def admit_firm(actor: Actor, firm: Firm, parts: Sequence[Part]) -> None:
    """The parts are new rows, in any order. A firm with no node gets one that may trade nothing yet."""
    _add(firm)
    if not any(isinstance(part, Node) for part in parts):
        parts = [Node(firm=firm), *parts]
    for part in sorted(parts, key=lambda each: _ADMITTED_IN_ORDER.index(type(each))):
        _add(part)
        if (part if isinstance(part, Node) else part.node).firm_id != firm.id:
            raise ValidationError(f"Everything that is admitted with {firm.id} must belong to it.")
    nodes = [part for part in parts if isinstance(part, Node)]
    users = [part for part in parts if isinstance(part, TradingUser)]
    after = _describe(firm) | {
        "nodes": [_describe(node) for node in nodes],
        "trader_groups": [_describe(part) for part in parts if isinstance(part, TraderGroup)],
        "users": [_describe(user) for user in users],
    }
    record(actor, "admit firm", firm.id, firm=firm.id, after=after)
    _post(firm, *nodes, *users)


@transaction.atomic
def change_firm(actor: Actor, firm: Firm) -> None:
    before = _stored(firm, fixed=["market"])
    _update(firm)
    _conclude(actor, "change firm", firm.id, before, firm)


@transaction.atomic
def add_node(actor: Actor, node: Node, clearing: Sequence[Clearing]) -> None:
    _add(node)
    _set_clearing(node, clearing)
    record(actor, "add node", f"{node.firm_id} {node.name}", firm=node.firm_id, after=_describe(node))
    _post(node)


@transaction.atomic
def change_node(actor: Actor, node: Node, clearing: Sequence[Clearing] | None = None) -> None:
    """`clearing`, if given, takes the place of all its arrangements, the preferred first."""
    before = _stored(node, fixed=["firm", "name"])
    _update(node)
    if clearing is not None:
        _set_clearing(node, clearing)
    _conclude(actor, "change node", f"{node.firm_id} {node.name}", before, node)


@transaction.atomic
def add_trader_group(actor: Actor, group: TraderGroup) -> None:
    """The engine hears of it with its first user."""
    _add(group)
    record(actor, "add trader group", group.id, firm=group.node.firm_id, after=_describe(group))


@transaction.atomic
def add_user(actor: Actor, user: TradingUser) -> None:
    _add(user)
    record(actor, "add user", user.id, firm=user.firm_id, after=_describe(user))
    _post(user)


@transaction.atomic
def change_user(actor: Actor, user: TradingUser, action: str = "change user") -> None:
    """Its orders, trades and scores are its firm's business, so it stays with that firm."""
    before = _stored(user, fixed=["firm"])
    _update(user)
    _conclude(actor, action, user.id, before, user)


@transaction.atomic
def set_retired(actor: Actor, user: TradingUser, retired: bool) -> None:
    """Its connection and password go, and do not come back."""
    before = _stored(user, fixed=["firm"])
    user.retired = retired
    _update(user)
    if retired:
        Connection.objects.filter(user=user).delete()
    _conclude(actor, "retire CompID" if retired else "bring back CompID", user.id, before, user)


@transaction.atomic
def change_users(
    actor: Actor,
    users: Sequence[TradingUser],
    action: str,
    subject: str,
    before: Mapping[str, object],
    after: Mapping[str, object],
) -> None:
    """Users of one firm, as one change: no order meets some of them changed and others not. The caller words it."""
    (firm,) = {user.firm_id for user in users}
    if changed := [user for user in users if _stored(user, fixed=["firm"]) != _describe(user)]:
        for user in changed:
            _update(user)
        record(actor, action, subject, firm=firm, before=before, after=after)
        _post(*changed)


def _add(row: Firm | Part) -> None:
    if not row._state.adding:
        raise ValidationError(f"This {row._meta.verbose_name} exists already.")
    if isinstance(row, Clearing | TraderGroup | TradingUser) and (node := getattr(row, "node", None)) is not None:
        row.node = node  # again, since the node may have had no key the first time
    if isinstance(row, TradingUser) and _is_a_connections(row.id):
        raise ValidationError({"id": "That CompID is taken."})
    row.full_clean()
    row.save(force_insert=True)


def _is_a_connections(name: str) -> bool:
    return Connection.objects.filter(pk=name, user=None).exists() or FormerName.objects.filter(pk=name).exists()


def _update(row: Defined) -> None:
    row.full_clean()
    row.save(force_update=True)


def _set_clearing(node: Node, clearing: Sequence[Clearing]) -> None:
    copies = [
        Clearing(node=node, group=each.group, ccp=each.ccp, member=each.member, account=each.account)
        for each in clearing
    ]
    node.clearing.all().delete()
    for arrangement in copies:
        _add(arrangement)


def _stored(row: Defined, fixed: Sequence[str]) -> dict[str, object]:
    """Locks the row, and describes it as it stands."""
    stored = type(row).objects.select_for_update().filter(pk=row.pk).first()
    if stored is None:
        raise ValidationError(f"There is no {row._meta.verbose_name} {row.pk}.")
    for name in fixed:
        if row.serializable_value(name) != stored.serializable_value(name):
            raise ValidationError({name: f"A {row._meta.verbose_name}'s {name} cannot change."})
    # A broker may not see a buy-side trader's orders, and a buy-side trader may not see the firm's.
    if _is_nominated(row) != _is_nominated(stored):
        raise ValidationError({"access": "A CompID cannot become or stop being a buy-side client's. Add a new one."})
    if row.serial != stored.serial:
        raise ValidationError("Someone has changed this since it was read. Look at it again.", code="outdated")
    return _describe(stored)


def _is_nominated(row: Defined) -> bool:
    return isinstance(row, TradingUser) and row.access == Access.NOMINATED


def _conclude(actor: Actor, action: str, subject: str, before: dict[str, object], row: Defined) -> None:
    after = _describe(row)
    if changed := [name for name in after if after[name] != before[name]]:
        old, new = ({name: fields[name] for name in changed} for fields in (before, after))
        record(actor, action, subject, firm=row.id if isinstance(row, Firm) else row.firm_id, before=old, after=new)
        _post(row)


def _post(*rows: Defined) -> None:
    outbox.post(row.definition() for row in rows)
    serial = outbox.last_serial()
    for row in rows:
        row.serial = serial
        row.save(update_fields=["serial"])


def _describe(row: Defined | TraderGroup) -> dict[str, object]:
    """For the audit log, which holds names and not keys."""
    if isinstance(row, Node):
        clearing = row.clearing.order_by("id").values("group", "ccp", "member", "account")
        return {"name": row.name, "groups": row.groups, "clearing": list(clearing)}
    fields = model_to_dict(row)
    return fields if isinstance(row, Firm) else fields | {"node": row.node.name}

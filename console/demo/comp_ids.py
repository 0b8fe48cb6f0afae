"""The demo's CompIDs for members' own software: one for each gateway, at each of two firms."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction

from console.demo.people import password_of, quick_hash
from engine.london import utc
from engine.messages.vocabulary import Market
from venue.connections.changes import add_connection
from venue.connections.models import Connection, Lock, Password
from venue.gateways.permit import COPYING, Kind
from venue.members.models import TradingUser
from venue.records.audit import Actor
from venue.simulator.cast import firm_id

_FIRMS = ("GANNET", "OSPREY")
_ENDINGS = {
    Kind.NATIVE: "NATIVE",
    Kind.FIX: "FIX",
    Kind.FIX44: "FIX44",
    Kind.DROP_COPY: "COPY",
    Kind.POST_TRADE: "POST",
}
_LOOPBACK = ["127.0.0.0/24"]


class CompId(NamedTuple):
    comp_id: str
    password: str
    gateway: Kind
    firm: str
    trader_group: str


@transaction.atomic
def add_comp_ids(now: int, market: Market, *, local: bool = False) -> list[CompId]:
    """Adds those that are missing. Each start puts their passwords back, so that `demo.json` is right.

    While only this machine can reach the gateways (`local`), FIX 4.4 needs no password, as in its document.
    """
    actor, ready = Actor("demo", "A demo CompID", now), []
    for name in _FIRMS:
        firm = firm_id(name, market)
        wanted = {f"{firm}-{ending}": kind for kind, ending in _ENDINGS.items()}
        wanted[name + ("MD" if market is Market.TRQX else "EU")] = Kind.MARKET_DATA
        for comp_id, kind in wanted.items():
            connection = Connection.objects.filter(pk=comp_id).first() or _add(actor, comp_id, kind, firm)
            if connection is not None and connection.firm_id == firm:
                _trust_address(connection, local)
                ready.append(CompId(comp_id, _make_ready(connection, now), Kind(connection.gateway), firm, f"{firm}-1"))
    return ready


def _add(actor: Actor, comp_id: str, kind: Kind, firm: str) -> Connection | None:
    """None if the venue refuses it: a visitor may have retired its user, taken its name or removed it for good."""
    user = TradingUser.objects.filter(pk=comp_id).first()
    connection = Connection(id=comp_id, gateway=kind, firm_id=firm, user=user, max_rate=0, news=kind is Kind.FIX44)
    if kind in COPYING:  # the simulator's orders would bury a visitor's
        visitors = TradingUser.objects.filter(firm=firm).exclude(id__startswith="SIM-").order_by("id")
        connection.users = list(visitors.values_list("id", flat=True))
    try:
        add_connection(actor, connection)
    except ValidationError:
        return None
    return connection


def _trust_address(connection: Connection, local: bool) -> None:
    if connection.gateway == Kind.FIX44 and connection.addresses in ([], _LOOPBACK):
        choices = {"password_required": not local, "addresses": _LOOPBACK if local else []}
        Connection.objects.filter(pk=connection.pk).update(**choices)


def _make_ready(connection: Connection, now: int) -> str:
    row = Connection.objects.filter(pk=connection.pk)
    row.update(active_at=utc(now), wrong_passwords=0)
    row.filter(lock=Lock.PASSWORDS).update(lock="")
    if connection.gateway == Kind.MARKET_DATA:
        return ""
    name = f"CompID {connection.id}"
    password = f"{password_of(name)}-t1"  # a gateway's has to hold a letter and a digit
    held = {"digest": quick_hash(name, password), "set_at": utc(now), "issued": False}
    Password.objects.update_or_create(connection=connection, defaults=held)
    return password

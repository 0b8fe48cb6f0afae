"""Each gateway's sessions added up, for the health page and the metrics."""

from typing import NamedTuple

from console.operations.sessions import wording
from venue import client
from venue.alerts.vitals import Vitals
from venue.errors import Unavailable
from venue.gateways import control
from venue.gateways.control import ListenerStatus, SessionStatus
from venue.gateways.permit import Kind


class Load(NamedTuple):
    gateway: Kind
    title: str
    comp_ids: int
    logged_on: int
    connections: int
    received: int
    sent: int
    rejects: int
    drops: int
    rate_in: float
    rate_out: float


def gateway_loads(vitals: Vitals) -> list[Load] | None:
    """None if the gateways cannot say."""
    if vitals.down:
        return None
    try:
        sessions, listeners = client.current().gateways(control.sessions), client.current().gateways(control.listeners)
    except Unavailable:
        return None
    return [_load(kind, [each for each in sessions if each.gateway is kind], listeners) for kind in Kind]


def _load(kind: Kind, sessions: list[SessionStatus], listeners: list[ListenerStatus]) -> Load:
    summed = ("received", "sent", "rejects", "rate_in", "rate_out")
    return Load(
        gateway=kind,
        title=wording.GATEWAYS[kind],
        comp_ids=len(sessions),
        logged_on=sum(each.online for each in sessions),
        connections=sum(each.connections for each in listeners if each.gateway is kind),
        drops=sum(each.floods + each.stalls for each in sessions),
        **{name: sum(getattr(each, name) for each in sessions) for name in summed},
    )

"""Each provider with its session and today's results. The pages and the API both read these."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from enum import StrEnum
from typing import NamedTuple

from django.db.models import Count, Q, QuerySet, Sum

from console.presentation.figures import percent
from engine import london
from engine.messages.earlier_events import ChildStatus
from venue import client
from venue.end_of_day.day_records import ids_of
from venue.gateways import control
from venue.gateways.fix.lens.names import session_name
from venue.gateways.permit import Kind
from venue.lens.models import Provider, ProviderGroup
from venue.parameters.current import current_settings
from venue.queries.lens import Routing
from venue.records.models import ChildOrder, ProviderFault


class ProviderState(StrEnum):
    ONLINE = "logged_on"
    OFFLINE = "not_connected"
    DISABLED = "disabled"
    SERVICE_OFF = "service_off"

    @property
    def words(self) -> str:
        return self.value.replace("_", " ").capitalize()

    @property
    def tone(self) -> str:
        return {self.ONLINE: "open", self.OFFLINE: "halted"}.get(self, "none")


class Results(NamedTuple):
    """Of the children that were sent today and have ended."""

    children: int = 0
    hits: int = 0  # those with a fill
    offered: int = 0
    taken: int = 0

    @property
    def hit_rate(self) -> str:
        return _rate(self.hits, self.children)

    @property
    def fill_rate(self) -> str:
        return _rate(self.taken, self.offered)


@dataclass(frozen=True)
class Standing:
    row: Provider
    state: ProviderState
    session: control.SessionStatus
    results: Results
    out: int
    in_doubt: int
    faults: int  # today

    @property
    def since(self) -> datetime | None:
        return None if self.session.since is None else london.utc(self.session.since)


def standings(rows: QuerySet[Provider], routing: Routing) -> list[Standing]:
    found, on, today = list(rows.order_by("id")), current_settings().lens, london.local(client.now()).date()
    sessions, results = sessions_of(found), _results(today)
    midnight = datetime.combine(today, time(), london.LONDON)
    faults = dict(ProviderFault.objects.filter(at__gte=midnight).values_list("provider").annotate(Count("id")))
    return [
        Standing(
            row=row,
            state=_state(row, sessions[row.id], on),
            session=sessions[row.id],
            results=results.get(row.id, Results()),
            out=routing.out[row.id],
            in_doubt=sum(child.provider == row.id for child in routing.in_doubt),
            faults=faults.get(row.id, 0),
        )
        for row in found
    ]


def standing_of(provider: str, routing: Routing) -> Standing | None:
    return None if "\0" in provider else next(iter(standings(Provider.objects.filter(pk=provider), routing)), None)


def sessions_of(rows: Sequence[Provider]) -> dict[str, control.SessionStatus]:
    statuses = client.current().gateways(control.sessions_of, {session_name(row.id): Kind.LENS for row in rows})
    return {row.id: statuses[session_name(row.id)] for row in rows}


def groups() -> list[tuple[ProviderGroup, list[str]]]:
    members = list(Provider.objects.order_by("id").values_list("id", "groups"))
    return [
        (group, [name for name, numbers in members if group.number in numbers])
        for group in ProviderGroup.objects.order_by("number")
    ]


def _state(row: Provider, session: control.SessionStatus, on: bool) -> ProviderState:
    if session.online:
        return ProviderState.ONLINE
    if not row.enabled:
        return ProviderState.DISABLED
    return ProviderState.OFFLINE if on else ProviderState.SERVICE_OFF


def _results(day: date) -> dict[str, Results]:
    ended = ChildOrder.objects.filter(pk__range=ids_of(day), status=ChildStatus.DONE)
    sums = ended.values_list("provider").annotate(
        children=Count("id"), hits=Count("id", filter=Q(filled__gt=0)), offered=Sum("quantity"), taken=Sum("filled")
    )
    return {provider: Results(*figures) for provider, *figures in sums}


def _rate(part: int, whole: int) -> str:
    """A provider that fills nothing must not look like one that was sent nothing."""
    return "0%" if whole and not part else percent(part, whole)

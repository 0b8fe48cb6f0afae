"""A firm's market making, short codes and uploads, as its pages and the API show them."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

from django.db.models import Q, QuerySet

from console.accounts.directory import name_for
from console.operations.end_of_day.days import today
from console.operations.end_of_day.reading import short_codes_for
from console.portal.forms import revision_of
from console.portal.viewer import Viewer
from venue.end_of_day.tariff import Terms
from venue.members.models import ShortCode
from venue.profiles import market_making, unmapped
from venue.profiles.models import Registration
from venue.refdata.models import Instrument


@dataclass(frozen=True)
class MarketMaking:
    standing: str
    notified_by: str
    notified_at: datetime | None
    instruments: int
    market_maker_in_every_instrument: bool
    revision: str


@dataclass(frozen=True)
class RegisteredInstrument:
    symbol: str
    name: str
    isin: str
    state: Literal["starts", "in force", "ends"]
    first_day: date
    last_day: date | None


def market_making_of(viewer: Viewer) -> MarketMaking:
    agreement = market_making.agreement_of(viewer.firm)
    return MarketMaking(
        standing=str(agreement.standing),
        notified_by=name_for(viewer.person, agreement.who),
        notified_at=agreement.at,
        instruments=market_making.open_registrations(viewer.firm).count(),
        market_maker_in_every_instrument=Terms(today()).makes_markets(viewer.firm),
        revision=revision_of(str(agreement.standing)),
    )


def registrations_of(viewer: Viewer) -> QuerySet[Registration]:
    """Those in force today or from tomorrow."""
    return Registration.objects.filter(Q(last_day=None) | Q(last_day__gte=today()), firm=viewer.firm).order_by("symbol")


def describe_registrations(viewer: Viewer, found: list[Registration]) -> list[RegisteredInstrument]:
    instruments = Instrument.objects.filter(market=viewer.market, symbol__in=[each.symbol for each in found])
    rows, day = dict(instruments.values_list("symbol", "row")), today()
    return [
        RegisteredInstrument(
            symbol=each.symbol,
            name=rows[each.symbol].get("name") or "",
            isin=rows[each.symbol]["isin"],
            state="ends" if each.last_day else "starts" if each.first_day > day else "in force",
            first_day=each.first_day,
            last_day=each.last_day,
        )
        for each in found
    ]


def unmapped_of(viewer: Viewer) -> list[unmapped.UnmappedCode]:
    return unmapped.unmapped_codes(viewer.firm, viewer.orders(), today())


def mappings_of(viewer: Viewer, code: int | None) -> QuerySet[ShortCode]:
    """The look is put in the audit log."""
    return short_codes_for(viewer.person.username, {"firm": viewer.firm, "code": code})

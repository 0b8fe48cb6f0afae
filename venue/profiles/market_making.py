"""Market making agreements and the instruments registered under them (TSD 6.13).

A change to the registrations counts from the next day. Otherwise a firm could register to escape a ratio that it
had already broken.
"""

from collections.abc import Collection
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet

from engine import london
from venue.members.changes import change_user
from venue.members.models import TradingUser
from venue.profiles.models import Agreement, Registration
from venue.records.audit import Actor, briefly, record


def agreement_of(firm: str) -> Agreement:
    return Agreement.objects.filter(firm=firm).first() or Agreement(firm_id=firm)


def open_registrations(firm: str) -> QuerySet[Registration]:
    """The firm's list as it last gave it."""
    return Registration.objects.filter(firm=firm, last_day=None).order_by("symbol")


def market_makers(firm: str) -> QuerySet[TradingUser]:
    """The CompIDs that may send mass quotes, in any instrument that they may trade."""
    return TradingUser.objects.filter(firm=firm, market_maker=True).order_by("id")


def registered_on(day: date) -> set[tuple[str, str]]:
    """Firms and symbols."""
    return set(Registration.objects.filter(first_day__lte=day).exclude(last_day__lt=day).values_list("firm", "symbol"))


def needs_agreement(firm: str) -> None:
    if agreement_of(firm).standing == Agreement.Standing.NONE:
        raise ValidationError(f"{firm} has notified no market making agreement. Do that first.")


@transaction.atomic
def notify_agreement(actor: Actor, firm: str, standing: str) -> None:
    """Ending the agreement ends every registration, of instruments and of CompIDs that quote."""
    agreement = agreement_of(firm)
    before, after = {"standing": agreement.standing}, {"standing": standing}
    agreement.standing, agreement.who, agreement.at = standing, actor.who, london.utc(actor.at)
    agreement.save()
    record(actor, "notify market making", firm, firm=firm, before=before, after=after)
    if standing == Agreement.Standing.NONE:
        register(actor, firm, ())
        for user in market_makers(firm):
            user.market_maker = False
            change_user(actor, user, "give up permission")


@transaction.atomic
def register(actor: Actor, firm: str, symbols: Collection[str]) -> None:
    """`symbols` is the whole list."""
    if symbols:
        needs_agreement(firm)
    today = london.local(actor.at).date()
    tomorrow, held = today + timedelta(days=1), set(open_registrations(firm).values_list("symbol", flat=True))
    added, ended = sorted(set(symbols) - held), sorted(held - set(symbols))
    if not added and not ended:
        return
    ending = open_registrations(firm).filter(symbol__in=ended)
    ending.filter(first_day__gt=today).delete()
    ending.update(last_day=today)
    ended_today = Registration.objects.filter(firm=firm, last_day=today, symbol__in=added)
    resumed = set(ended_today.values_list("symbol", flat=True))
    ended_today.update(last_day=None)
    Registration.objects.bulk_create(
        Registration(firm_id=firm, symbol=symbol, first_day=tomorrow) for symbol in added if symbol not in resumed
    )
    after = {"from": tomorrow.isoformat(), "registered": briefly(added), "ended": briefly(ended)}
    record(actor, "register instruments", firm, firm=firm, after=after)

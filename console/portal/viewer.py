"""Whose business a person may see. Everything in the portal reads through here."""

from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest

from console.accounts.models import Person
from console.accounts.rights import person_of, reaches
from engine.messages.vocabulary import Access, Market
from venue.connections.models import Connection
from venue.members.models import Firm, TradingUser
from venue.records.models import Order, Trade


class Viewer(NamedTuple):
    """A person at one firm's portal."""

    firm: str
    name: str  # the firm's
    market: Market
    person: Person

    @property
    def is_staff(self) -> bool:
        return self.person.firm_id is None

    def comp_ids(self) -> QuerySet[TradingUser]:
        """Those whose set-up and trades it may see."""
        every = TradingUser.objects.filter(firm=self.firm).order_by("id")
        return every if self.person.comp_id_id is None else every.filter(pk=self.person.comp_id_id)

    def own_comp_ids(self) -> QuerySet[TradingUser]:
        """Those whose orders and scores it may see. A nominated broker does not see its clients' (TSD 6.14)."""
        every = self.comp_ids()
        return every if self.is_staff or self.person.comp_id_id else every.exclude(access=Access.NOMINATED)

    def connections(self) -> QuerySet[Connection]:
        """Those whose sessions it may see. A nominated broker does not learn when its clients log on."""
        every = Connection.objects.filter(firm=self.firm).order_by("id")
        if self.person.comp_id_id:
            return every.filter(user=self.person.comp_id_id)
        return every if self.is_staff else every.exclude(user__access=Access.NOMINATED)

    def orders(self) -> QuerySet[Order]:
        return Order.objects.filter(firm=self.firm, user__in=list(self.own_comp_ids().values_list("id", flat=True)))

    def trades(self) -> QuerySet[Trade]:
        """Each row holds the other side too, which must not be shown."""
        if own := self.person.comp_id_id:
            return Trade.objects.filter(Q(buy_firm=self.firm, buy_user=own) | Q(sell_firm=self.firm, sell_user=own))
        return Trade.objects.filter(Q(buy_firm=self.firm) | Q(sell_firm=self.firm))


def viewer_for(person: Person, firm: str) -> Viewer:
    found = Firm.objects.filter(pk=firm).first() if reaches(person, firm) and "\0" not in firm else None
    if found is None:
        raise Http404
    return Viewer(found.id, found.name, Market(found.market), person)


def viewer_of(request: HttpRequest, firm: str) -> Viewer:
    return viewer_for(person_of(request), firm)

"""A desk with the earlier services on. The primary quotes 99.99 to 100.01, and C1 is a market maker."""

from msgspec.structs import replace

from engine.messages import commands, earlier_events, events
from engine.messages.earlier_commands import CancelQuotes, MassQuote, QuoteEntry
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, PegScope
from engine.messages.vocabulary import RestatementCause
from engine.prices import format_decimal
from tests.engine.dark.desk import QuotedDesk
from tests.engine.desk import at, p, sentence


def peg(offset=0, cap=None, scope="local", once=False):
    return LitPeg(PegScope(scope), p(offset), p(cap), once)


def hold(when):
    """A time of day, "opening" or "automatch"."""
    return Hold(HoldKind.FROM_TIME, at(when)) if ":" in when else Hold(HoldKind(when))


def entry(name, bid=None, offer=None, size=100, symbol="ACME", passive=False):
    return QuoteEntry(name, symbol, p(bid), size, p(offer), size, passive)


class EarlierDesk(QuotedDesk):
    def __init__(self, *arguments, **options):
        self.reports = {}  # the latest on each order
        super().__init__(*arguments, **options)
        self.change_settings(fix44=True, lens=True, nylon=True)
        self.change_user("C1", market_maker=True)

    def send(self, command):
        super().send(command)
        self.reports |= {each.order.terms.client_order_id: each.order for each in self.last(events.Report)}
        return [said for event in self.events if (said := self.sentence(event))]

    def sentence(self, event):
        terms = event.order.terms if isinstance(event, events.Report) else None
        match event:
            case events.Accepted() if event.order.held:
                return f"held {terms.client_order_id}"
            case events.Restated(cause=RestatementCause.REPRICED):
                return f"repriced {terms.client_order_id} {format_decimal(terms.price)}"
            case events.Restated(cause=RestatementCause.RELEASED):
                return f"released {terms.client_order_id}"
            case earlier_events.QuotesTaken():
                return f"quoted {event.quote_id}"
            case earlier_events.QuotesCancelled():
                return f"withdrawn {event.sides}"
            case earlier_events.QuotesRefused():
                return f"refused {event.code.name}"
        return sentence(event)

    def pegged(self, side, name, offset=0, cap=None, *, quantity=100, scope="local", once=False, **terms):
        """Unless told otherwise, it is C1's and its cap is out of the way."""
        cap = cap or {"buy": 104, "sell": 96}[side]
        fix44 = Fix44Terms(peg=peg(offset, cap, scope, once), hold=terms.pop("hold", None))
        return self.order(side, name, quantity, cap, **{"user": "C1", "fix44": fix44} | terms)

    def held(self, side, name, quantity, price, when, **terms):
        return self.order(side, name, quantity, price, fix44=Fix44Terms(hold=hold(when)), **terms)

    def amend_terms(self, name, part, **changes):
        """Changes fields of the order's peg, hold or route."""
        old = self.reports[name].terms.fix44
        new = replace(old, **{part: replace(getattr(old, part), **changes)})
        return self.send(commands.AmendOrder(self.owners[name], name, name, fix44=new))

    def mass_quote(self, *entries, quote_id="q", user="C1", **terms):
        self.owners |= {each.entry_id + side: user for each in entries for side in "BS"}
        return self.send(MassQuote(user, quote_id, entries, **terms))

    def cancel_quotes(self, quote_id="q", symbols=None, user="C1"):
        return self.send(CancelQuotes(user, quote_id, symbols))

    def price(self, name):
        return format_decimal(self.reports[name].terms.price)

"""Holds an engine's events against what the models worked out."""

from collections import defaultdict

from engine.messages import commands, events
from engine.messages.vocabulary import Book
from tests.engine.properties.models.auction import NOTHING
from tests.engine.properties.models.venue import Venue, is_given

NO_RETAIL_QUOTE = (None, 0, None, 0)


def in_the_models_words(event):
    """The book that it is about, and what the model of that book would say."""
    match event:
        case events.Trade(buy=buy, sell=sell):
            terms = event.quantity, event.price, buy.liquidity + sell.liquidity, event.waiver
            return event.book, ("trade", buy.order_id, sell.order_id, *terms)
        case events.Uncrossed():
            return event.book, ("uncrossed", event.price, event.volume)
        case events.CallMarket():
            return Book.DARK, ("call",)
        case events.Scored():
            return Book.DARK, ("scored", event.indication_id, event.score, event.composite)
        case events.SubmissionRequest():
            return Book.DARK, ("osr", event.order.order_id, event.price, event.score)
        case events.Expired():
            return event.order.terms.book, ("expired", event.order.order_id, event.cause)
        case events.Cancelled():
            return event.order.terms.book, ("cancelled", event.order.order_id)
    return None, None


def key_of(event):
    if isinstance(event, events.Report):
        return event.order.market, event.order.terms.symbol
    return event.market, event.symbol


class Agreement:
    def __init__(self, reached):
        self.venue, self.reached = Venue(reached), reached
        self.indicative, self.retail_quotes, self.excluded = {}, {}, set()
        self.needed_since, self.uncrossed_at = {}, {}

    def check(self, step):
        self._check_deferral(step)
        self.venue.apply(step)
        said, closed_out = defaultdict(list), set()
        for event in step.events:
            book, words = in_the_models_words(event)
            if is_given(event, step.command):
                closed_out.add(event.order.order_id)
            elif words:
                said[key_of(event), book].append(words)
            self._follow(event)
        for (key, kind), book in self.venue.books.items():
            # The models wind up for the close as for a halt, and take the close's own expiries as given.
            foreseen = [words for words in book.said if not (words[-1] == "halt" and words[1] in closed_out)]
            assert said[key, kind] == foreseen, (key, kind)
            check = self._check_uncross_timer if kind is Book.DARK else self._check_auction
            check(book, step.due.get((key, kind)), step)
        assert self.excluded == self.venue.scores.excluded
        if any(isinstance(event, events.Trade) and event.book is Book.LIT for event in step.events):
            self._check_sweep(step.command)

    def _follow(self, event):
        match event:
            case events.Indicative():
                self.indicative[key_of(event)] = event.price, event.volume
                assert (event.price, event.volume) in self._figures_of_this_step(key_of(event))
            case events.Uncrossed(book=Book.AUCTION) if event.volume:
                assert self.indicative[key_of(event)] == (event.price, event.volume)
            case events.RetailQuote():
                self.retail_quotes[key_of(event)] = event.bid, event.bid_size, event.offer, event.offer_size
            case events.ExclusionChanged():
                (self.excluded.add if event.excluded else self.excluded.remove)(event.user)
                self.reached["a score excludes a user"] += event.by is None

    def _figures_of_this_step(self, key):
        book = self.venue.books[key, Book.AUCTION]
        return [book.figures, *book.recent_figures, *[words[1:] for words in book.said if words[0] == "uncrossed"]]

    def _check_sweep(self, command):
        if getattr(command, "book", None) is Book.SWEEP:
            self.reached["a sweep trades in the lit book"] += 1
            assert self.venue.sweep_goes_on

    def _check_deferral(self, step):
        for event in step.events if isinstance(step.command, commands.CancelOrder) else []:
            if isinstance(event, events.Cancelled | events.CancelDeferred) and event.order.terms.book is Book.AUCTION:
                could_trade = self.venue.books[key_of(event), Book.AUCTION].figures != NOTHING
                opted_in = self.venue.market.users[step.command.user].deferred_cancel
                assert isinstance(event, events.CancelDeferred) == (could_trade and opted_in)

    def _check_auction(self, book, due, step):
        settings = self.venue.market.settings
        assert (due is None) == (book.started_at is None), "An auction runs exactly when one has had cause to start"
        if due is not None:
            assert 0 <= due - book.started_at - settings.auction_wait <= settings.auction_random
        if due is None or step.at >= book.changed_at + settings.indicative_interval:
            assert self.indicative.get(book.key, NOTHING) == book.figures
        assert self.retail_quotes.get(book.key, NO_RETAIL_QUOTE) == book.retail_quote()

    def _check_uncross_timer(self, book, due, step):
        settings, key = self.venue.market.settings, book.key
        if (key, Book.DARK) in step.fired:
            self.uncrossed_at[key] = step.at
        since = None if (key, Book.DARK) in step.fired else self.needed_since.get(key)
        self.needed_since[key] = since = (since or step.at) if book.needs_uncross() else None
        if book.called_at is not None:
            assert 0 <= due - book.called_at - settings.call_wait <= settings.call_random
            return
        assert due is None or due >= self.uncrossed_at.get(key, 0) + settings.uncross_wait
        if since is not None:
            assert due is not None, "Orders wait for an uncross that will not come"
            assert due <= since + settings.uncross_wait + settings.uncross_random

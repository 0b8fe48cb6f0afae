"""Which topics the events since the last flush have put out of date."""

from collections.abc import Callable, Container
from itertools import chain

from console.live.topics import Topic
from console.presentation.views import BLOCKS, DARK
from engine.messages import events
from engine.messages.vocabulary import Market

_OF_AN_INSTRUMENT = (
    events.PrimaryChanged,
    events.ReferencesChanged,
    events.Indicative,
    events.RetailQuote,
    events.Uncrossed,
)
_OF_AN_OWNER = (  # shown wherever it has an indication
    events.Scored,
    events.ScoreVoided,
    events.ExclusionChanged,
    events.CbiExclusionChanged,
    events.TierChanged,
    events.TierOverridden,
)
_OF_EVERYTHING = (events.HaltChanged, events.PhaseChanged, events.FeedChanged, events.DayStarted, events.Configured)


class Changes:
    def __init__(self, is_buy_side: Callable[[str], bool]) -> None:
        self._is_buy_side = is_buy_side
        self._instruments: set[tuple[Market | None, str]] = set()
        self._called: set[tuple[Market, str]] = set()
        self._flows: set[tuple[str, ...]] = set()
        self._asked: set[tuple[str, ...]] = set()  # the flows with an OSR
        self._owners = False
        self._everything = False

    def note(self, event: events.Event) -> None:
        if isinstance(event, events.Report):
            order = event.order
            self._instruments.add((order.market, order.terms.symbol))
            if isinstance(event, events.SubmissionRequest) and order.market is not None:
                self._called.add((order.market, order.terms.symbol))
                self._asked.add(self._flow(order.firm, order.terms.user))
            self._flows.add(self._flow(order.firm, order.terms.user))
            if isinstance(event, events.Filled | events.FillCancelled):
                self._flows.add((order.firm,))
        elif isinstance(event, _OF_AN_INSTRUMENT):
            self._instruments.add((event.market, event.symbol))
        elif isinstance(event, events.CallMarket):
            self._instruments.add((event.market, event.symbol))
            self._called.add((event.market, event.symbol))
        elif isinstance(event, _OF_AN_OWNER):
            self._owners = True
            self._flows.add(self._flow(event.firm, event.user))
        elif isinstance(event, _OF_EVERYTHING):
            self._everything = True

    def urgent(self, watched: Container[Topic]) -> bool:
        """A call is over within a second, so it does not wait to be conflated, if anyone is there to see it."""
        called = (Topic(view.topic, instrument) for instrument in self._called for view in (DARK, BLOCKS))
        asked = (Topic("flow", owner=owner) for owner in self._asked)
        return self._everything or any(topic in watched for topic in chain(called, asked))

    def outdate(self, topic: Topic, beat: bool) -> bool:
        """The market-wide topics look at every instrument, so they wait for the beat.

        A view is also drawn again at each beat, since a timed uncross that trades nothing has no event.
        """
        if topic.kind == "flow":
            return topic.owner in self._flows
        if self._everything or (beat and topic.kind != "row"):
            return True
        return topic.instrument in self._instruments or (self._owners and topic.view is BLOCKS)

    def _flow(self, firm: str, user: str) -> tuple[str, ...]:
        """A nominated broker hears of its clients' trades, but not even of when they indicate."""
        return (firm, user) if self._is_buy_side(user) else (firm,)

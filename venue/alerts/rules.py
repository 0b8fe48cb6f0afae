"""Which of the engine's events are worth an alert."""

from collections.abc import Iterable

from msgspec import Struct

from engine.london import SECOND
from engine.messages import commands, events
from engine.messages.codes import Code
from engine.messages.definitions import Calendar, Instrument, User
from engine.messages.earlier_events import ChildChanged, ExecutionDisputed, ProviderFault, QuotesRefused
from engine.messages.vocabulary import Book, Capacity, Phase
from engine.prices import format_decimal
from venue.alerts import earlier_rules
from venue.alerts.findings import Finding, Links, over
from venue.alerts.models import Kind, Thresholds
from venue.host.journal import Entry

_WATCHED = frozenset(
    {
        *(events.Trade, events.PrimaryChanged, events.Rejected, events.AmendOrCancelRefused, events.Refused),
        *(events.FeedChanged, events.PhaseChanged, events.ExclusionChanged, events.Configured, events.DayStarted),
        *(QuotesRefused, ExecutionDisputed, ChildChanged, ProviderFault),
    }
)
# What a member can expect in the ordinary course: a halt, the close, or a race with a fill, the book or a provider.
_EXPECTED = frozenset(
    {Code.HALTED, Code.CLOSED, Code.UNKNOWN_ORDER, Code.UNKNOWN_QUOTE, Code.WOULD_TRADE, Code.REQUEST_PENDING}
)
_STRANGERS = "Unknown users"
_THE_FEED = "The primary feed"


class Run(Struct, array_like=True):
    times: list[int] = []  # of the latest rejections
    untold: int = 0  # how many of those no alert has counted


class Memory(Struct):
    """What the rules know from earlier events. It is stored with the cursor, so a new field needs a default."""

    primaries: dict[str, str] = {}  # by symbol
    firms: dict[str, str] = {}  # by user
    trading: dict[str, bool] = {}  # whether the lit book is open, by primary market; "" is the venue's hours
    stale: set[str] = set()
    quotes: dict[str, tuple[int | None, int | None]] = {}
    runs: dict[str, Run] = {}
    in_doubt: dict[str, set[int]] = {}  # children by provider. They outlive the day


class Rules:
    def __init__(self, memory: Memory, thresholds: Thresholds) -> None:
        self.memory = memory
        self.thresholds = thresholds
        self.found: list[Finding] = []

    def read(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            for place, event in enumerate(entry.events):
                if type(event) in _WATCHED:
                    self._judge(event, entry, place)

    def _judge(self, event: events.Event, entry: Entry, place: int) -> None:
        match event:
            case events.Trade():
                if not (event.provider and isinstance(entry.command, commands.SettleChild)):  # of an earlier moment
                    self._check_price(event)
                if event.buy.firm == event.sell.firm:
                    self._check_owners(event, entry.events[place - 2 : place])
            case events.PrimaryChanged():
                self.memory.quotes[event.symbol] = (None, None) if event.closing_price else (event.bid, event.offer)
            case events.Rejected():
                order = event.order
                symbol = order.terms.symbol if event.partition and order.market else ""
                self._rejected(event, order.terms.user, order.order_id, str(order.market) if symbol else "", symbol)
            case events.AmendOrCancelRefused():
                self._rejected(event, event.user, event.order_id)
            case QuotesRefused():
                self._rejected(event, event.user, None)
            case ExecutionDisputed():
                self.found.append(earlier_rules.of_dispute(event))
            case ChildChanged():
                self.found += earlier_rules.of_child(event, self.memory.in_doubt)
            case ProviderFault():
                self.found.append(earlier_rules.of_fault(event))
            case events.Refused():
                self._refused(event, entry.command)
            case events.FeedChanged():
                self._feed_changed(event)
            case events.PhaseChanged(book=Book.LIT):
                self._phase_changed(event)
            case events.ExclusionChanged():
                self._exclusion_changed(event)
            case events.Configured() if isinstance(entry.command, commands.Configure):
                self._configured(entry.command)
            case events.DayStarted():
                self.memory.stale, self.memory.quotes, self.memory.runs = set(), {}, {}

    def _check_price(self, trade: events.Trade) -> None:
        bid, offer = self.memory.quotes.get(trade.symbol, (None, None))
        if offer is not None and trade.price > offer:
            quoted, where = offer, "above the primary offer"
        elif bid is not None and trade.price < bid:
            quoted, where = bid, "below the primary bid"
        else:
            return
        gap = abs(trade.price - quoted) * 10_000
        if gap > self.thresholds.far_basis_points * quoted:
            text = f"{_deal(trade)} is {gap / quoted / 100:.2f}% {where} of {format_decimal(quoted, grouped=True)}"
            links = Links(str(trade.market), trade.symbol, trade_id=trade.trade_id)
            subject = f"{trade.symbol} at {trade.provider}" if trade.provider else f"{trade.symbol} {trade.market}"
            self.found.append(Finding(Kind.FAR_TRADE, subject, trade.at, text, links))

    def _check_owners(self, trade: events.Trade, fills: list[events.Event]) -> None:
        """A broker that crosses clients' orders is not trading with itself."""
        capacities = [fill.order.terms.booking.capacity for fill in fills if isinstance(fill, events.Filled)]
        if all(capacity is Capacity.DEAL for capacity in capacities):
            buyer, seller, firm = trade.buy.user, trade.sell.user, trade.buy.firm
            same = buyer == seller
            text = f"{buyer} bought {_deal(trade)} from {'itself' if same else seller}, both on own account"
            links = Links(str(trade.market), trade.symbol, firm, buyer if same else "", trade.trade_id)
            self.found.append(Finding(Kind.SELF_TRADE, firm, trade.at, text, links))

    def _rejected(
        self,
        event: events.Rejected | events.AmendOrCancelRefused | QuotesRefused,
        user: str,
        order_id: int | None,
        market: str = "",
        symbol: str = "",
    ) -> None:
        if event.code in _EXPECTED:
            return
        firm = self.memory.firms.get(user, "")
        links = Links(market, symbol, firm, user if firm else "", order_id=order_id)
        if event.code is Code.RISK_LIMIT:
            self.found.append(Finding(Kind.RISK_LIMIT, user, event.at, event.reason, links))
        elif event.code is Code.OUTSIDE_COLLAR and symbol:
            self._add_to_run(Kind.COLLAR_REJECTIONS, f"{symbol} {market}", event.at, event.reason, links)
        else:
            self._add_to_run(Kind.REJECTIONS, user if firm else _STRANGERS, event.at, event.reason, links)

    def _refused(self, event: events.Refused, command: commands.Command) -> None:
        if isinstance(command, commands.Configure):
            text = f"The engine refused change {command.serial}, so it and the database disagree: {event.reason}"
            self.found.append(Finding(Kind.CONFIGURATION, "The engine", event.at, text))
        elif isinstance(command, commands.FeedCommand) and event.code not in _EXPECTED:
            self._add_to_run(Kind.REJECTIONS, _THE_FEED, event.at, event.reason, Links())

    def _add_to_run(self, kind: Kind, subject: str, at: int, reason: str, links: Links) -> None:
        limits = self.thresholds
        least = limits.collar_rejections if kind is Kind.COLLAR_REJECTIONS else limits.other_rejections
        run = self.memory.runs.setdefault(f"{kind} {subject}", Run())
        times = run.times
        times.append(at)
        while len(times) > max(least, run.untold + 1) or times[0] < at - limits.run_seconds * SECOND:
            del times[0]
        run.untold = min(run.untold + 1, len(times))
        if len(times) >= least:
            self.found.append(Finding(kind, subject, at, reason, links, run.untold, times[-run.untold]))
            run.untold = 0

    def _feed_changed(self, event: events.FeedChanged) -> None:
        memory, primary = self.memory, event.primary
        if not event.stale:
            memory.stale.discard(primary)
            self.found.append(over(Kind.STALE_FEED, primary, event.at, "The feed is back"))
            return
        memory.stale.add(primary)
        for symbol in [symbol for symbol in memory.quotes if memory.primaries.get(symbol) == primary]:
            del memory.quotes[symbol]
        if memory.trading.get(primary, memory.trading.get("")):
            self._stale(primary, event.at, "is silent, or says that it is stale")

    def _phase_changed(self, event: events.PhaseChanged) -> None:
        memory = self.memory
        memory.trading[event.primary] = event.phase is Phase.OPEN
        if event.phase is Phase.OPEN:
            for primary in sorted(memory.stale):
                if event.primary == (primary if primary in memory.trading else ""):
                    self._stale(primary, event.at, "was stale at the open")

    def _stale(self, primary: str, at: int, how: str) -> None:
        text = f"The {primary} feed {how}. Its instruments have no dark or auction matching without it"
        self.found.append(Finding(Kind.STALE_FEED, primary, at, text))

    def _exclusion_changed(self, event: events.ExclusionChanged) -> None:
        if not event.excluded:
            who = f" by {event.by.who}" if event.by else ""
            self.found.append(over(Kind.EXCLUSION, event.user, event.at, f"Reinstated{who}"))
        elif event.by is None:
            text = "Its composite score fell below its threshold, so it was excluded from Block Discovery"
            self.found.append(
                Finding(Kind.EXCLUSION, event.user, event.at, text, Links("", "", event.firm, event.user))
            )

    def _configured(self, command: commands.Configure) -> None:
        memory = self.memory
        for definition in command.definitions:
            if isinstance(definition, Instrument):
                memory.primaries[definition.symbol] = definition.primary
            elif isinstance(definition, User):
                memory.firms[definition.id] = definition.firm
            elif isinstance(definition, Calendar):  # it starts from the venue's phase, with no event to say so
                memory.trading.setdefault(definition.primary, memory.trading.get("", False))


def _deal(trade: events.Trade) -> str:
    return f"{trade.quantity:,} {trade.symbol} at {format_decimal(trade.price, grouped=True)}"

"""The terms that only the FIX 4.4 gateway can put on an order (FIX44 4.2, 4.3, 4.10)."""

from enum import StrEnum

from engine.messages.base import Int64, Sentence, Stored, Text


class PegScope(StrEnum):
    LOCAL = "local"  # its own side of the lit book
    GLOBAL = "global"  # the better of that and the primary market's


class LitPeg(Stored, frozen=True):
    """The engine sets the order's `price` to where the peg stands, whatever the command says."""

    scope: PegScope = PegScope.LOCAL
    offset: Int64 = 0  # in ticks, with 8 implied decimals: at most 0 for a buy, at least 0 for a sell
    cap: Int64 | None = None
    once: bool = False  # priced on entry, and a limit order from then on


class HoldKind(StrEnum):
    FROM_TIME = "from_time"
    OPENING = "opening"  # what does not trade on release expires
    AUTOMATCH = "automatch"


class Hold(Stored, frozen=True):
    kind: HoldKind
    until: Int64 | None = None  # needed for FROM_TIME, and honoured for any kind


class QuoteSide(Stored, frozen=True):
    quote_id: Text
    entry_id: Text


class Strategy(StrEnum):
    POST_THEN_SEEK = "post_then_seek"  # 1
    IOC_THEN_SEEK = "ioc_then_seek"  # 2
    SEEK = "seek"  # 3
    NAMED = "named"  # 4


class Method(StrEnum):
    FLOW = "flow"  # each sweep is shared among the providers
    BLOCK = "block"  # each sweep goes to one provider


class Route(Stored, frozen=True):
    """How TQ-LENS works a parent order."""

    strategy: Strategy
    method: Method = Method.FLOW
    leaves_at: Int64 | None = (
        None  # when strategy 1 leaves the dark book for the providers. The engine sets strategy 4's
    )
    name: Text = ""  # of a named strategy
    group: Int64 | None = None  # of providers
    most_per_provider: Int64 | None = None
    exclude_self: bool = False


Echo = tuple[tuple[Int64, Sentence], ...]  # tags and values for reports to repeat. Only the gateway reads them


class Fix44Terms(Stored, frozen=True):
    """Every order from the FIX 4.4 gateway has these, if only empty."""

    echo: Echo = ()
    peg: LitPeg | None = None
    hold: Hold | None = None
    quote: QuoteSide | None = None  # set by the engine alone
    route: Route | None = None  # exactly when the order's book is LENS
    cancel_on_disconnect: bool = False  # whatever its user's setting

"""A batch of updates as it is written in JSON, and the engine's command for each."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from engine.messages.commands import ClosingPrice, Command, FeedStatus, PrimaryPhaseChange, PrimaryQuote
from engine.messages.vocabulary import PrimaryPhase
from engine.prices import parse_decimal

MOST_UPDATES = 1_000
MOST_BYTES = 500_000

# The lookahead keeps `$` from matching before a final line break.
Name = Annotated[str, Meta(pattern=r"^[!-~]{1,64}$(?!\n)")]
Price = Annotated[str, Meta(pattern=r"^[0-9]{1,10}(\.[0-9]{1,8})?$(?!\n)")]


class _Update(Struct, tag_field="type", forbid_unknown_fields=True, frozen=True):
    pass


class Quote(_Update, tag="quote", frozen=True):
    """The primary market's best bid and offer. An empty side is null or "0"."""

    symbol: Name
    bid: Price | None
    offer: Price | None


class Phase(_Update, tag="phase", frozen=True):
    """The instrument's phase on the primary market, with the price of any auction that has just ended."""

    symbol: Name
    phase: Literal["continuous", "auction", "closing_auction"]
    auction_price: Price | None = None


class Close(_Update, tag="close", frozen=True):
    """The primary market's closing price. A correction is one that was published by hand."""

    symbol: Name
    price: Price
    correction: bool = False


class Heartbeat(_Update, tag="heartbeat", frozen=True):
    """This primary market's feed is well. It clears a stale flag."""

    primary: Name


class Stale(_Update, tag="stale", frozen=True):
    """This primary market's prices cannot be trusted until its next heartbeat."""

    primary: Name


Update = Quote | Phase | Close | Heartbeat | Stale


class Batch(Struct, forbid_unknown_fields=True, frozen=True):
    updates: Annotated[list[Update], Meta(min_length=1, max_length=MOST_UPDATES)]
    id: Annotated[Name, Meta(description="New for each batch, and the same for a retry")] | None = None


def command_for(update: Update) -> Command:
    match update:
        case Quote():
            return PrimaryQuote(update.symbol, _price(update.bid), _price(update.offer))
        case Phase():
            return PrimaryPhaseChange(update.symbol, PrimaryPhase(update.phase), _price(update.auction_price))
        case Close():
            return ClosingPrice(update.symbol, parse_decimal(update.price), update.correction)
    return FeedStatus(update.primary, stale=isinstance(update, Stale))


def _price(text: str | None) -> int | None:
    return None if text is None else parse_decimal(text)

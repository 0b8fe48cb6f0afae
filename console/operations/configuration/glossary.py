"""Every setting: its group, its unit, what it means and when a change to it is felt."""

from typing import NamedTuple

from console.operations.configuration.units import (
    CLOCK,
    CLOCKS,
    COUNT,
    DAYS,
    MILLISECONDS,
    MONEY,
    ORDERS,
    PERCENT,
    RATE,
    SCORE,
    SECONDS,
    Unit,
)

AT_ONCE, NEXT_DAY = "At once", "From the next day"
_ORDERS, _TIMER, _CALL = "For new orders", "From the next timer", "From the next call"
_AUCTION, _OSR, _WEEK = "From the next auction", "From the next OSR", "From the next assessment"
_QUOTES, _FILL = "For new quotes", "From the next fill"


class Setting(NamedTuple):
    name: str  # the engine's
    label: str
    unit: Unit
    meaning: str
    applies: str = AT_ONCE
    above_zero: bool = False

    @property
    def when(self) -> str:
        """For the middle of a sentence."""
        return self.applies[0].lower() + self.applies[1:]


class Group(NamedTuple):
    key: str
    title: str
    settings: tuple[Setting, ...]

    @property
    def action(self) -> str:
        return f"edit-{self.key}-settings"


class Service(NamedTuple):
    title: str
    meaning: str


# fmt: off
SERVICES = {  # by the setting that switches each
    "fix44": Service("FIX 4.4 gateway", "The earlier trading gateway, with its pegs, held orders and mass quotes."),
    "lens": Service("TQ-LENS", "Routes orders from the FIX 4.4 gateway to outside dark pools."),
    "nylon": Service("NYLON", "Scheduled midpoint auctions of large-in-scale orders, on TRQX."),
}
HOURS = Group("hours", "Trading hours", (
    Setting("opens", "Open", CLOCK, "Order entry opens in every book.", NEXT_DAY),
    Setting("lit_closes", "Lit close", CLOCK, "The lit and auction books close, and their orders expire.", NEXT_DAY),
    Setting("dark_closes", "Dark close", CLOCK, "The dark book and Block Discovery close.", NEXT_DAY),
    Setting("day_ends", "End of day", CLOCK, "Closing prices are published. Every book closes by then.", NEXT_DAY),
))
GROUPS = (
    HOURS,
    Group("quote", "Primary quote", (
        Setting("min_spread", "Minimum spread", PERCENT,
                "A narrower spread stops dark and auction matching. An instrument's own limit comes first."),
        Setting("max_spread", "Maximum spread", PERCENT,
                "A wider spread stops dark and auction matching. An instrument's own limit comes first."),
        Setting("feed_stale_after", "Feed is stale after", SECONDS,
                "A primary feed that is silent for this long stops dark and auction matching. 0 is never."),
    )),
    Group("order", "Orders and block trades", (
        Setting("random_peak_percent", "Random peak", PERCENT,
                "The most by which an iceberg's random peak exceeds its stated one.", "From the next peak"),
        Setting("btf_collar", "Block trade collar", PERCENT,
                "How far a pre-arranged trade may lie outside the lit best prices.", _ORDERS),
        Setting("max_book_orders", "Orders in a book", ORDERS,
                "The most that may rest in one book of one instrument. Any more expire on entry.", _ORDERS, True),
        Setting("max_user_book_orders", "One user's orders in a book", ORDERS,
                "The most of those that one user may have, so that nobody fills a book alone.", _ORDERS, True),
        Setting("monitor_grace", "Drop copy grace", SECONDS,
                "How long a sponsor's drop copy may be gone before its clients' orders expire.", "From the next loss"),
    )),
    Group("dark", "Dark book", (
        Setting("uncross_wait", "Uncross wait", SECONDS, "The least time between periodic uncrosses.", _TIMER, True),
        Setting("uncross_random", "Uncross random part", SECONDS, "Up to this much is added at random.", _TIMER),
        Setting("call_wait", "Call wait", MILLISECONDS,
                "The least time from a call to its uncross, and a block indication's time to firm up.", _CALL, True),
        Setting("call_random", "Call random part", MILLISECONDS, "Up to this much is added at random.", _CALL),
    )),
    Group("auction", "Periodic auctions", (
        Setting("auction_wait", "Auction wait", MILLISECONDS, "The least time that an auction lasts.", _AUCTION, True),
        Setting("auction_random", "Auction random part", MILLISECONDS, "Up to this much is added at random.", _AUCTION),
        Setting("indicative_interval", "Indicative interval", MILLISECONDS,
                "The least time between publications of the indicative price and volume."),
        Setting("auction_repeats", "Repeats", COUNT,
                "How often a matching phase runs again after a fill lowers a minimum size."),
        Setting("auction_static_collar", "Static collar", PERCENT,
                "The auction book's collar around its static reference price."),
        Setting("auction_dynamic_collar", "Dynamic collar", PERCENT,
                "The auction book's collar around its dynamic reference price."),
    )),
    Group("block", "Block Discovery", (
        Setting("indication_percent", "Minimum indication", PERCENT,
                "The smallest indication, as a share of the instrument's large-in-scale (LIS) value."),
        Setting("cbi_window", "Client firm-up window", SECONDS,
                "How long a buy-side client has to answer an order submission request (OSR).", _OSR),
        Setting("cbi_lock", "Client firm-up lock", SECONDS,
                "How long after the OSR a client's firm order must last, and cannot be cancelled.", _ORDERS),
    )),
    Group("reputation", "Reputation", (
        Setting("scores_counted", "Events in a score", COUNT,
                "How many of a user's latest firm-ups make its composite score.", "From the next event", True),
        Setting("max_score_threshold", "Highest threshold", SCORE,
                "The highest score below which a user can be set to be excluded."),
        Setting("tier_1_from", "Tier 1 from", SCORE, "A client with this mean score or more is in tier 1.", _WEEK),
        Setting("tier_3_to", "Tier 3 up to", SCORE, "A client with this mean score or less is in tier 3.", _WEEK),
        Setting("tier_least_events", "Fewest events", COUNT, "With fewer, a tier stays as it is.", _WEEK, True),
        Setting("tier_recent_events", "Recent events", COUNT,
                "The mean is over last week's events or this many recent ones, whichever are more.", _WEEK, True),
        Setting("tier_memory", "Tier memory", DAYS, "Older events do not count toward a tier.", _WEEK),
    )),
    Group("fix44", "Pegs and mass quotes", (
        Setting("max_user_pegs", "One user's pegs", COUNT,
                "The most pegged lit orders that one user may have in one instrument.", _ORDERS, True),
        Setting("max_user_quote_sides", "One user's quoted sides", COUNT,
                "The most bids and offers that one market maker may quote in one instrument.", _QUOTES, True),
        Setting("max_quote_entries", "Entries in a mass quote", COUNT,
                "A mass quote with more is refused whole.", _QUOTES, True),
    )),
    Group("lens", "TQ-LENS", (
        Setting("lens_sweep_interval", "Sweep interval", SECONDS,
                "How often what is left of a parent order is offered to the providers.", "From the next sweep", True),
        Setting("lens_answer_within", "Time to answer", SECONDS,
                "A child order that its provider has not ended by then is in doubt.", "From the next sweep", True),
        Setting("lens_least_life", "Least life", MILLISECONDS,
                "The time at the providers that a parent's expiry time must leave it.", _ORDERS),
        Setting("lens_flow_fee", "Flow fee", PERCENT, "Of the value of each fill by the flow method.", _FILL),
        Setting("lens_block_fee", "Block fee", PERCENT, "Of the value of each fill by the block method.", _FILL),
        Setting("max_user_parents", "One user's parent orders", COUNT,
                "The most that one user may have live in one instrument.", _ORDERS, True),
    )),
    Group("nylon", "NYLON", (
        Setting("nylon_times", "Auction times", CLOCKS, "When the auctions are held, while the dark book is open."),
        Setting("nylon_qualifying_multiple", "Qualifying size", COUNT,
                "An order of this many times large in scale (LIS) is first matched all or none.", _AUCTION, True),
        Setting("nylon_search_steps", "Search steps", ORDERS,
                "The most that one auction spends in seeking the allocation with the most volume.", _AUCTION, True),
        Setting("max_nylon_orders", "Orders in a NYLON book", ORDERS,
                "The most that may rest in one instrument.", _ORDERS, True),
    )),
)
CURRENCY_LIMITS = (
    Setting("per_euro", "Units per euro", RATE, "The fixed rate for risk limits and totals in euros.", AT_ONCE, True),
    Setting("min_iceberg_value", "Minimum iceberg value", MONEY, "An iceberg must be worth more.", _ORDERS, True),
    Setting("max_lit_value", "Largest lit order", MONEY, "Unless the instrument has its own limit.", _ORDERS, True),
    Setting("max_non_lit_value", "Largest dark or auction order", MONEY,
            "Unless the instrument has its own limit.", _ORDERS, True),
)
# fmt: on

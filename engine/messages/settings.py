"""The venue's own numbers. Values and percentages have 8 implied decimals, and durations are microseconds."""

from datetime import time

from msgspec import field

from engine.london import HOUR, MILLISECOND, SECOND
from engine.messages.base import Int64, Message, Stored
from engine.prices import ONE


class CurrencyLimits(Stored, frozen=True):
    min_iceberg_value: Int64
    max_lit_value: Int64
    max_non_lit_value: Int64
    per_euro: Int64  # for risk limits


def standard_currencies() -> dict[str, CurrencyLimits]:
    """TSD 9.6 and 8.3. Each iceberg minimum is EUR 10,000, which gives the exchange rates.

    The document's CZK iceberg minimum lacks a digit. It has no dark maximum for PLN, so the lit one stands in.
    """
    figures = {
        "CHF": (9_412, 46_000_000, 425_800_000),
        "CZK": (251_850, 1_225_000_000, 11_370_000_000),
        "DKK": (74_548, 370_000_000, 3_425_000_000),
        "EUR": (10_000, 50_000_000, 460_000_000),
        "GBX": (829_180, 4_325_000_000, 40_000_000_000),
        "HUF": (4_113_500, 19_000_000_000, 40_000_000_000),
        "NOK": (117_950, 560_000_000, 5_170_000_000),
        "PLN": (42_750, 215_000_000, 215_000_000),
        "SEK": (114_590, 550_000_000, 5_100_000_000),
        "USD": (10_389, 55_000_000, 508_000_000),
    }
    return {
        code: CurrencyLimits(iceberg * ONE, lit * ONE, non_lit * ONE, iceberg * ONE // 10_000)
        for code, (iceberg, lit, non_lit) in figures.items()
    }


class Settings(Message, frozen=True):
    """Times are London time and apply from the next day."""

    opens: time = time(8, 0)
    lit_closes: time = time(16, 30, 1)
    random_peak_percent: Int64 = 20 * ONE
    currencies: dict[str, CurrencyLimits] = field(default_factory=standard_currencies)
    dark_closes: time = time(16, 45)
    day_ends: time = time(17, 30)

    min_spread: Int64 = 0
    max_spread: Int64 = 10 * ONE
    feed_stale_after: Int64 = 30 * SECOND  # 0: never
    monitor_grace: Int64 = 30 * SECOND

    uncross_wait: Int64 = 5 * SECOND
    uncross_random: Int64 = 5 * SECOND
    call_wait: Int64 = 500 * MILLISECOND  # also how long a BI's owner has to firm up
    call_random: Int64 = 500 * MILLISECOND

    auction_wait: Int64 = 50 * MILLISECOND
    auction_random: Int64 = 50 * MILLISECOND
    indicative_interval: Int64 = MILLISECOND
    auction_repeats: Int64 = 3
    auction_static_collar: Int64 = 10 * ONE
    auction_dynamic_collar: Int64 = 10 * ONE

    indication_percent: Int64 = 25 * ONE  # of LIS
    cbi_window: Int64 = 20 * SECOND
    cbi_lock: Int64 = 22 * SECOND
    scores_counted: Int64 = 100
    max_score_threshold: Int64 = 15
    tier_1_from: Int64 = 66
    tier_3_to: Int64 = 33
    tier_least_events: Int64 = 10
    tier_recent_events: Int64 = 20
    tier_memory: Int64 = 92 * 24 * HOUR

    btf_collar: Int64 = 10 * ONE

    max_book_orders: Int64 = 200_000  # resting in one book of one instrument
    max_user_book_orders: Int64 = 100_000

    fix44: bool = False  # the earlier services. Turning one off expires its orders
    lens: bool = False
    nylon: bool = False

    max_user_pegs: Int64 = 100  # these three in one instrument
    max_user_quote_sides: Int64 = 100
    max_user_parents: Int64 = 100
    max_quote_entries: Int64 = 200  # in one mass quote

    lens_sweep_interval: Int64 = 2 * SECOND
    lens_answer_within: Int64 = 5 * SECOND  # or the child is in doubt
    lens_least_life: Int64 = 500 * MILLISECOND  # that an expiry time must leave at the providers
    lens_flow_fee: Int64 = 5 * ONE // 1_000  # percent of the value: half a basis point
    lens_block_fee: Int64 = ONE // 100

    nylon_times: tuple[time, ...] = (time(12, 0), time(16, 0))  # these apply at once
    nylon_qualifying_multiple: Int64 = 3  # of LIS
    nylon_search_steps: Int64 = 200_000
    max_nylon_orders: Int64 = 2_000  # in one instrument


# The settings by unit.
TIMES = ("opens", "lit_closes", "dark_closes", "day_ends")
PERCENTAGES = (
    *("random_peak_percent", "min_spread", "max_spread", "auction_static_collar", "auction_dynamic_collar"),
    *("indication_percent", "btf_collar", "lens_flow_fee", "lens_block_fee"),
)
DURATIONS = (
    *("feed_stale_after", "monitor_grace", "uncross_wait", "uncross_random", "call_wait", "call_random"),
    *("auction_wait", "auction_random", "indicative_interval", "cbi_window", "cbi_lock", "tier_memory"),
    *("lens_sweep_interval", "lens_answer_within", "lens_least_life"),
)
COUNTS = (
    *("auction_repeats", "scores_counted", "max_score_threshold", "tier_1_from", "tier_3_to"),
    *("tier_least_events", "tier_recent_events", "nylon_qualifying_multiple"),
    *("max_user_pegs", "max_user_quote_sides", "max_user_parents", "max_quote_entries"),
)
ORDER_COUNTS = ("max_book_orders", "max_user_book_orders", "max_nylon_orders", "nylon_search_steps")
SWITCHES = ("fix44", "lens", "nylon")
TIME_LISTS = ("nylon_times",)

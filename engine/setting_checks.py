"""Whether the venue's settings and a calendar's hours make sense."""

from datetime import time
from typing import Final

from engine.london import HOUR, MILLISECOND
from engine.messages.definitions import Calendar, Hours
from engine.messages.settings import COUNTS, DURATIONS, ORDER_COUNTS, PERCENTAGES, Settings
from engine.prices import HUNDRED_PERCENT

_UPPER_BOUNDS: Final[list[tuple[tuple[str, ...], int, str]]] = [
    (PERCENTAGES, HUNDRED_PERCENT, "100 percent"),
    (DURATIONS, 366 * 24 * HOUR, "a year"),
    (COUNTS, 1_000, "1,000"),
    (("nylon_search_steps",), 1_000_000, "1,000,000"),  # the search holds some 85 bytes for each
    (ORDER_COUNTS, 10_000_000, "10,000,000"),
]
_NEVER_ZERO: Final = [
    "uncross_wait",
    "call_wait",
    "auction_wait",
    "scores_counted",
    "tier_least_events",
    "tier_recent_events",
    "lens_sweep_interval",
    "lens_answer_within",
    "nylon_qualifying_multiple",
    *ORDER_COUNTS,
]
MOST_NYLON_TIMES: Final = 24
_QUICKEST_SWEEP: Final = 100 * MILLISECOND  # each sweep is journalled, so one a microsecond would stall the venue


def settings_problem(settings: Settings, currencies: set[str]) -> str | None:
    problem = _hours_problem(Hours(settings.opens, settings.lit_closes, settings.dark_closes), settings.day_ends)
    if problem is not None:
        return problem
    if not currencies <= set(settings.currencies):
        return "A currency cannot be withdrawn"
    for currency, limits in settings.currencies.items():
        if min(limits.per_euro, limits.max_lit_value, limits.max_non_lit_value, limits.min_iceberg_value) <= 0:
            return f"{currency}: the exchange rate and the value limits must be above 0"
    for names, most, bound in _UPPER_BOUNDS:
        for name in names:
            least = 1 if name in _NEVER_ZERO else 0
            if not least <= getattr(settings, name) <= most:
                return f"The setting {name} must be {'above 0' if least else 'at least 0'} and at most {bound}"
    if settings.min_spread > settings.max_spread or settings.tier_3_to >= settings.tier_1_from:
        return "The minimum spread cannot be above the maximum, nor tier 3's scores reach tier 1's"
    if settings.lens_sweep_interval < _QUICKEST_SWEEP:
        return "TQ-LENS's sweeps must be at least 100 ms apart"
    return _nylon_times_problem(settings.nylon_times)


def _nylon_times_problem(times: tuple[time, ...]) -> str | None:
    if not 0 < len(times) <= MOST_NYLON_TIMES or len(set(times)) < len(times):
        return f"NYLON needs from 1 to {MOST_NYLON_TIMES} auction times, each different"
    if any(each.tzinfo is not None for each in times):
        return "NYLON's times are London time and take no time zone"
    return None


def calendar_problem(calendar: Calendar, day_ends: time) -> str | None:
    if not calendar.primary:
        return "A calendar needs a primary market"
    if len({special.day for special in calendar.special_days}) < len(calendar.special_days):
        return f"{calendar.primary}: the calendar has a day twice"
    for hours in [calendar.hours, *[special.hours for special in calendar.special_days]]:
        if hours is not None and (problem := _hours_problem(hours, day_ends)) is not None:
            return f"{calendar.primary}: {problem}"
    return None


def _hours_problem(hours: Hours, day_ends: time) -> str | None:
    if any(each.tzinfo is not None for each in [hours.opens, hours.lit_closes, hours.dark_closes, day_ends]):
        return "The day's times are London time and take no time zone"
    if not (hours.opens < hours.lit_closes <= day_ends and hours.opens < hours.dark_closes <= day_ends):
        return f"Each book must open before it closes, and close by the end of the day at {day_ends}"
    return None

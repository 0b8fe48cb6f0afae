"""The market's status, its totals, and an instrument's line in the overview."""

from console.presentation import figures
from console.presentation.figures import Shown
from engine import london
from engine.messages.events import HaltChanged
from engine.messages.vocabulary import Phase
from venue.queries.market import CurrencyTotal, Status, Summary

_PHASES = {Phase.PRE_OPEN: "Pre-open", Phase.OPEN: "Open", Phase.CLOSED: "Closed"}
_HALTS_LISTED = 5
_CLOCK_BEHIND = (
    "This machine's clock is behind the journal. Until it catches up, the venue's time stands still and no timer fires."
)


def venue_status(status: Status, clock_reading: int) -> Shown:
    halted, now = len(status.halts), max(clock_reading, status.at)
    return {
        "phase": _PHASES[status.phase],
        "phase_state": status.phase.value,
        "clock": figures.clock(now),
        "date": f"{london.local(now):%a %-d %b}",
        "halts": f"{halted:,} halted" if halted else "No halts",
        "halts_state": "halted" if halted else "none",
        "latest_halts": [
            {"at": halt.at, "symbol": halt.symbol, "note": halt_note(halt)} for halt in status.halts[:_HALTS_LISTED]
        ],
        "failure": "",
        "warning": _CLOCK_BEHIND if now - clock_reading > 2 * london.SECOND else "",
        # A page compares these with the ones that it was drawn with, to tell when it is out of date.
        "halts_mark": f"{halted} {status.halts[0].at if halted else 0}",
        "cancellations_mark": str(status.trades_cancelled),
        "configuration_mark": str(status.config_serial),
    }


def halt_note(halt: HaltChanged | None) -> str:
    if halt is None:
        return ""
    return f"Halted by {halt.by.who} at {london.local(halt.at):%H:%M:%S on %-d %b}: {halt.by.why}"


def totals(by_currency: list[CurrencyTotal]) -> Shown:
    shown: Shown = {"trades": sum(total.trades for total in by_currency)}
    for total in by_currency:
        shown[f"{total.currency}_turnover"] = figures.short_money(total.turnover)
        shown[f"{total.currency}_trades"] = f"{total.trades:,} trade{'' if total.trades == 1 else 's'}"
    return shown


def row(summary: Summary, least_places: int = 0) -> Shown:
    prices = (summary.tick, summary.bid, summary.offer, summary.last)
    places = max(least_places, *(figures.places_of(price) for price in prices if price))
    change, direction = figures.change(summary.last, summary.static)
    return {
        "status": "Halted" if summary.halt else _PHASES[summary.phase],
        "state": "halted" if summary.halt else summary.phase.value,
        "halt_note": halt_note(summary.halt),
        "bid": figures.price(summary.bid, places),
        "bid_size": figures.count(summary.bid_size),
        "offer": figures.price(summary.offer, places),
        "offer_size": figures.count(summary.offer_size),
        "last": figures.price(summary.last, places),
        "change": change,
        "direction": direction,
        "trades": figures.count(summary.trades),
        "volume": figures.count(summary.volume),
        "turnover": figures.money(summary.turnover),
    }

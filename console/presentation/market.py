"""The market's status, its totals, and an instrument's line in the overview."""

from collections import defaultdict

from console.presentation import figures, standing
from console.presentation.figures import Shown
from console.presentation.words import BOOKS
from engine import london
from engine.messages.vocabulary import Book
from venue.host.clock import BEHIND_TOLERANCE
from venue.queries.market import BookTotal, CurrencyTotal, Status, Summary

STOPPED = "The venue has stopped, and takes no orders. See the status page."
_CLOCK_BEHIND = (
    "This machine's clock is behind the journal. Until it catches up, the venue's time stands still and no timer fires."
)


def venue_status(status: Status, clock_reading: int) -> Shown:
    now, latest = max(clock_reading, status.at), status.latest_halts
    halts = [
        {"at": halt.at, "text": f"{_upper(standing.scope(halt))}: {standing.halt_note(halt, False)}"} for halt in latest
    ]
    return {
        **_phase(status),
        "clock": figures.clock(now),
        "date": f"{london.local(now):%a %-d %b}",
        "halts": f"{status.halted:,} halted" if status.halted else "No halts",
        "halts_state": "halted" if status.halted else "none",
        "halts_note": "\n".join(str(halt["text"]) for halt in halts),
        "latest_halts": halts,
        "failure": "",
        "warning": _CLOCK_BEHIND if now - clock_reading > BEHIND_TOLERANCE else "",
        # A page compares these with the ones that it was drawn with, to tell when it is out of date.
        "halts_mark": f"{status.books_halted} {latest[0].at if latest else 0}",
        "cancellations_mark": str(status.trades_cancelled),
        "configuration_mark": str(status.config_serial),
    }


def for_members(status: Shown) -> Shown:
    """Without operators' names and reasons, or a count of anything that other firms do."""
    public = ("phase", "phase_state", "phase_note", "clock", "date", "halts", "halts_state")
    return {name: status[name] for name in public if name in status} | {"failure": status["failure"] and STOPPED}


def _upper(text: str) -> str:
    """A symbol keeps its case."""
    return text[0].upper() + text[1:] if text.startswith(("all ", "partition ")) else text


def _phase(status: Status) -> Shown:
    """The venue is as open as the most open of its primary markets. The note names those that differ."""
    primaries = defaultdict(list)
    for primary, schedule in status.schedules.items():
        primaries[standing.phase(schedule)].append(primary)
    phases = sorted(primaries, key=standing.MOST_OPEN_FIRST.index) or [standing.phase(status.venue_schedule)]
    word, state = phases[0]
    if state == "open" and status.instruments and status.wholly_halted == status.instruments:
        word, state = "Halted", "halted"
    note = " · ".join(f"{each[0]}: {', '.join(primaries[each])}" for each in phases[1:])
    return {"phase": word, "phase_state": state, "phase_note": note}


def totals(by_currency: list[CurrencyTotal], by_book: dict[Book, BookTotal]) -> Shown:
    shown: Shown = {"trades": sum(total.trades for total in by_currency)}
    for total in by_currency:
        shown[f"{total.currency}_turnover"] = figures.short_money(total.turnover)
        shown[f"{total.currency}_trades"] = figures.several(total.trades, "trade")
    turnovers = {book: each.turnover_eur for book, each in by_book.items()}
    whole = sum(turnovers.values())
    for book, each in by_book.items():
        shown[f"{book}_share"] = figures.percent(each.turnover_eur, whole)
        shown[f"{book}_turnover"] = f"EUR {figures.short_money(each.turnover_eur)}" if each.trades else figures.NOTHING
        shown[f"{book}_trades"] = figures.several(each.trades, "trade")
    return shown | {"turnover": figures.short_money(whole), **shares(turnovers)}


def shares(turnovers: dict[Book, int]) -> Shown:
    """A stacked bar, as each book's start and width in percent, and the same in words."""
    whole, before, bar = sum(turnovers.values()), 0, []
    for book, turnover in turnovers.items():
        start, end = (round(100 * each / (whole or 1), 1) for each in (before, before + turnover))
        bar.append({"book": book.value, "x": f"{start}%", "width": f"{end - start:.1f}%"})
        before += turnover
    words = [f"{BOOKS[book]} {figures.percent(turnover, whole)}" for book, turnover in turnovers.items() if turnover]
    return {"shares": bar, "shares_note": ", ".join(words) or "No trades yet"}


def row(summary: Summary) -> Shown:
    prices = (summary.tick, summary.bid, summary.offer, summary.last)
    places = max(figures.places_of(price) for price in prices if price)
    change, direction = figures.change(summary.last, summary.static)
    return {
        **standing.status(summary.standing),
        **shares(summary.turnover_by_book),
        "bid": figures.price(summary.bid, places),
        "bid_size": figures.count(summary.bid_size),
        "offer": figures.price(summary.offer, places),
        "offer_size": figures.count(summary.offer_size),
        "last": figures.price(summary.last, places),
        "change": change,
        "direction": direction,
        "trades": figures.count(summary.trades),
        "turnover": figures.money(summary.turnover),
    }

"""Numbers and times as the console writes them. A price is never rounded."""

from collections.abc import Sequence

from engine import london
from engine.prices import ONE, format_decimal

NOTHING = "\N{EN DASH}"
MINUS = "\N{MINUS SIGN}"

Shown = dict[str, object]


def places_of(amount: int) -> int:
    return len(format_decimal(amount).partition(".")[2])


def price(amount: int | None, places: int = 0) -> str:
    return NOTHING if amount is None else format_decimal(amount, places, grouped=True)


def count(number: int) -> str:
    return f"{number:,}" if number else NOTHING


def money(amount: int) -> str:
    """To the nearest whole unit."""
    return f"{(amount + ONE // 2) // ONE:,}" if amount else NOTHING


def short_money(amount: int) -> str:
    for size, suffix in ((10**9, "bn"), (10**6, "m")):
        if amount >= size * ONE:
            hundredths = (amount * 100 + size * ONE // 2) // (size * ONE)
            return f"{hundredths // 100:,}.{hundredths % 100:02}{suffix}"
    return money(amount)


def change(now: int | None, before: int) -> tuple[str, str]:
    """As a signed percentage, and its direction."""
    if now is None:
        return NOTHING, "flat"
    basis_points = (abs(now - before) * 10_000 + before // 2) // before
    sign, direction = ("", "flat") if not basis_points else ("+", "up") if now > before else (MINUS, "down")
    return f"{sign}{basis_points // 100}.{basis_points % 100:02}%", direction


def percent(part: int, whole: int) -> str:
    """To one decimal place. A share too small for that is not written as none."""
    if not part:
        return NOTHING
    tenths = (part * 1_000 + whole // 2) // whole
    return f"{tenths // 10}.{tenths % 10}%" if tenths else "<0.1%"


def several(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def some(names: Sequence[str], most: int = 8) -> str:
    """The first few, and a count of the rest unless that is one."""
    rest = len(names) - most
    return listed([*names[:most], f"{rest:,} more"] if rest > 1 else names)


def duration(span: int) -> str:
    """In milliseconds up to two seconds, which covers a call."""
    if span < 2 * london.SECOND:
        return f"{span // london.MILLISECOND:,} ms"
    return f"{span / london.SECOND:.1f}".removesuffix(".0") + " s"


def clock(at: int, timespec: str = "seconds") -> str:
    return london.local(at).time().isoformat(timespec)


def time_of_day(at: int) -> str:
    """Without the seconds, unless it has any."""
    return clock(at, "seconds" if at % london.MINUTE else "minutes")


def times_of_day(moments: Sequence[int]) -> str:
    return listed([time_of_day(at) for at in moments])


def is_a_time(at: int | None) -> bool:
    """A rejected order's times may be any numbers at all."""
    return at is not None and 0 <= at < 2**55


def moment(at: int) -> str:
    """A time that a member sent."""
    return clock(at) if is_a_time(at) else str(at)


def countdown(span: int) -> str:
    """Rounded up, so that it reads 0:00:00 only when the time has come."""
    minutes, seconds = divmod(-(-max(span, 0) // london.SECOND), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


def plotted(amount: int | None) -> float | None:
    """For placing a point on a chart, never for reading."""
    return None if amount is None else amount / ONE

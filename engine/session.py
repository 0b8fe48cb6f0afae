"""The hours that a primary market's instruments keep, and the phase that they are in (TSD 10.1, 10.2)."""

from datetime import date

from engine import london
from engine.messages.definitions import Calendar, Hours
from engine.messages.vocabulary import Book, Phase
from engine.timers import NEVER


class Session:
    def __init__(self, calendar: Calendar) -> None:
        self.calendar = calendar
        self.hours: Hours | None = None  # today's; None if it does not open
        self.lit_phase = Phase.CLOSED  # the auction book's too
        self.dark_phase = Phase.CLOSED
        self.changes_at: int = NEVER

    def phase(self, book: Book) -> Phase:
        return self.dark_phase if book is Book.DARK else self.lit_phase

    def hours_on(self, day: date, venue_hours: Hours | None) -> Hours | None:
        """No primary market opens on a day on which the venue does not."""
        if venue_hours is None:
            return None
        for special in self.calendar.special_days:
            if special.day == day:
                return special.hours
        return self.calendar.hours or venue_hours

    def scheduled(self, day: date, now: int) -> tuple[Phase, Phase, int]:
        """The lit and dark phases that today's hours call for, and when either next changes."""
        hours = self.hours
        if hours is None:
            return Phase.CLOSED, Phase.CLOSED, NEVER
        opens, lit, dark = [london.timestamp(day, each) for each in (hours.opens, hours.lit_closes, hours.dark_closes)]
        if now < opens:
            return Phase.PRE_OPEN, Phase.PRE_OPEN, opens
        upcoming = min([NEVER, *[each for each in (lit, dark) if each > now]])
        return Phase.OPEN if now < lit else Phase.CLOSED, Phase.OPEN if now < dark else Phase.CLOSED, upcoming

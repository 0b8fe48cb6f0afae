from collections.abc import Iterator, Sequence
from datetime import date

from venue.errors import VenueError
from venue.members.changes import change_user
from venue.members.models import TradingUser
from venue.records.audit import Actor
from venue.refdata.datasets import Change, Entries
from venue.refdata.models import Instrument
from venue.refdata.row_checks import Row
from venue.uploads.kinds.rules import Finding, Rules

_RESTRICTED = "restricted"


class RestrictedLists(Rules):
    """An entry has a field for each symbol."""

    title = "restricted lists"

    def held(self) -> Entries:
        lists = TradingUser.objects.values_list("id", "restricted")
        return {user: dict.fromkeys(symbols, _RESTRICTED) for user, symbols in lists if symbols}

    def rows(self, entries: Entries) -> list[Row]:
        return [{"user": user, "symbol": symbol} for user in sorted(entries) for symbol in sorted(entries[user])]

    def wanted(self, rows: Sequence[Row], held: Entries, today: date) -> Entries:
        lists: Entries = {row["user"]: {} for row in rows}
        for row in rows:
            if row.get("symbol"):
                lists[row["user"]][row["symbol"]] = _RESTRICTED
        return {user: symbols for user, symbols in (held | lists).items() if symbols}

    def findings(self, rows: Sequence[Row], today: date) -> Iterator[Finding]:
        markets, held = dict(TradingUser.objects.values_list("id", "firm__market")), self.held()
        listed = set(Instrument.objects.filter(listed=True).values_list("market", "symbol"))
        for position, row in enumerate(rows):
            user, symbol = row["user"], row.get("symbol")
            if user not in markets:
                yield Finding(position, "user", f"There is no user {user}")
            elif symbol and (markets[user], symbol) not in listed and symbol not in held.get(user, ()):
                yield Finding(position, "symbol", f"There is no instrument {symbol} on {markets[user]}")

    def check(self, changes: Sequence[Change], today: date) -> None:
        users = set(TradingUser.objects.values_list("id", flat=True))
        if unknown := [change.key for change in changes if change.key not in users]:
            raise VenueError(f"There is no user {unknown[0]}.")

    def store(self, actor: Actor, changes: Sequence[Change]) -> None:
        for name, _, symbols in changes:
            user = TradingUser.objects.get(pk=name)
            user.restricted = sorted(symbols or ())
            change_user(actor, user)

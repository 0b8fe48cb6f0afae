"""A new ISIN, name or reference price, after the primary market (TSD 10.5)."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import F

from engine.prices import MAX_PRICE, format_decimal
from venue.errors import VenueError
from venue.records.audit import Actor
from venue.refdata.datasets import Change, Dataset, compact
from venue.refdata.models import Instrument, Version
from venue.uploads.applying import apply


class CorporateAction(NamedTuple):
    market: str
    symbol: str
    isin: str = ""
    name: str = ""
    price: int | None = None
    old_shares: int | None = None  # become `new_shares`
    new_shares: int | None = None
    held_price: str = ""  # in its row when the action was asked for

    @property
    def sets_price(self) -> bool:
        return bool(self.price or self.old_shares)


def listed_instrument(market: str, symbol: str) -> Instrument:
    found = Instrument.objects.filter(market=market, symbol=symbol, listed=True).first()
    if found is None:
        raise VenueError(f"There is no instrument {symbol} on {market}.")
    return found


def change_for(action: CorporateAction, price: int) -> Change:
    """`price` is the engine's, which a ratio adjusts to the nearest eighth decimal."""
    row = compact(listed_instrument(action.market, action.symbol).row)
    after = row | compact({"isin": action.isin, "name": action.name})
    if action.old_shares and action.new_shares:
        if row["reference_price"] != action.held_price:  # perhaps by a file that has the adjustment in it
            since = f"from {action.held_price} to {row['reference_price']}"
            raise VenueError(f"{action.symbol}'s reference price has been changed {since} since this was asked for.")
        adjusted = (2 * price * action.old_shares + action.new_shares) // (2 * action.new_shares)
        if not 0 < adjusted <= MAX_PRICE:
            raise VenueError(f"{format_decimal(adjusted, grouped=True)} cannot be a reference price.")
        after["reference_price"] = format_decimal(adjusted)
    elif action.price:
        after["reference_price"] = format_decimal(action.price)
    return Change(action.symbol, row, after)


@transaction.atomic
def carry_out(actor: Actor, action: CorporateAction, price: int) -> Version:
    change = change_for(action, price)
    if action.sets_price:
        Instrument.objects.filter(market=action.market, symbol=action.symbol).update(adjustments=F("adjustments") + 1)
    dataset = Dataset("instruments", action.market)
    return apply(actor, dataset, [change], "corporate action", f"Corporate action in {action.symbol}")

"""The invented instrument that scenes are played on. It is listed when the first one starts.

It has a primary market of its own, so that a scene can fail that feed and touch nothing else.
"""

from functools import partial

from django.db import transaction
from stdnum import isin

from engine.messages.commands import PrimaryQuote
from engine.messages.vocabulary import Market
from engine.prices import ONE
from venue.records.audit import Actor, record
from venue.refdata.changes import held_instruments, store_instruments
from venue.refdata.datasets import Change, Dataset, compact
from venue.refdata.models import Instrument
from venue.refdata.versions import add_version

MARKET = Market.TRQX
SYMBOL = "TOURx"
PRIMARY = "TOUR"

CENT = ONE // 100
PRICE = 50 * ONE
BID, OFFER = PRICE - 5 * CENT, PRICE + 5 * CENT
QUOTE = PrimaryQuote(SYMBOL, BID, OFFER)

_ROW = {
    "symbol": SYMBOL,
    "name": "TOUR BICYCLES NV",
    "isin": "NL00TEAL900" + isin.calc_check_digit("NL00TEAL900"),
    "currency": "EUR",
    "primary": PRIMARY,
    "segment": "NL",
    "tick_table": "T_0.01",
    "reference_price": "50",
    "lis": "500000",
    "visibility": "B",
    "rpw_allowed": "Y",
}


@transaction.atomic
def list_instrument(actor: Actor) -> None:
    """Also puts it back as it was, if someone has edited or delisted it."""
    held = Instrument.objects.filter(market=MARKET, symbol=SYMBOL, listed=True).first()
    before = compact(held.row) if held else None
    if before != _ROW:
        changes = [Change(SYMBOL, before, _ROW)]
        store_instruments(MARKET, changes, actor.at)
        record(actor, "list instrument", f"{SYMBOL} {MARKET}", market=MARKET, symbol=SYMBOL, before=before, after=_ROW)
        add_version(actor, Dataset("instruments", MARKET), "Guided tour", changes, partial(held_instruments, MARKET))

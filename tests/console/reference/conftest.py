import pytest

from engine.messages.vocabulary import Market
from tests.console.reference.desk import HERON, KITE
from venue.records.audit import Actor
from venue.refdata.changes import load_instruments


@pytest.fixture(autouse=True)
def stocked(running):
    load_instruments(Actor("ops", "stock", running.clock.now()), Market.TRQX, [HERON, KITE], may_delist=False)
    running.client.await_configuration()

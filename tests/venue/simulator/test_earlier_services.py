"""The simulated members on FIX 4.4, in TQ-LENS and in NYLON."""

from datetime import time

import pytest
from django.db import transaction
from msgspec.structs import replace

from engine.messages import events
from engine.messages.definitions import NamedStrategy, Provider
from engine.messages.earlier_commands import ProviderStatus
from engine.messages.earlier_events import ChildChanged, QuotesRefused, QuotesTaken
from engine.messages.vocabulary import Book, RestatementCause
from tests.venue.simulator.market import few, on_trqx, play, start, stock
from venue.outbox import changes as outbox
from venue.parameters.current import current_settings
from venue.simulator import lens_traders, nylon_traders


@pytest.fixture
def simulation(idle):
    stock(few("HRNl", "AVOp"))
    every_minute = tuple(time(9, minute) for minute in range(20))
    settings = replace(current_settings(), fix44=True, lens=True, nylon=True, nylon_times=every_minute)
    with transaction.atomic():
        outbox.post([settings, Provider("POOL", groups=(1,)), NamedStrategy("SLOW")])
    started = start(idle, watched=on_trqx("HRNl"))
    idle.client.submit(ProviderStatus("POOL", True))
    return started


def test_members_quote_peg_hold_and_meet_in_nylon_and_route_nothing_while_the_clock_is_hurried(idle, simulation):
    heard = play(idle, simulation, 200)
    assert {fill.order.terms.fix44.quote is None for fill in heard(events.Filled) if fill.order.terms.fix44} >= {False}
    assert {RestatementCause.REPRICED, RestatementCause.RELEASED} <= {each.cause for each in heard(events.Restated)}
    assert "TRQB" in {trade.mic for trade in heard(events.Trade)}
    assert len(heard(QuotesRefused)) < len(heard(QuotesTaken)) / 10
    assert len(heard(events.Rejected)) < len(heard(events.Accepted)) / 500
    assert not heard(ChildChanged)
    waiting = idle.client.ask(lambda state: [len(book.orders) for book in state.nylon_books.values()])
    assert max(waiting) <= 2 * nylon_traders.MOST_RESTING


def test_at_normal_speed_members_route_by_several_strategies_and_few_at_once(idle, simulation):
    heard = play(idle, simulation, 60, stride=0.25)
    parents = [each.order.terms for each in heard(events.Accepted) if each.order.terms.book is Book.LENS]
    assert len({terms.fix44.route.strategy for terms in parents}) > 1
    assert heard(ChildChanged)
    assert not [each for each in heard(events.Rejected) if each.order.terms.book is Book.LENS]
    assert idle.client.ask(lambda state: len(state.lens.parents)) <= lens_traders.MOST_PARENTS + 1

"""Each scene, by what the engine did and by what the audience was told of it."""

from datetime import time

import pytest

from console.actions.models import Request
from console.demo.tour.showing import shown_scene
from engine import london
from engine.messages import events
from engine.messages.codes import Code
from engine.messages.vocabulary import Book, ExpiryCause, FirmUp, Liquidity, PriceBasis
from engine.prices import format_decimal
from tests.venue.simulator.market import few, stock
from venue.simulator.scenes.programme import SCENES


def trades(house):
    found = [each for each in house.heard(events.Trade) if each.symbol == "TOURx"]
    return [(each.buy.user, each.sell.user, each.book, each.quantity, format_decimal(each.price)) for each in found]


@pytest.fixture
def play(house, operator):
    """Plays a scene to its end, and follows each of its links."""

    def play(name):
        performance = house.play(name)
        assert (performance.progress, house.leftovers()) == ("done", []), house.told()
        assert name == "close" or 10 <= house.seconds <= 25
        house.running.project()
        links = [link for step in shown_scene(performance.scene, performance).latest.steps for link in step.links]
        for link in links:
            page = operator.get(link.url)
            assert page.status_code == 200, link
            assert link.label != "Audit log" or "guided tour" in page.text.split("<tbody")[1].lower()
        return [link.label for link in links]

    return play


def test_fat_finger(house, play):
    assert "The rejected order" in play("fat-finger")
    (rejected,) = house.heard(events.Rejected)
    assert rejected.code is Code.OUTSIDE_COLLAR
    assert trades(house) == [("TOUR-JAY", "TOUR-KITE", Book.LIT, 400, "50.05")]
    assert rejected.reason in house.told()
    assert "from 47.50 to 52.50" in house.told()


def test_halt(house, play):
    play("halt")
    story = [each for each in house.events if isinstance(each, events.HaltChanged | events.Rejected | events.Trade)]
    before, halt, rejected, resumption, after = story
    assert (halt.halted, rejected.code, resumption.halted) == (True, Code.HALTED, False)
    assert before.sell.order_id == after.sell.order_id
    assert halt.at < house.heard(events.Cancelled)[0].at < resumption.at


def test_erroneous_trade(house, play):
    assert {"The alert", "Approvals", "Audit log"} < set(play("erroneous-trade"))
    (cancelled,) = house.heard(events.TradeCancelled)
    request = Request.objects.get()
    assert [each[3:] for each in trades(house)] == [(500, "50.05"), (4_500, "52")]
    assert (cancelled.trade.quantity, cancelled.by.request_id) == (4_500, request.request_id)
    assert (request.who, request.decided_by, request.state) == ("operator", "demo supervisor", "done")
    assert "€8,775 more" in house.told()
    assert "goes back to 50.05" in house.told()


def test_block(house, play):
    play("block")
    assert trades(house) == [("TOUR-OWL", "TOUR-ROOK", Book.DARK, 40_000, "50")]
    assert house.heard(events.Trade)[0].buy.liquidity is Liquidity.BLOCK_DISCOVERY
    assert [(each.outcome, each.score) for each in house.heard(events.Scored)] == [(FirmUp.QUALIFYING, 100)] * 2
    (call,), (uncross,) = house.heard(events.CallMarket), house.heard(events.Uncrossed)
    assert f"{(uncross.at - call.at) // 1000:,} ms after the match" in house.told()


def test_unreliable_user(house, play):
    for _ in range(2):  # the second time it starts excluded, and with a history
        assert "The alert" in play("unreliable-user")
        assert [each.composite for each in house.heard(events.Scored) if each.user == "TOUR-CROW"] == [55, 27, 18, 13]
        exclusion = house.heard(events.ExclusionChanged)[-1]
        assert (exclusion.user, exclusion.excluded, exclusion.by) == ("TOUR-CROW", True, None)
        assert [each.code for each in house.heard(events.Rejected)] == [Code.EXCLUDED]


def test_self_execution(house, play):
    play("self-execution")
    (expired,) = house.heard(events.Expired)
    assert (expired.order.terms.user, expired.cause) == ("TOUR-JAY-ALGO1", ExpiryCause.SELF_EXECUTION)
    assert trades(house) == [("TOUR-JAY-ALGO2", "TOUR-KITE", Book.LIT, 300, "50.05")]


def test_member_priority(house, play):
    for _ in range(2):  # the second time it starts with priority on
        play("member-priority")
        assert trades(house) == [("TOUR-JAY", seller, Book.DARK, 1_000, "50") for seller in ("TOUR-ROOK", "TOUR-JAY-2")]


def test_retail_auction(house, play):
    play("retail-auction")
    assert trades(house) == [
        ("TOUR-LARK", "TOUR-KITE-RLP", Book.AUCTION, 400, "50.02"),
        ("TOUR-ROOK", "TOUR-LARK", Book.AUCTION, 300, "50"),
    ]
    assert "saves €12." in house.told()


def test_stale_feed(house, play):
    assert "The alert" in play("stale-feed")
    failed, back = house.heard(events.FeedChanged)
    assert (failed.primary, failed.stale, back.stale, back.at - failed.at) == ("TOUR", True, False, 10 * london.SECOND)
    assert [each[3:] for each in trades(house)] == [(1_000, "50"), (3_000, "50.2")]
    assert house.heard(events.Trade)[1].at == back.at


def test_close_and_then_a_scene_on_the_next_day(house, play):
    house.running.skip_to(house.running.clock.now() + 7 * london.HOUR + 25 * london.MINUTE)
    play("close")
    (trade,) = house.heard(events.Trade)
    assert (trade.basis, london.local(trade.at).time()) == (PriceBasis.CLOSING_PRICE, time(16, 35))
    assert trades(house) == [("TOUR-OWL", "TOUR-ROOK", Book.DARK, 8_000, "50.12")]
    assert [each.cause for each in house.heard(events.Expired)] == [ExpiryCause.CLOSE] * 10

    assert house.play("fat-finger").progress == "done"
    assert london.local(house.heard(events.Trade)[0].at).date() > london.local(trade.at).date()
    assert "moves on to the next open" in house.told()
    assert "from 47.50 to 52.50" in house.told()


def test_in_any_order_beside_the_simulated_members_who_keep_off_the_stage(unopened):
    house = unopened
    stock(few("HRNl", "LEPa"))
    house.open(still=False)
    for scene in SCENES[-2::-1]:
        assert (house.play(scene.name).progress, house.leftovers()) == ("done", []), house.told()
        orders = [each.order for each in house.heard(events.Accepted)]
        assert all(each.firm.startswith("TOUR-") == (each.terms.symbol == "TOURx") for each in orders)
    assert house.running.client.ask(lambda state: any(state.traders["SIM-SWIFT"].orders))

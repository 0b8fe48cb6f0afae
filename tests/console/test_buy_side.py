"""The portal's Blocks screen. ACME's LIS is 5,000 shares at its midpoint of 100."""

import re
import uuid

import pytest

from console.actions.definition import AlreadyDone
from console.portal.trading import sending
from engine.london import SECOND
from engine.messages.commands import Halt, PrimaryQuote, Suspend
from engine.messages.vocabulary import Market
from tests.console.acting import act
from tests.engine.desk import by, p
from venue import firm_ups
from venue.members.models import TradingUser
from venue.records.models import Order

PAGE = "/portal/A/blocks/"
CBI = {"comp_id": "A-FUND", "symbol": "ACME", "side": "buy", "quantity": 8000}


@pytest.fixture
def fund(running, browse):
    client = browse("buy_side")
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    return client


@pytest.fixture
def story(running, api):
    def story(role="buy_side"):
        running.project()
        newest = api(role).get("/api/v1/firms/A/indications").json()["items"][0]
        return [newest["status"], *(step["text"] for step in newest["steps"])]

    return story


def indicate(client, **terms):
    return int(re.match(r"Indication (\d+) accepted", act(client, "enter-indication", **CBI | terms))[1])


def contra(running, kind="bdn"):
    return running.order("sell", "their-secret", 9876, user="B1", book="dark", kind=kind)[0].order.order_id


def wait(running, seconds):
    running.skip_to(running.clock.now())  # behind any firm-up that the last command brought on
    running.skip_to(running.clock.now() + seconds * SECOND)


def firm_ups_sent(running):
    wait(running, 0)
    running.project()
    return list(Order.objects.filter(link__isnull=False).order_by("pk").values_list("status", "quantity"))


def test_from_the_cbi_through_the_osr_to_the_fill_with_nothing_of_the_other_side(running, fund, story):
    order_id = indicate(fund)
    assert (story()[0], fund.get(f"{PAGE}requests/").text.strip()) == ("Resting", "")
    theirs = contra(running)
    wait(running, 3)
    seen = fund.get(f"{PAGE}requests/").text
    assert ('data-left="17000"' in seen, 'min="5000" max="8000"' in seen, story()[0]) == (True, True, "Matched")
    assert act(fund, "firm-up", order_id=order_id, quantity=6000) == (
        "Firmed up: buy 6,000 ACME at the midpoint, until 09:00:22."
    )
    wait(running, 2)
    assert story() == [
        "Filled",
        "Indicated. No other member can see it",
        "Matched at 100: asked to firm up (OSR)",
        "Firmed up 6,000 as a QBO, locked until 09:00:22, for the next uncross",
        "Scored 100",
        "Bought 6,000 at 100 in the dark book",
    ]
    seen += fund.get(PAGE).text
    assert "Tier 2" in seen
    assert not re.search(rf"\b(9,?876|3,?876|B1|Firm B|their-secret|{theirs})\b", seen)


def test_a_request_that_runs_out_cannot_be_firmed_up(running, fund, story):
    contra(running)
    order_id = indicate(fund)
    wait(running, 21)
    assert "its time is over" in act(fund, "firm-up", order_id=order_id)
    assert (story()[0], story()[-1], firm_ups_sent(running)) == ("Missed", "No firm-up: scored 0", [])


def test_it_says_why_a_firm_up_did_not_trade(running, fund, story):
    contra(running, "bi")  # whose owner never answers
    act(fund, "firm-up", order_id=indicate(fund))
    assert story()[0] == "Firmed up"
    wait(running, 23)
    assert (story()[0], story()[-1].split(":")[0]) == ("Not filled", "8,000 expired")


def test_a_halt_ends_a_request_unscored(running, fund, story):
    contra(running)
    indicate(fund)
    running.submit(Halt(by(), Market.TRQX, "ACME"))
    assert ("not scored" in story()[-1], "osr-" in fund.get(PAGE).text) == (True, False)


def test_a_firm_up_that_would_not_qualify_is_not_sent_and_one_that_is_rejected_can_be_tried_again(running, fund):
    contra(running)
    order_id = indicate(fund, min_quantity=5500)
    for quantity in (5499, 8001):
        assert "from 5,500 shares" in act(fund, "firm-up", order_id=order_id, quantity=quantity)
    running.submit(Suspend(by(), "A", user="A-FUND"))
    assert "suspended" in act(fund, "firm-up", order_id=order_id)
    running.submit(Suspend(by(), "A", user="A-FUND", suspended=False))
    assert [act(fund, "firm-up", order_id=order_id)[:8] for _ in range(2)] == ["Firmed u", "Not done"]
    assert firm_ups_sent(running) == [("rejected", 8000), ("new", 8000)]


def test_two_windows_that_firm_up_at_the_same_moment_send_one_order(running, fund, browse, monkeypatch):
    contra(running)
    order_id, send_as, held = indicate(fund), sending.send_as, []
    monkeypatch.setattr(sending, "send_as", lambda *arguments: held.append(arguments))
    for client in (fund, browse("buy_side")):
        act(client, "firm-up", order_id=order_id)
    send_as(*held[0])
    with pytest.raises(AlreadyDone):
        send_as(*held[1])
    assert firm_ups_sent(running) == [("new", 8000)]


def test_an_automatic_firm_up_needs_no_browser_and_outlasts_a_restart(running, fund, story):
    indicate(fund, automatic="on")
    running.stop()
    running.start()
    contra(running)
    wait(running, 2)
    assert (story()[0], firm_ups_sent(running)) == ("Filled", [("filled", 8000)])


@pytest.mark.parametrize(("down_for", "sent"), [(19, [("new", 8000)]), (21, [])])
def test_a_request_that_a_crash_left_unanswered_is_answered_once_if_there_is_time(
    running, fund, monkeypatch, down_for, sent
):
    contra(running)
    with monkeypatch.context() as crashing:
        crashing.setattr(firm_ups.AutomaticFirmUps, "_answer", lambda *_: None)
        indicate(fund, automatic="on")
        running.stop()
    running.clock.skip_to(running.clock.now() + down_for * SECOND)
    for _ in range(2):
        running.start()
        assert firm_ups_sent(running) == sent
        running.stop()


def test_a_members_bi_is_always_firmed_up_in_time(running, fund, browse, story):
    indicate(browse("member_trader"), comp_id="A1", quantity=1250)
    contra(running)
    wait(running, 2)
    status, *steps = story("member_trader")
    assert (status, {"Bought 1,250 at 100 in the dark book", "Scored 100"} <= set(steps)) == ("Filled", True)


def test_a_resting_indication_can_be_cancelled(fund, story):
    order_id = indicate(fund)
    assert act(fund, "cancel-indication", order_id=order_id) == f"Indication {order_id} cancelled."
    assert story()[0] == "Cancelled"


@pytest.mark.parametrize(("role", "firm"), [("member_admin", "A"), ("buy_side", "B")])
def test_neither_the_broker_nor_another_firm_can_see_or_touch_a_clients_indications(
    running, fund, browse, api, role, firm
):
    other, resting = browse(role, firm), indicate(fund, price="90")
    contra(running)
    asked = indicate(fund)
    for action, order_id in (("cancel-indication", resting), ("firm-up", asked)):
        assert act(other, action, order_id=order_id) == act(other, action, order_id=7)
    assert other.get(f"/portal/{firm}/blocks/?comp_id=A-FUND").status_code == 404
    assert "8,000" not in other.get(f"/portal/{firm}/blocks/").text
    lists = [api(role, firm).get(f"/api/v1/firms/{firm}/{name}") for name in ("indications", "submission-requests")]
    assert [each.json()["items"] for each in lists] == [[], []]
    sent = other.post("/actions/enter-indication/", CBI | {"request_id": uuid.uuid4()})
    assert "Choose one of your own CompIDs" in sent.text


def test_the_form_says_what_is_large_enough_and_keeps_what_was_refused(fund):
    assert "For example, 5,500 ACME is large enough" in fund.get(PAGE).text
    assert "EUR 500,000: 5,000 shares" in fund.post("/actions/enter-indication/preview/", CBI | {"quantity": 4999}).text
    refused = fund.post(PAGE, CBI | {"quantity": 4999, "request_id": uuid.uuid4()}).text
    assert ("must be worth at least" in refused, 'value="4999"' in refused) == (True, True)
    assert "<script>x" not in fund.post(PAGE, CBI | {"symbol": "<script>x", "request_id": uuid.uuid4()}).text


def test_the_same_form_sent_twice_indicates_once(running, fund):
    form = CBI | {"request_id": uuid.uuid4()}
    assert [fund.post(PAGE, form).url for _ in range(2)] == [PAGE, PAGE]
    running.project()
    assert Order.objects.count() == 1


def test_without_the_permission_the_screen_says_whom_to_ask(fund):
    TradingUser.objects.filter(pk="A-FUND").update(block_discovery=False)
    assert "administrator can ask" in fund.get(PAGE).text

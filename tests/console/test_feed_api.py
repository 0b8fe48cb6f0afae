import json

import pytest

from engine.messages.events import FeedChanged, PrimaryChanged, Trade
from tests.engine.desk import p
from venue.feed.batches import MOST_BYTES, MOST_UPDATES

QUOTE = {"type": "quote", "symbol": "ACME", "bid": "99.99", "offer": "100.01"}


@pytest.fixture
def send(api):
    client = api("feed")
    return lambda body: client.generic(
        "POST", "/api/v1/feed/batches", body if isinstance(body, bytes) else json.dumps(body), "application/json"
    )


@pytest.fixture
def heard(running):
    events = []
    running.sequencer.listen(lambda entries: events.extend(event for entry in entries for event in entry.events))
    return events


def test_a_batch_is_applied_in_order_and_refusals_have_their_positions(running, send, heard):
    updates = [
        {"type": "heartbeat", "primary": "XPAR"},
        QUOTE,
        QUOTE | {"symbol": "NONE"},
        {"type": "phase", "symbol": "ACME", "phase": "auction"},
        {"type": "phase", "symbol": "ACME", "phase": "continuous", "auction_price": "101"},
        QUOTE | {"bid": None, "offer": "101.00000001"},
        {"type": "close", "symbol": "ACME", "price": "0"},
        {"type": "close", "symbol": "ACME", "price": "101.5"},
        {"type": "stale", "primary": "XPAR"},
    ]
    answer = send({"updates": updates}).json()
    assert (answer["applied"], [(each["position"], each["reason"]) for each in answer["refused"]]) == (
        7,
        [(2, "There is no instrument NONE"), (6, "0 cannot be a price")],
    )
    assert [
        (each.phase, each.bid, each.offer, each.closing_price) for each in heard if type(each) is PrimaryChanged
    ] == [
        ("continuous", p("99.99"), p("100.01"), None),
        ("auction", None, None, None),
        ("continuous", None, None, None),
        ("continuous", None, p("101.00000001"), None),
        ("continuous", None, p("101.00000001"), p("101.5")),
    ]
    assert [each.stale for each in heard if type(each) is FeedChanged] == [True]
    assert running.client.ask(lambda state: state.listings[0].references_of("lit").static) == p(101)


def test_a_quote_sets_the_dark_book_matching(running, send, heard):
    for side in ("buy", "sell"):
        running.order(side, side, 10, 100, book="dark")
    send({"updates": [QUOTE]})
    assert [(each.quantity, each.price) for each in heard if type(each) is Trade] == [(10, p(100))]


def test_a_malformed_batch_says_where_and_changes_nothing(running, send):
    head = running.sequencer.head
    prices = (99.99, 100, "-1", "1e3", "1,5", "1.123456789", "1\n", "\N{ARABIC-INDIC DIGIT ONE}", "9" * 11, "")
    for fault in (*({"bid": each} for each in prices), {"ask": "1"}, {"type": "trade"}, {"symbol": "A\0"}):
        response = send({"updates": [QUOTE, QUOTE | fault]})
        assert (response.status_code, "$.updates[1]" in response.json()["error"]) == (400, True), fault
    too_many = {"updates": [QUOTE] * (MOST_UPDATES + 1)}
    for body in (b"", b'{"id": "\xff"}', b'{"updates": [{"x": ' + b"[" * 99_999, [], {"updates": []}, too_many):
        assert send(body).status_code == 400
    assert "1000" in send(too_many).json()["error"]
    assert send(json.dumps({"updates": [QUOTE]}).encode().ljust(MOST_BYTES + 1)).status_code == 413
    assert running.sequencer.head == head
    assert send({"updates": [QUOTE] * MOST_UPDATES}).json()["applied"] == MOST_UPDATES


def test_only_a_retry_of_the_last_batch_with_its_id_is_not_applied_again(send, heard):
    batch = {"id": "first", "updates": [QUOTE, QUOTE | {"symbol": "NONE"}]}
    first = send(batch).json()
    assert (send(batch).json(), len(heard)) == (first | {"repeated": True}, 2)
    others = [batch | {"updates": [QUOTE]}, {"updates": [QUOTE]}, {"updates": [QUOTE]}, batch]
    assert [send(each).json()["repeated"] for each in others] == [False] * 4

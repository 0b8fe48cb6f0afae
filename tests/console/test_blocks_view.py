from engine.messages.commands import Exclude
from tests.console.books import BI, CBI, DARK, columns, committed, firm_up, flags, match_blocks, shown
from tests.engine.desk import by

NOTHING = "\N{EN DASH}"


def stories(desk, *fields):
    return columns(shown(desk, "blocks")["timelines"], *fields)


def marks(desk):
    return [columns(each, "kind", "after") for (each,) in stories(desk, "marks")]


def test_indications_and_bdns_are_listed_with_their_owners_standing(desk):
    desk.change_user("C1", client_blocks=True)
    desk.buy("plain", 9000, **DARK)
    desk.buy("bdn", 1000, **DARK, kind="bdn", user="A2")
    desk.buy("bi", 2000, **BI, passive=50, min_quantity=1500)
    desk.buy("cbi", 7000, 99, **CBI, user="C1")
    desk.send(Exclude(by(), "B1"))
    view = shown(desk, "blocks")
    assert columns(view["bids"], "firm", "kind", "left", "value", "beyond", "minimum", "owner") == [
        ("C", "CBI", 7000, "693,000", True, NOTHING, "Tier 2"),
        ("B", "BI", 2000, "200,000", False, "1,500", "Score 100"),
        ("A", "BDN", 1000, "100,000", False, NOTHING, "Score 100"),
    ]
    assert flags(view["bids"]) == [[], ["Excluded", "No CBIs"], ["Too small"]]
    assert view["min_indication_value"] == "125,000"


def test_a_block_is_followed_from_its_osrs_to_the_uncross(desk):
    match_blocks(desk)
    called_at = desk.now
    assert stories(desk, "indicated", "outcome", "window", "marks") == [
        ("Sell 6,000", "Awaiting the firm-up", 50, []),
        ("Buy 6,000", "Awaiting the firm-up", 50, []),
    ]
    desk.pause(0.1)
    desk.buy("buy", 6000, **firm_up(desk.ids["bi buy"]))
    assert stories(desk, "outcome")[1] == ("Firmed up in full, awaiting the uncross",)
    desk.pause(0.2)
    desk.sell("sell", 3000, **firm_up(desk.ids["bi sell"]))
    uncross = f"{(desk.engine.state.dark_books[0].uncross_at - called_at) // 1000:,} ms"
    desk.pause(1)
    assert stories(desk, "outcome", "traded", "score") == [
        ("Firmed up 3,000 of 6,000", "Traded 3,000 at 100.000", "75"),
        ("Firmed up in full", "Traded 3,000 at 100.000", "100"),
    ]
    assert marks(desk) == [[("firm-up", after), ("uncross", uncross)] for after in ("300 ms", "100 ms")]


def test_a_block_that_fails_says_who_failed_and_how(desk):
    match_blocks(desk)
    desk.buy("buy", 6000, 101, **firm_up(desk.ids["bi buy"]))
    desk.pause(1)
    assert stories(desk, "outcome", "traded", "score") == [
        ("No firm-up", "", "0"),
        ("Firm-up had a worse limit", "", "0"),
    ]
    assert [[kind for kind, _ in each] for each in marks(desk)] == [["ended"], ["failed", "ended"]]
    desk.buy("again", 6000, **BI)
    assert columns(shown(desk, "blocks")["bids"], "owner") == [("Score 0",)]


def test_an_owner_who_firms_up_alone_scores_although_nothing_trades(desk):
    match_blocks(desk)
    desk.buy("buy", 6000, **firm_up(desk.ids["bi buy"]))
    desk.pause(1)
    assert stories(desk, "outcome", "traded", "score")[1] == ("Firmed up in full", "Nothing traded", "100")


def test_a_halt_cuts_a_block_short_without_a_score(desk):
    match_blocks(desk)
    desk.pause(0.2)
    desk.halt()
    assert set(stories(desk, "outcome", "score")) == {("Cut short by a halt or the close, so not scored", NOTHING)}
    assert marks(desk) == [[("ended", "200 ms")]] * 2


def test_a_client_block_is_drawn_over_its_longer_window(desk):
    desk.change_user("B1", client_blocks=True)
    desk.sell("bdn", 6000, **{**BI, "kind": "bdn"})
    desk.buy("cbi", 6000, **CBI)
    desk.pause(11)
    desk.buy("qbo", 6000, **firm_up(desk.ids["cbi"], "day"))
    desk.pause(2)
    ((firmed_up, uncross),) = (each for (each,) in stories(desk, "marks"))
    assert (firmed_up["after"], firmed_up["place"], uncross["kind"]) == ("11 s", 50, "uncross")
    assert stories(desk, "kind", "allowed", "traded", "score") == [("CBI", "20 s", "Traded 6,000 at 100.000", "100")]


def test_a_committed_side_waits_until_its_counterparty_comes(desk):
    desk.buy("b", 7000, 100, **committed("A"))
    waiting = shown(desk, "blocks")["committed"]
    assert columns(waiting, "firm", "side", "quantity", "counterparty", "cross_id") == [("B", "buy", 7000, "A", "X1")]
    desk.sell("s", 7000, 100, **committed("B"))
    view = shown(desk, "blocks")
    assert (view["committed"], columns(view["tape"], "quantity")) == ([], [(7000,)])

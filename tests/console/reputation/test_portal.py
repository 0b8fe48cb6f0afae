from engine.messages.commands import Exclude, ExcludeCbi, OverrideTier, VoidScore
from tests.console.acting import act
from tests.console.reputation.scoring import answer_bi, answer_cbi, rest_cbi, rows, words
from tests.engine.desk import by


def warnings(client):
    return [
        f"{each['comp_id']} {each['text']}" for each in client.get("/api/v1/firms/A/score-warnings").json()["items"]
    ]


def test_a_member_is_warned_in_missed_osrs_as_it_nears_the_threshold(running, operator, admin, api):
    member = api("member_trader")
    answer_bi(running, 10_000)
    act(operator, "set-threshold", comp_id="A1", threshold=15)
    assert warnings(member) == []
    for _ in range(4):
        answer_bi(running, 0)
    warning = "A1 has a score of 19 against a threshold of 15. Missing 2 OSRs in a row would exclude it"
    assert warning in words(admin.get("/portal/A/scores/").text)
    answer_bi(running, 0)
    assert "One missed OSR would exclude it" in warnings(member)[0]
    answer_bi(running, 0)
    assert warnings(member)[0].startswith("A1 is excluded from Block Discovery: its score fell below 15.")


def test_a_member_sees_no_operators_name_or_reason_and_nothing_of_the_other_side(running, admin, api, operator):
    secret = {"who": "ops.secret", "why": "secret reason"}
    running.submit(VoidScore(by(**secret), "A1", answer_bi(running, 0)))
    running.submit(Exclude(by(**secret), "A1"))
    act(operator, "set-threshold", comp_id="A1", threshold=5, reason="secret reason")
    page = admin.get("/portal/A/scores/A1/")
    assert (len(rows(page, "decisions")), len(rows(page, "events"))) == (3, 1)
    assert "hx-get" not in page.text
    answers = [api("member_admin").get(f"/api/v1/firms/A/scores/A1/{part}").text for part in ("events", "decisions")]
    for text in (words(page.text), *answers):
        assert [word for word in ("secret", "operator", "C1") if word in text] == []
    assert "ops.secret secret reason" in words(operator.get("/portal/A/scores/A1/").text)


def test_a_broker_and_its_client_see_nothing_of_each_other_or_of_another_firm(running, browse, api):
    answer_cbi(running, False), answer_bi(running, 0), answer_bi(running, 0, "B1")
    running.submit(Exclude(by(), "A-FUND")), running.submit(Exclude(by(), "A2"))
    for role, own, others in (("member_admin", "A1", ["A-FUND", "B1"]), ("buy_side", "A-FUND", ["A1", "A2", "B-FUND"])):
        browser, caller = browse(role), api(role)
        page = browser.get("/portal/A/scores/")
        assert len(rows(page, "events")) == 1
        lists = "".join(caller.get(f"/api/v1/firms/A/{part}").text for part in ("scores", "tiers", "score-warnings"))
        for text in (words(page.text), lists):
            assert [name for name in (own, *others) if name in text] == [own]
        for name in (*others, "nobody"):
            assert browser.get(f"/portal/A/scores/{name}/").status_code == 404
            for part in ("events", "decisions"):
                assert caller.get(f"/api/v1/firms/A/scores/{name}/{part}").status_code == 404


def test_a_buy_side_trader_hears_of_a_coming_drop_an_override_and_an_excluded_cbi(running, browse, api):
    for _ in range(10):
        answer_cbi(running, False)
    assert warnings(api("buy_side"))[0].startswith(
        "A-FUND is on course to drop from tier 2 to tier 3 on Monday 14 July."
    )
    running.submit(OverrideTier(by(), "A-FUND", 1, weeks=2))
    running.submit(ExcludeCbi(by(), rest_cbi(running)))
    assert warnings(api("buy_side")) == ["A-FUND has 1 CBI that market operations have excluded from matching."]
    assert "Tier 1 overridden until 21 July" in words(browse("buy_side").get("/portal/A/scores/").text)


def test_the_blocks_screen_warns_about_the_comp_id_in_use(running, operator, browse):
    act(operator, "set-threshold", comp_id="A1", threshold=15)
    running.run(running.venue.feed_outbox())
    trader, warning = browse("member_trader"), "One missed OSR would exclude it"
    shown = [warning in trader.get("/portal/A/blocks/", {"comp_id": each}).text for each in ("A1", "A2")]
    assert shown == [True, False]

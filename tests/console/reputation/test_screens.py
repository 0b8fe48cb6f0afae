from console.live.desk import desk_status
from engine.messages.commands import Exclude, Reinstate, VoidScore
from tests.console.acting import act
from tests.console.reputation.scoring import answer_bi, answer_cbi, rest_cbi, rows, words
from tests.engine.desk import by
from venue.records.models import AuditEntry


def test_the_tables_give_score_threshold_trend_state_and_tier(running, browse, operator):
    for quantity in (10_000, 5_000, 0):
        answer_bi(running, quantity)
    answer_bi(running, 0, "B1")
    act(operator, "set-threshold", firm="A", threshold=15)
    act(operator, "set-threshold", comp_id="B1", threshold=1)
    answer_cbi(running, True), answer_cbi(running, False)
    auditor = browse("auditor")
    page = auditor.get("/reputation/")
    assert rows(page, "bi-users") == [
        "A1 A 57 15 9 misses Down 43 in 2 events In good standing",
        "A2 A 100 15 1 miss No events yet A first miss excludes it",
        "B1 B 0 1 - Too few events Excluded by its score",
    ]
    assert rows(page, "buy-side") == [
        "A-FUND A 2 50.0 2 Down 50 in 1 event In good standing",
        "B-FUND B 2 - 2 No events yet In good standing",
    ]
    assert "hx-get" not in page.text
    for query, users in {"show=trouble": ["A2", "B1"], "q=c": ["C1"], "show=all": ["A1", "A2", "B1", "C1"]}.items():
        assert [row.split()[0] for row in rows(auditor.get(f"/reputation/?{query}"), "bi-users")] == users
    assert auditor.get("/reputation/?show=nonsense").status_code == 400


def test_events_give_their_reasons_and_those_set_aside_stay_marked(running, browse, api):
    answer_bi(running, 0)
    running.submit(Exclude(by(), "A1")), running.submit(Reinstate(by("<script>met the criteria"), "A1"))
    answer_bi(running, 5_000, after=0.12)
    running.submit(VoidScore(by(), "A1", answer_bi(running, 10_000, after=0.500001)))
    page = browse("auditor").get("/reputation/users/A1/")
    assert [row.partition("ACME ")[2] for row in rows(page, "events")] == [
        "BI 10,000 10,000 500 ms 0 37 The firm-up came after the window had closed Voided",
        "BI 10,000 QBO 5,000 120 ms 75 75 Firmed up 50% of the indication",
        "BI 10,000 - - 0 0 No firm-up came Before reinstatement",
    ]
    assert "voided: composite from 37 to 75" in rows(page, "decisions")[0]
    assert "&lt;script&gt;met" in page.text
    # From 0, to a new history at 100, then 75, 37, and back to 75.
    assert 'd="M10.00,100H30.00M30.00,0H50.00V25H70.00V63H90.00V25H100"' in page.text
    items = api("auditor").get("/api/v1/reputation/users/A1/events").json()["items"]
    assert [(each["weight"], each["voidable"], each["response_microseconds"]) for each in items] == [
        ("voided", False, 500_001),
        ("counts", True, 120_000),
        ("before_reinstatement", False, None),
    ]


def test_a_look_at_a_live_cbi_or_firm_up_is_logged(running, operator, api):
    looks = AuditEntry.objects.filter(action__startswith="view").order_by("pk").values_list("who", "subject")
    answer_cbi(running, False)
    operator.get("/reputation/"), operator.get("/reputation/users/A-FUND/")
    assert list(looks.all()) == []
    answer_cbi(running, True, "B-FUND", withdraw=False)
    api("supervisor").get("/api/v1/firms/B/scores/B-FUND/events")
    rest_cbi(running)
    assert "ACME Buy 7,777" in rows(operator.get("/reputation/users/A-FUND/"), "cbis")[0]
    assert api("auditor").get("/api/v1/reputation/users/A-FUND/cbis").json()["items"][0]["quantity"] == 7_777
    assert list(looks.all()) == [(who, "ACME TRQX") for who in ("supervisor", "operator", "auditor")]


def test_a_new_score_changes_the_desks_mark(running):
    before = desk_status()["scores_mark"]
    answer_bi(running, 0)
    running.project()
    assert desk_status()["scores_mark"] != before


def test_the_exclusion_alert_leads_to_the_user(running, operator):
    act(operator, "set-threshold", comp_id="A1", threshold=15)
    answer_bi(running, 0)
    running.run(running.venue.watcher.catch_up())
    assert 'href="/reputation/users/A1/"' in operator.get("/alerts/").text
    assert "Excluded by its score" in words(operator.get("/reputation/users/A1/").text)


def test_what_does_not_exist_is_not_found(operator):
    for path in ("users/nobody/", "users/%00/", "assessments/7/", f"assessments/{'9' * 30}/"):
        assert operator.get(f"/reputation/{path}").status_code == 404

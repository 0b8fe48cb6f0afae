import pytest

from engine.messages.commands import Exclude
from tests.console.acting import act, form_for
from tests.console.reputation.scoring import answer_bi, answer_cbi, preview, reputation, rest_cbi, rows
from tests.engine.desk import by
from venue.members.models import TradingUser
from venue.records import projection
from venue.records.models import AuditEntry, StandingChange
from venue.verification import verify


def audited():
    return AuditEntry.objects.values_list("who", "action", "subject", "before", "after").latest("pk")


def test_a_firms_thresholds_are_previewed_user_by_user(running, operator):
    answer_bi(running, 0)
    shown = preview(operator, "set-threshold", firm="A", threshold=10)
    assert "A1 0 0 to 10 Excluded at once A2 100 0 to 10 1 missed OSR would exclude it" in shown
    assert (
        act(operator, "set-threshold", firm="A", threshold=10) == "Threshold set to 10 for 2 users. That excludes A1."
    )
    assert sorted(TradingUser.objects.filter(score_threshold=10).values_list("id", flat=True)) == ["A1", "A2"]
    assert [reputation(running, user).excluded for user in ("A1", "A2")] == [True, False]
    assert "Stays excluded" in preview(operator, "set-threshold", comp_id="A1", threshold=0)


def test_a_threshold_that_would_now_exclude_someone_is_shown_again(running, operator):
    form = form_for(operator, "set-threshold", comp_id="A1", threshold=10)
    answer_bi(running, 0)
    assert operator.post("/actions/set-threshold/", form).status_code == 409
    assert TradingUser.objects.get(pk="A1").score_threshold == 0


@pytest.mark.parametrize(
    ("name", "fields", "problem"),
    [
        ("set-threshold", {"comp_id": "A1", "threshold": 16}, "A threshold is at most 15, and this is 16."),
        ("set-threshold", {"threshold": 5}, "Name a firm or a CompID."),
        ("set-threshold", {"firm": "B", "comp_id": "A1", "threshold": 5}, "B has no user A1."),
        ("reinstate-user", {"comp_id": "A1"}, "A1 is not excluded from Block Discovery."),
        ("exclude-cbi", {"order_id": 5}, "There is no live CBI 5."),
        ("void-score", {"comp_id": "A1", "order_id": 5}, "A1 has no score for indication 5 that still counts."),
        ("override-tier", {"comp_id": "A1", "tier": 1, "weeks": 1}, "A1 sends no CBIs, so it has no tier."),
    ],
)
def test_what_cannot_be_done_is_said_before_and_after(operator, name, fields, problem):
    assert preview(operator, name, **fields) == problem
    assert act(operator, name, **fields) == f"Not done. {problem}"


def test_a_user_is_excluded_and_reinstated(running, operator):
    rest_cbi(running)
    assert "Stops 1 live indication from matching" in preview(operator, "exclude-user", comp_id="A-FUND")
    act(operator, "exclude-user", comp_id="A-FUND")
    assert reputation(running, "A-FUND").excluded
    assert "puts 1 live indication back" in preview(operator, "reinstate-user", comp_id="A-FUND")
    act(operator, "reinstate-user", comp_id="A-FUND")
    assert not reputation(running, "A-FUND").excluded


def test_a_single_cbi_is_excluded_and_readmitted(running, operator):
    cbi = rest_cbi(running)
    act(operator, "exclude-cbi", order_id=cbi)
    assert audited()[:4] == ("operator", "exclude CBI", str(cbi), {"excluded": False})
    assert "Excluded Readmit" in rows(operator.get("/reputation/users/A-FUND/"), "cbis")[0]
    assert "It matches again at once" in preview(operator, "readmit-cbi", order_id=cbi)
    act(operator, "readmit-cbi", order_id=cbi)
    assert "Can match" in rows(operator.get("/reputation/users/A-FUND/"), "cbis")[0]


def test_voiding_does_what_its_preview_said_once_and_the_records_can_be_rebuilt(running, operator):
    act(operator, "set-threshold", comp_id="A1", threshold=15)
    missed = answer_bi(running, 0)
    shown = preview(operator, "void-score", comp_id="A1", order_id=missed)
    assert "The composite goes from 0 to 100, against a threshold of 15. That ends its exclusion." in shown
    assert reputation(running, "A1").excluded
    form = form_for(operator, "void-score", comp_id="A1", order_id=missed)
    assert "its exclusion has ended" in act(operator, "void-score", **form)
    assert "already been carried out" in act(operator, "void-score", **form)
    after = {"indication": str(missed), "composite": 100, "excluded": False}
    assert audited() == ("operator", "void score", "A1", {"composite": 0, "excluded": True}, after)
    kinds = StandingChange.objects.order_by("pk").values_list("kind", flat=True)
    assert list(kinds.all()) == ["fell_short", "voided", "cleared"]
    assert verify(running.data).rows
    projection.rebuild(running.venue._reader)
    assert list(kinds.all()) == ["fell_short", "voided", "cleared"]


def test_the_preview_of_a_voiding_says_when_an_exclusion_stays_and_what_a_tier_would_be(running, operator):
    missed = answer_bi(running, 0)
    running.submit(Exclude(by(), "A1"))
    assert "It stays excluded: market operations" in preview(operator, "void-score", comp_id="A1", order_id=missed)
    *_, last = (answer_cbi(running, False) for _ in range(10))
    shown = preview(operator, "void-score", comp_id="A-FUND", order_id=last)
    assert "tier 3 (a mean of 0.0 over 10 events). Without it, that gives tier 2 (a mean of 0.0 over 9 events)" in shown


def test_a_tier_is_overridden_until_a_monday_and_that_can_be_ended(running, operator):
    fields = {"comp_id": "A-FUND", "tier": 1, "weeks": 2}
    assert "It holds until the assessment of Monday 21 July" in preview(operator, "override-tier", **fields)
    assert act(operator, "override-tier", **fields) == "A-FUND is in tier 1 until the assessment of Monday 21 July."
    assert audited()[3:] == ({"tier": 2}, {"tier": 1, "overridden_until": "2025-07-21 00:00:00"})
    assert "leaving tier 2" in preview(operator, "end-tier-override", comp_id="A-FUND")
    assert act(operator, "end-tier-override", comp_id="A-FUND") == "The override has ended. A-FUND is in tier 2."

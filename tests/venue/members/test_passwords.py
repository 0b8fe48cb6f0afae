import pytest
from django.core.exceptions import ValidationError

from engine.london import SECOND
from tests.engine.desk import at
from venue.members import changes, passwords
from venue.members.models import Firm, GatewayPassword, Node, TradingUser
from venue.members.passwords import Verdict, check
from venue.records.audit import Actor, history_of
from venue.records.models import AuditEntry

NOW = at("09:00")
DAY = 86_400 * SECOND
ACTOR = Actor("ops", "a test", NOW)


@pytest.fixture
def user(db):
    firm = Firm("D", "A firm", "TRQX")
    node = Node(firm=firm)
    users = [TradingUser(id="D1", firm=firm, node=node), TradingUser(id="D2", firm=firm, node=node, access="nominated")]
    changes.admit_firm(ACTOR, firm, [node, *users])
    return users[0]


def test_an_issued_password_fits_the_logon_and_is_stored_nowhere(user):
    password = passwords.issue(ACTOR, user)
    assert len(password.encode("ascii")) <= 25
    assert check("D1", password, NOW) == (Verdict.MUST_CHANGE, 90)
    assert password not in str([*GatewayPassword.objects.values(), *AuditEntry.objects.values()])
    assert GatewayPassword.objects.get().digest not in str([*AuditEntry.objects.values()])


def test_every_failure_gets_the_same_answer(user):
    old, new = passwords.issue(ACTOR, user), passwords.issue(ACTOR, user)
    tries = [("D1", old), ("D1", ""), ("D1", new + "\n"), ("D1", "\ud800"), ("D2", new), ("Z", new), ("\ud800", new)]
    assert {check(comp_id, password, NOW) for comp_id, password in tries} == {(Verdict.WRONG, 0)}


def test_a_chosen_password_lasts_90_days(user):
    issued = passwords.issue(ACTOR, user)
    passwords.change(ACTOR._replace(at=NOW + DAY), user, issued, "my-own-1")
    assert check("D1", issued, NOW + DAY).verdict is Verdict.WRONG
    assert check("D1", "my-own-1", NOW + 91 * DAY - 1) == (Verdict.RIGHT, 0)
    assert check("D1", "my-own-1", NOW + 91 * DAY).verdict is Verdict.EXPIRED
    with pytest.raises(ValidationError, match="expired"):
        passwords.change(ACTOR._replace(at=NOW + 91 * DAY), user, "my-own-1", "my-own-2")


@pytest.mark.parametrize("new", ["short-1", "a1" * 13, "no-digits", "12345678", "a space 1", "café-1234", None])
def test_a_new_password_outside_the_policy_leaves_the_old(user, new):
    issued = passwords.issue(ACTOR, user)
    with pytest.raises(ValidationError, match="8 to 25"):
        passwords.change(ACTOR, user, issued, new or issued)
    assert check("D1", issued, NOW).verdict is Verdict.MUST_CHANGE


def test_retiring_ends_the_password_for_good(user):
    issued = passwords.issue(ACTOR, user)
    changes.set_retired(ACTOR, user, True)
    with pytest.raises(ValidationError, match="retired"):
        passwords.issue(ACTOR, user)
    changes.set_retired(ACTOR, user, False)
    assert check("D1", issued, NOW).verdict is Verdict.WRONG


def test_a_broker_does_not_learn_when_its_client_changes_a_password(user):
    fund = TradingUser.objects.get(pk="D2")
    passwords.change(ACTOR, fund, passwords.issue(ACTOR, fund), "my-own-1")
    assert [entry.action for entry in history_of("D")] == ["reset gateway password", "admit firm"]

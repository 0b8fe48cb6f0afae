import pytest
from django.core.exceptions import ValidationError

from engine.london import HOUR
from tests.engine.desk import at
from venue.connections import changes, passwords
from venue.connections.admission import judge
from venue.connections.models import Connection, Password
from venue.gateways.logons import Attempt
from venue.gateways.options import LogonOptions
from venue.members.changes import set_retired
from venue.members.models import TradingUser
from venue.records.audit import history_of
from venue.records.models import AuditEntry

NOW, DAY = at("09:00"), 24 * HOUR


def connect(actor, comp_id):
    changes.add_connection(actor, connection := Connection(id=comp_id, gateway="fix", firm_id="D", user_id=comp_id))
    return connection


@pytest.fixture
def issued(actor):
    return passwords.issue(actor, connect(actor, "D1"))


def log_on(password, new="", at=NOW, comp_id="D1", must_change=False):
    return judge(Attempt(comp_id, password, new, must_change), LogonOptions(), at)


def test_an_issued_password_fits_the_logon_and_is_stored_nowhere(issued):
    assert len(issued.encode("ascii")) <= 25
    assert (log_on(issued, must_change=True).verdict, log_on(issued).verdict) == ("must_change", "accepted")
    assert issued not in str([*Password.objects.values(), *AuditEntry.objects.values()])
    assert Password.objects.get().digest not in str([*AuditEntry.objects.values()])


def test_every_failure_gets_the_same_answer(actor, issued):
    new = passwords.issue(actor, Connection.objects.get())
    connect(actor, "D2")
    tries = [("D1", issued), ("D1", ""), ("D1", new + "\n"), ("D1", "\ud800"), ("D2", new), ("Z", new)]
    assert {log_on(password, comp_id=comp_id).verdict for comp_id, password in tries} == {"wrong"}


def test_a_chosen_password_lasts_90_days(issued):
    assert log_on(issued, "my-own-1", NOW + DAY, must_change=True) == ("accepted", "", 90, True, "")
    assert log_on(issued, at=NOW + DAY).verdict == "wrong"
    assert log_on("my-own-1", at=NOW + 91 * DAY - 1, must_change=True) == ("accepted", "", 0, False, "")
    assert log_on("my-own-1", "my-own-2", NOW + 91 * DAY).verdict == "expired"
    assert log_on("my-own-2", at=NOW + 91 * DAY).verdict == "wrong"


@pytest.mark.parametrize("new", ["short-1", "a1" * 13, "no-digits", "12345678", "a space 1", "café-1234", None])
def test_a_new_password_outside_the_policy_leaves_the_old(issued, new):
    outcome = log_on(issued, new or issued, must_change=True)
    assert (outcome.verdict, "8 to 25" in outcome.unfit) == ("must_change", True)
    assert log_on(issued).verdict == "accepted"


def test_a_reset_during_a_logon_is_not_undone_by_it(actor, issued):
    held = Password.objects.get()
    fresh = passwords.issue(actor, held.connection)
    assert not passwords.replace(actor, held, "my-own-1")
    assert log_on(fresh).verdict == "accepted"


def test_five_wrong_passwords_in_a_row_lock_it_until_it_is_unlocked(actor, issued):
    for wrong, verdict in [(4, "accepted"), (4, "accepted"), (5, "locked")]:
        assert {log_on("guess-123").verdict for _ in range(wrong)} == {"wrong"}
        assert log_on(issued).verdict == verdict
    assert log_on("guess-123").verdict == "wrong"
    changes.unlock(actor, "D1")
    assert log_on(issued).verdict == "accepted"
    assert [entry.action for entry in history_of("D")][:2] == ["unlock CompID", "lock CompID"]


def test_a_trading_comp_id_is_dormant_after_100_days_until_it_is_woken(actor, issued):
    later = actor._replace(at=NOW + 100 * DAY)
    changes.add_connection(actor, copy := Connection(id="D-COPY", gateway="drop_copy", firm_id="D"))
    password, copys = passwords.issue(later, Connection.objects.get(pk="D1")), passwords.issue(later, copy)
    assert log_on(password, at=later.at).verdict == "dormant"
    assert log_on(copys, at=later.at, comp_id="D-COPY").verdict == "accepted"
    changes.unlock(later, "D1")
    assert log_on(password, at=later.at).verdict == "accepted"


def test_retiring_ends_the_password_for_good(actor, issued):
    set_retired(actor, TradingUser.objects.get(pk="D1"), True)
    with pytest.raises(ValidationError, match="retired"):
        connect(actor, "D1")
    set_retired(actor, TradingUser.objects.get(pk="D1"), False)
    connect(actor, "D1")
    assert log_on(issued).verdict == "wrong"


def test_a_broker_does_not_learn_of_its_clients_logons(actor):
    password = passwords.issue(actor, connect(actor, "D2"))
    seen = list(history_of("D"))
    assert log_on(password, "my-own-1", comp_id="D2").changed
    assert [log_on(each, comp_id="D2").verdict for each in [*[password] * 5, "my-own-1"]][-1] == "locked"
    assert list(history_of("D")) == seen

from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError
from django.db.models import F

from venue.connections import changes
from venue.connections.models import Connection
from venue.connections.roster import Roster
from venue.members.changes import add_user
from venue.members.models import Node, TradingUser
from venue.records.audit import history_of
from venue.records.models import AuditEntry


def copy(**fields):
    return Connection(**{"id": "D-COPY", "gateway": "drop_copy", "firm_id": "D"} | fields)


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"id": "E1"}, "That CompID is taken"),
        ({"gateway": "native"}, "one of the firm's trading CompIDs"),
        ({"id": "E1", "gateway": "fix", "user_id": "E1"}, "one of the firm's trading CompIDs"),
        ({"id": "NINE-LONG", "gateway": "market_data"}, "at most 8 characters"),
        ({"firm_id": None}, "either a member firm or another organisation"),
        ({"addresses": ["example.org"]}, "not an IPv4 address"),
        ({"addresses": ["192.0.2.7/24"]}, "not an IPv4 address"),
        ({"addresses": ["192.0.2.7"] * 21}, "at most 20"),
        ({"firms": ["E"]}, "Only a service bureau or a clearing member"),
        ({"users": ["E1"]}, "E1 is not among those"),
        ({"trader_groups": ["E-G"]}, "E-G is not among those"),
        ({"role": "service_bureau"}, "Name the firms"),
        ({"role": "service_bureau", "firms": ["Z"]}, "Z is not among those"),
        ({"role": "clearing_member"}, "names it"),
        ({"gateway": "post_trade", "monitors": True}, "own real-time drop copy"),
        ({"real_time": False, "queries": False}, "real-time, query-based or both"),
    ],
)
def test_an_unfit_connection_is_refused_and_leaves_no_trace(actor, fields, said):
    entries = AuditEntry.objects.count()
    with pytest.raises(ValidationError, match=said):
        changes.add_connection(actor, copy(**fields))
    assert (Connection.objects.count(), AuditEntry.objects.count()) == (0, entries)


def test_a_trading_user_cannot_take_a_connections_name(actor):
    changes.add_connection(actor, copy())
    with pytest.raises(ValidationError, match="That CompID is taken"):
        add_user(actor, TradingUser(id="D-COPY", firm_id="E", node=Node.objects.get(firm="E")))


def test_a_removed_connections_name_and_so_its_messages_pass_to_no_one_else(actor):
    changes.add_connection(actor, copy())
    changes.remove_connection(actor, "D-COPY")
    with pytest.raises(ValidationError, match="That CompID is taken"):
        changes.add_connection(actor, copy(firm_id="E"))
    with pytest.raises(ValidationError, match="That CompID is taken"):
        add_user(actor, TradingUser(id="D-COPY", firm_id="D", node=Node.objects.get(firm="D"), access="nominated"))


def test_an_edit_made_from_an_old_reading_does_not_lift_a_lock(actor):
    changes.add_connection(actor, stale := copy())
    changes.lock(actor, "D-COPY")
    stale.max_rate = 5
    changes.change_connection(actor, stale)
    assert list(Connection.objects.values_list("max_rate", "lock")) == [(5, "operations")]
    assert (history_of("D")[0].before, history_of("D")[0].after) == ({"max_rate": 1000}, {"max_rate": 5})


def test_the_roster_notices_one_connection_taking_anothers_place(actor):
    roster = Roster()
    changes.add_connection(actor, copy())
    assert [(each.comp_id, each.coverage.firms) for each in roster.read()] == [("D-COPY", {"D"})]
    changes.remove_connection(actor, "D-COPY")
    changes.add_connection(actor, copy(id="BUREAU", firm_id=None, organisation="B", role="service_bureau", firms=["E"]))
    assert [(each.comp_id, each.coverage.firms) for each in roster.read()] == [("BUREAU", {"E"})]


def test_the_roster_notices_a_change_after_the_clock_has_gone_back(actor):
    roster = Roster()
    changes.add_connection(actor, copy()), changes.add_connection(actor, copy(id="LATER"))
    Connection.objects.filter(pk="LATER").update(changed_at=F("changed_at") + timedelta(hours=1))
    roster.read()
    changes.lock(actor, "D-COPY")
    assert [each.shut_out for each in roster.read()] == [True, False]

"""Starting a demo again in a directory that has been used."""

import socket
from types import SimpleNamespace

import pytest

from console.accounts.models import Person
from console.demo.comp_ids import add_comp_ids
from console.site.demo import Demo
from engine.messages.vocabulary import Market
from tests.engine.desk import at
from tests.venue.simulator.market import few, stock
from venue.connections.admission import judge
from venue.connections.changes import remove_connection
from venue.gateways.listener import Bound
from venue.gateways.logons import Attempt
from venue.gateways.options import LogonOptions
from venue.members.models import TradingUser
from venue.records.audit import Actor
from venue.records.models import AuditEntry
from venue.simulator import cast
from venue.simulator.scenes.instrument import list_instrument


@pytest.fixture
def opened(tmp_path):
    new = SimpleNamespace(head=SimpleNamespace(number=0))
    return SimpleNamespace(
        recovered=new, data=SimpleNamespace(demo_file=tmp_path / "demo.json"), reset_by=None, sockets={}
    )


@pytest.fixture
def start_again(db, opened):
    return lambda: Demo(opened, still=True).stock(None, None)


def test_a_demo_from_an_earlier_version_gets_the_comp_ids_that_it_lacks(start_again, monkeypatch):
    with monkeypatch.context() as earlier:
        earlier.setattr(cast, "_FOR_VISITORS", {})
        earlier.delitem(cast._MEMBERS["GANNET"].users, "-DMA")
        for market in Market:
            stock(few("HRNl"), market)
    start_again()
    wanted = {user for market in Market for user in cast.Cast(market).firms}
    assert wanted <= set(TradingUser.objects.values_list("id", flat=True))
    assert Person.objects.get(username="buy_side").owner == ("OSPREY", "OSPREY-FUND")

    changes = AuditEntry.objects.count()
    start_again()
    assert AuditEntry.objects.count() == changes


def test_the_tours_instrument_does_not_draw_the_members_away_from_the_other_market(start_again):
    stock(few("HRNl"), Market.TQEX)
    list_instrument(Actor("a test", "", 0))
    start_again()
    assert Person.objects.get(username="member_trader").firm_id == "GANNET-EU"


def test_each_start_makes_the_listed_comp_ids_ready_to_log_on_again(start_again, settings):
    settings.PASSWORD_HASHERS = [*settings.PASSWORD_HASHERS, "console.demo.hashing.Hasher"]

    def log_on(*words):
        return judge(Attempt("GANNET-FIX", *words), LogonOptions(), at("09:00")).verdict

    start_again()
    listed = add_comp_ids(at("09:00"), Market.TRQX)
    password = next(each.password for each in listed if each.comp_id == "GANNET-FIX")
    assert log_on(password, "my-own-1") == "accepted"
    assert [log_on(each) for each in [*[password] * 5, "my-own-1"]][-1] == "locked"
    assert add_comp_ids(at("09:00"), Market.TRQX) == listed
    assert log_on(password) == "accepted"


def test_it_starts_without_a_comp_id_that_a_visitor_has_removed(start_again):
    start_again()
    for comp_id in ("GANNET-COPY", "GANNET-FIX"):
        remove_connection(Actor("a visitor", "", at("09:00")), comp_id)
    listed = [each.comp_id for each in add_comp_ids(at("09:00"), Market.TRQX) if each.firm == "GANNET"]
    assert listed == ["GANNET-NATIVE", "GANNET-FIX", "GANNET-FIX44", "GANNET-POST", "GANNETMD"]


def test_fix_44_needs_no_password_only_while_it_listens_on_loopback(start_again, opened):
    def without_a_password(listener):
        opened.sockets = {"fix44": Bound(listener, None)}
        start_again()
        return judge(Attempt("GANNET-FIX44", "", by_address=True), LogonOptions(), at("09:00")).verdict

    # A socket that is not bound, and so hears nothing, gives the address of `--host 0.0.0.0`.
    with socket.create_server(("127.0.0.1", 0)) as local, socket.socket() as anywhere:
        assert [without_a_password(each) for each in (local, anywhere, local)] == ["accepted", "wrong", "accepted"]

"""When the router connects, and what it does when it is back."""

import ssl
from datetime import timedelta

import pytest
from msgspec.structs import replace

from tests.engine.desk import DAY, at
from tests.venue.gateways.certificate import make_certificate
from tests.venue.gateways.fix.lens.routing import SETTINGS, parent, provider
from venue.errors import VenueError
from venue.gateways.fix.lens import control
from venue.lens import changes
from venue.lens.confinement import confine_to
from venue.lens.models import Provider
from venue.lens.roster import ProviderRoster
from venue.providers import conduct


def switch(lens, enabled):
    row = Provider.objects.get()
    row.enabled = enabled
    changes.change_provider(lens.rig.actor(), row)
    lens.rig.notice_roster()


def test_it_is_connected_only_while_the_service_is_on_and_the_provider_enabled(lens):
    pool = lens.add("P1")
    assert lens.session("P1").online
    with pytest.raises(VenueError, match="P1 is logged on"):
        lens.running.client.gateways(control.reset_sequence_numbers, "P1")

    for turn_to in (lambda on: lens.rig.configure(replace(SETTINGS, lens=on)), lambda on: switch(lens, on)):
        turn_to(False)
        lens.rig.advance(120)
        lens.settle()
        assert (lens.connected, lens.session("P1").online, pool.session.link) == (set(), False, None)
        turn_to(True)
        lens.await_connected()


def test_a_provider_that_is_turned_off_stays_connected_until_its_children_are_done(lens):
    pool = lens.add("P1", conduct.late_fill)
    lens.send(parent("b", 1000))
    switch(lens, False)
    lens.rig.configure(replace(SETTINGS, lens=False))
    lens.settle()
    assert lens.connected == {"P1"}
    lens.at_pool(pool.catch_up)
    assert (lens.story(), lens.connected) == ([("done", 1000)], set())


def test_credentials_go_over_tls_and_into_no_log(lens, tmp_path):
    pem, tls = make_certificate(tmp_path / "pool.pem"), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(pem)
    pool = lens.open_pool("P1", tls=tls, username="a-user", password="a-secret")
    certificate = pem.read_text().partition("-----BEGIN PRIVATE")[0]
    changes.add_provider(lens.rig.actor(), provider("P1", pool.port, tls=True, certificate=certificate))
    changes.set_credentials(lens.rig.actor(), "P1", "a-user", "a-secret")
    lens.rig.notice_roster()
    lens.await_connected()

    logged = lens.rig.logged("lens:P1")
    assert [direction for direction, kind, _ in logged if kind == "A"] == ["out", "in"]
    assert lens.rig.logged("P1") == []
    shown = str((logged, lens.router.roster, lens.session("P1")))
    assert "a-user" not in shown
    assert "a-secret" not in shown


@pytest.mark.django_db
def test_a_demo_leaves_out_of_the_roster_an_address_that_is_no_longer_its_own(settings):
    provider("P1", 9001).save()
    provider("P2", 9002).save()
    settings.DEMO = True
    confine_to([("127.0.0.1", 9002)])
    assert [each.name for each in ProviderRoster().read()] == ["lens:P2"]


def test_after_a_disconnection_each_child_in_doubt_is_settled_by_the_providers_word(lens):
    pool = lens.add("P1", conduct.silence, conduct.late_fill, conduct.fill_unheard, conduct.disconnect)
    for name in ("silent", "working", "unheard"):
        lens.send(parent(name, 1000))
    assert (lens.story(), lens.connected) == ([("in_doubt", 0)] * 3, set())
    lens.await_connected()
    assert lens.story() == [("done", 0), ("in_doubt", 0), ("done", 1000)]

    lens.at_pool(pool.catch_up)
    lens.send(parent("lost", 1000))
    lens.await_connected()
    assert lens.story() == [("done", 0), ("done", 1000), ("done", 1000), ("done", 0)]
    assert lens.faults() == []


def test_an_order_that_never_arrived_is_not_sent_again(lens):
    pool = lens.add("P1", conduct.fill)
    lens.at_pool(pool.session.link.transport.pause_reading)
    lens.running.submit(parent("b", 1000))
    lens.at_pool(pool.session.drop)
    lens.await_connected()
    assert (lens.story(), pool.orders) == ([("done", 0)], {})


def test_a_fill_that_the_provider_cannot_send_again_leaves_the_child_to_an_operator(lens):
    pool = lens.add("P1", conduct.fill_unheard)
    lens.send(parent("b", 1000))
    lens.at_pool(pool.session.forget_sent)
    lens.await_connected()
    lens.wait(10)
    assert (lens.story(), len(pool.orders)) == ([("in_doubt", 0)], 1)


def test_unknown_order_does_not_settle_a_child_of_an_earlier_day(lens):
    lens.add("P1", conduct.disconnect)
    lens.send(parent("b", 1000))
    lens.running.skip_to(at("09:00", DAY + timedelta(1)))
    lens.await_connected()
    assert any(b"Unknown order" in body for _, _, body in lens.rig.logged("lens:P1"))
    assert lens.story() == [("in_doubt", 0)]

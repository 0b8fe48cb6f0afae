"""Connecting, logging on, and calling again."""

import socket
import ssl

import pytest

from tests.venue.gateways.certificate import make_certificate
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.session.initiator.conftest import NAME
from venue.gateways import control
from venue.gateways.fix.session.initiator.target import Target


def test_it_logs_on_and_sends_nothing_until_both_sides_are_in_step(rig):
    rig.aim(username="teal-user", password="a-secret", heartbeat=20)
    assert picked(rig.called(), 34, 108, 141, 553, 554) == ("1", "20", "Y", "teal-user", "a-secret")
    assert rig.order("before the answer") == 0
    rig.pool.send("A", {98: 0, 108: 20, 141: "Y"})
    test = rig.pool.receive("1")
    assert rig.order("before the heartbeat") == 0
    rig.pool.send("0", {112: test[112]})
    assert (rig.heard(1), rig.caller.trouble(NAME), rig.order("a")) == (["in step"], "", 3)
    assert [each[11] for each in rig.pool.drain()] == ["a"]

    logged = b"".join(body for *_, body in rig.logged(NAME))
    assert b"\x01553=***\x01554=***\x01" in logged
    assert b"a-secret" not in logged
    rig.enrol("A-COPY", "drop_copy", "A")  # a change to the members' roster leaves it alone
    (status,) = rig.running.client.gateways(control.sessions)
    assert (status.comp_id, status.online) == (NAME, True)


def test_a_target_cannot_take_a_members_name_or_show_its_password():
    with pytest.raises(ValueError, match="could be a member's CompID"):
        Target("POOL", "127.0.0.1", 1, "TEAL", "POOL")
    assert "a-secret" not in repr(Target(NAME, "127.0.0.1", 1, "TEAL", "POOL", password="a-secret"))


def test_each_failed_logon_doubles_the_wait_up_to_a_limit_and_a_session_starts_it_afresh(rig):
    rig.restart(fix_initiator={"longest_retry": 16})
    rig.aim()
    logon = {98: 0, 108: 30}
    for wait, answer, why in (
        (1, lambda: rig.pool.send("5", {58: "Go away"}), "The Logon was refused: Go away"),
        (2, lambda: rig.pool.send("A", logon, {49: "OTHER"}), "The answer was not from POOL to TEAL"),
        (4, lambda: rig.pool.send("8", {11: "a"}), "The answer was not a FIX.4.4 Logon"),
        (8, lambda: rig.pool.send("A", {98: 0}), "The answer to the Logon was invalid: HeartBtInt (108) is missing"),
        (16, lambda: rig.advance(15), "The Logon was not answered"),
        (16, rig.pool.close, "the connection was closed"),
    ):
        assert picked(rig.called(), 34, 141) == ("1", "Y")
        answer()
        assert rig.trouble(why) == why
        rig.calls_after(wait)
    rig.answer()
    rig.pool.log_out()
    assert (rig.trouble("out"), rig.heard(1)) == ("it logged out", ["lost"])
    rig.calls_after(1)
    assert picked(rig.answer(), 34, 141) == ("4", None)


def test_it_calls_only_an_address_that_is_allowed_and_says_why_it_has_no_connection(rig):
    asked = []
    rig.aim(asked.append, host="localhost")
    assert "the venue may not call" in rig.trouble("may not")
    assert "127.0.0.1" in asked
    rig.door.setblocking(False)
    with pytest.raises(BlockingIOError):
        rig.door.accept()

    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        rig.aim(port=(port := deaf.getsockname()[1]))
        assert rig.trouble("refused") == f"No connection to 127.0.0.1 port {port}: Connection refused"
    assert rig.logged(NAME)[-1] == ("note", "", rig.caller.trouble(NAME).encode())


def test_tls_verifies_the_certificate_and_the_name(rig, tmp_path):
    certificate = make_certificate(tmp_path / "pool.pem")
    rig.tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    rig.tls.load_cert_chain(certificate)
    trusted = certificate.read_text().partition("-----BEGIN PRIVATE")[0]

    rig.aim(tls=True)
    with pytest.raises((ssl.SSLError, ConnectionError)):
        rig.called()
    assert "self" in rig.trouble("its certificate is not trusted")
    rig.aim(tls=True, certificate=trusted, host="localhost", may_dial="127.0.0.1".__eq__)
    with pytest.raises((ssl.SSLError, ConnectionError)):
        rig.called()
    assert "mismatch" in rig.trouble("its certificate is not trusted")
    rig.aim(tls=True, certificate="not PEM")
    rig.trouble("is not in PEM")

    rig.aim(tls=True, certificate=trusted)
    rig.answer()
    assert (rig.order("a"), rig.pool.receive("D")[11]) == (3, "a")


def test_a_handshake_that_gets_no_answer_is_given_up(rig):
    rig.aim(tls=True)
    assert rig.pool.connect().socket.recv(1)
    rig.advance(10)
    rig.trouble("no answer in time")


def test_heartbeats_and_a_test_request_and_then_it_gives_up_on_silence(rig):
    rig.aim(heartbeat=10)
    rig.answer()
    for seconds, type in ((10, "0"), (5, "1"), (10, "0"), (5, "5")):
        rig.advance(seconds)
        rig.pool.receive(type)
    assert (rig.trouble("Test"), rig.heard(1)) == ("The Test Request was not answered", ["lost"])


def test_a_change_of_settings_logs_out_but_still_takes_what_was_on_its_way(rig):
    rig.aim()
    rig.answer()
    rig.aim()
    assert rig.order("a") == 3, "the same settings change nothing"
    rig.aim(heartbeat=5)
    assert [picked(rig.pool.receive(), 35, 58) for _ in "ab"][1] == ("5", "The session's settings have changed")
    assert rig.order("b") == 0
    rig.pool.send("8", {11: "a"})
    rig.pool.send("5")
    assert (rig.pool.read(), rig.heard(2)) == (None, ["report a", "lost"])
    assert picked(rig.answer(), 34, 108, 141) == ("5", "5", None)

    rig.aim(sender_comp_id="TEAL2")
    rig.pool.receive("5")
    rig.advance(2)  # it does not answer
    rig.pool.target = "TEAL2"
    assert rig.heard(1) == ["lost"]
    assert picked(rig.answer(), 34, 141) == ("1", "Y")

    rig.in_turn(lambda turn: rig.caller.aim(turn, []))
    assert rig.pool.receive("5")[58] == "The session is no longer wanted"
    rig.pool.close()
    assert (rig.heard(1), rig.running.client.gateways(control.sessions)) == (["lost"], [])


def test_credentials_that_a_refusal_quotes_are_masked(rig):
    rig.aim(username="a-user", password="a-secret")
    rig.called()
    rig.pool.send("5", {58: "Bad logon: 553=a-user|554=a-secret|"})
    assert rig.trouble("refused") == "The Logon was refused: Bad logon: 553=***|554=***|"
    assert [kind for _, kind, body in rig.logged(NAME) if b"Bad logon" in body] == ["5", ""]
    assert "a-secret" not in str(rig.logged(NAME))

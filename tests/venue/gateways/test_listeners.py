"""Ports, TLS and `gateways.toml`."""

import socket
import ssl

import pytest

from tests.processes import wait_for
from tests.venue.gateways.certificate import make_certificate
from tests.venue.gateways.rig import PASSWORD
from tests.venue.gateways.toy import Peer, Toy
from venue.errors import VenueError
from venue.gateways.options import FILE_NAME, LogonOptions, Options
from venue.gateways.ports import Ports


@pytest.fixture
def secured(toy):
    certificate = make_certificate(toy.running.data.path / "venue.pem")
    toy.start(listeners={"native": {"certificate": "venue.pem"}}).enrol("A1", "native")
    return ssl.create_default_context(cafile=certificate)


def test_a_listener_with_a_certificate_speaks_tls_and_nothing_else(toy, secured):
    plain = Peer(toy.connect("native"))
    plain.say(f"logon A1 {PASSWORD}")
    assert plain.hear() == ""
    peer = Peer(secured.wrap_socket(toy.connect("native"), server_hostname="127.0.0.1"))
    assert peer.ask(f"logon A1 {PASSWORD}") == "accepted"
    peer.say(*[f"echo {'x' * 1000}"] * 300)
    assert {peer.hear() for _ in range(300)} == {"x" * 1000}
    peer.close()
    wait_for(lambda: not toy.gateways.listeners["native"].lines and not toy.gateways.by_kind["native"].online)


def test_a_handshake_that_never_comes_is_dropped(toy, secured):
    silent = Peer(toy.connect("native"))
    toy.advance(3)
    assert silent.hear() == ""
    wait_for(lambda: not toy.gateways.listeners["native"].lines)


def bind(folder, text=None, asked=0, console=0, **more):
    if text is not None:
        (folder / FILE_NAME).write_bytes(text if isinstance(text, bytes) else text.encode())
    ports = Ports(Options.read(folder), "127.0.0.1", asked, console, **more)
    with ports.bind([Toy])["native"].socket as listening:
        ports.remember({"native": (port := listening.getsockname()[1])})
    return port


def test_the_demos_own_defaults_give_way_to_the_file(tmp_path):
    (tmp_path / FILE_NAME).write_text("[logons]\nrapid_window = 7")
    logons = [Options.read(tmp_path, demo).section("logons", LogonOptions) for demo in (False, True)]
    assert [(each.rapid_logons, each.rapid_window) for each in logons] == [(10, 7), (50, 7)]


def test_ports_that_were_picked_come_back_when_the_consoles_is_named(tmp_path):
    picked = bind(tmp_path, asked=0, console=4000)
    assert bind(tmp_path, asked=4000, console=4000) == picked
    assert Ports(Options(folder=tmp_path), "127.0.0.1", 8000, 8000).usual("native") == 8100


def test_a_port_in_use_stops_a_venue_and_not_a_demo(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(VenueError, match=rf"native listener cannot take 127.0.0.1 port {port}: Address already"):
            bind(tmp_path, asked=port - 100, console=port - 100)
        assert bind(tmp_path, asked=port - 100, console=port - 100, any_will_do=True) != port


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[listeners.native\n", "is not TOML"),
        (b"\xff\xfe[", "is not TOML in UTF-8"),
        ("#" * 100_001, "larger than 100,000 bytes"),
        ("[listener.native]\nport = 1", r"has \[listener\], which is not one of listeners,"),
        ("[listeners.nativ]\nport = 1", r"has \[listeners.nativ\], which is not one of native"),
        ("listeners = 3", "listeners must be a table"),
        ("[listeners.native]\nport = 70000", r"under \[listeners.native\]: Expected `int` <= 65535"),
        ("[listeners.native]\ncert = 'a'", "unknown field `cert`"),
        ("[listeners.native]\nkey = 'a'", "a key and no certificate"),
        ("[listeners.native]\ncertificate = 'missing.pem'", "cannot use .*missing.pem"),
        ("[logons]\nwrong_passwords = 0", r"under \[logons\]"),
        ("[throttle]\nwindow = nan", r"under \[throttle\]"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_file_is_refused_with_its_reason(tmp_path, text, said):
    with pytest.raises(VenueError, match=said):
        bind(tmp_path, text)

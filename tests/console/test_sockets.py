"""Real sockets to a real demo."""

import json
from itertools import islice

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from console.live.consumer import MAX_REQUEST_BYTES
from console.live.topics import RIGHTS
from console.site.asgi import socket_routes
from tests.console.routes import STAFF
from tests.processes import Server, Session, messages
from venue.simulator.instruments import invented_instruments

EXAMPLES = {
    each.partition(":")[0]: each for each in ("venue", "desk", "totals", "market", "demo", "firm:GANNET", "flow:GANNET")
} | {kind: f"{kind}:TRQX:HRNl" for kind in ("row", "public", "book", "dark", "auction", "blocks", "nylon")}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("sockets") / "data", "demo", "--still") as server:
        yield server
        assert "Traceback" not in server.output


@pytest.fixture(scope="module")
def auditor(server):
    return server.sign_in("auditor")


def refused(session, **options):
    with pytest.raises(InvalidStatus) as refusal, session.socket(**options):
        pass
    return refusal.value.response.status_code


@pytest.mark.parametrize("role", sorted(STAFF))
def test_every_role_gets_a_snapshot_of_every_topic(server, role):
    with server.sign_in(role).socket() as socket:
        for kind in RIGHTS:
            socket.send(json.dumps({"subscribe": [EXAMPLES[kind]]}))
            updates = (each for each in messages(socket) if each["topic"] == EXAMPLES[kind])
            assert next(updates)["snapshot"] or (kind in ("desk", "firm", "demo") and next(updates)["changes"])


def test_a_member_is_refused_every_topic_that_is_not_its_own(server):
    owners = ("GANNET", "OSPREY", "OSPREY:OSPREY-FUND", "NOBODY")
    names = [kind + rest for kind in RIGHTS for rest in ("", ":TRQX:HRNl") if kind not in ("firm", "flow")]
    names += [f"{kind}:{owner}" for kind in ("firm", "flow") for owner in owners]
    anyones = {"market", "demo", "public:TRQX:HRNl"}
    allowed = {
        "member_trader": {*anyones, "firm:GANNET", "flow:GANNET"},
        "broker_admin": {*anyones, "firm:OSPREY", "flow:OSPREY"},
        "buy_side": {*anyones, "flow:OSPREY:OSPREY-FUND"},
    }
    for who, own in allowed.items():
        session = server.sign_in(who)
        for name in names:
            with session.socket() as socket:
                socket.send(json.dumps({"subscribe": [name]}))
                first = next(messages(socket))
                if name in own:
                    assert "snapshot" in first, (who, name)
                else:
                    assert first == {"error": f"There is no topic {name}"}, who
                    with pytest.raises(ConnectionClosed, match="4400"):
                        socket.recv(30)


def test_a_socket_that_asks_for_dark_interest_is_logged_once(server, auditor):
    for _ in range(2):
        with auditor.socket() as socket:
            socket.send('{"subscribe": ["dark:TRQX:PLVl"]}')
            assert "snapshot" in next(messages(socket))
    assert auditor.get("/audit/?who=auditor&q=PLVl").count("View dark interest") == 1


@pytest.mark.parametrize("path", [f"/{route.pattern}" for route in socket_routes(hub=None)])
def test_a_visitor_gets_no_socket(server, path):
    assert refused(Session(server.url), path=path) == 403


@pytest.mark.parametrize("origin", [None, "null", "http://elsewhere.invalid", "http://127.0.0.1:1", "http://127.0.0.1"])
def test_another_origin_gets_no_socket_even_with_the_cookie(auditor, origin):
    assert refused(auditor, origin=origin) == 403


def test_an_unknown_path_gets_no_socket(auditor):
    assert refused(auditor, path="/other/") == 403


@pytest.mark.parametrize(
    ("request_", "error"),
    [
        ("not json", "JSON object"),
        (b"\x00", "JSON object"),
        ('{"subscribe": "venue"}', "JSON object"),
        ('{"subscribe": ["secrets"]}', "no topic secrets"),
        (json.dumps({"subscribe": [f"row:TRQX:{number}" for number in range(201)]}), "at most 200"),
    ],
    ids=range(5),
)
def test_a_bad_request_is_told_why_and_closed(auditor, request_, error):
    with auditor.socket() as socket:
        socket.send(request_)
        assert error in next(messages(socket))["error"]
        with pytest.raises(ConnectionClosed, match="4400"):
            socket.recv(30)


def test_an_oversized_message_closes_the_socket(auditor):
    with auditor.socket() as socket:
        socket.send(json.dumps({"subscribe": ["venue"] * 5000}))
        with pytest.raises(ConnectionClosed):
            next(messages(socket))


def test_subscribing_again_gives_a_new_snapshot_in_sequence(auditor):
    with auditor.socket() as socket:
        socket.send('{"subscribe": ["venue"]}')
        stream = messages(socket)
        first, update = next(stream), next(stream)
        socket.send('{"subscribe": ["venue"]}')
        second = next(message for message in stream if "snapshot" in message)
    assert (update["seq"], list(update["changes"])) == (first["seq"] + 1, ["clock"])
    assert second["seq"] >= update["seq"]


def test_a_snapshot_may_be_far_larger_than_a_request(server):
    operator, symbols = server.sign_in("operator"), [row["symbol"] for row in invented_instruments()[-31:-1]]
    for symbol in symbols:
        operator.act("halt", "x" * 500, market="TRQX", symbol=symbol)
    with operator.socket() as socket:
        socket.send(json.dumps({"subscribe": [f"book:TRQX:{symbol}" for symbol in symbols]}))
        snapshots = list(islice(messages(socket), len(symbols)))
    assert len(json.dumps(snapshots)) > 2 * MAX_REQUEST_BYTES
    assert {message["snapshot"]["status"] for message in snapshots} == {"Halted"}


def test_signing_out_closes_that_sessions_sockets_alone(server, auditor):
    leaving = server.sign_in("auditor")
    with auditor.socket() as staying, leaving.socket() as socket:
        leaving.post("/sign-out/")
        with pytest.raises(ConnectionClosed, match="4403"):
            next(messages(socket))
        staying.send('{"subscribe": ["venue"]}')
        assert "snapshot" in next(messages(staying))

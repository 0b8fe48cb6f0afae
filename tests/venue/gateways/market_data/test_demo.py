"""Against a real `teal demo`: the example on loopback and by multicast, and the feed across a kill."""

import json
import shutil
import socket
import subprocess
import sys
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.processes import Server, environment, wait_for
from tests.venue.gateways.market_data import client, wire

ROOT = Path(__file__).parents[4]
EXAMPLE = ROOT / "docs/gateways/examples/market_data.py"
GROUP = "239.255.0.1"
IP_RECVTTL = 12

pytestmark = pytest.mark.slow


@contextmanager
def example(server, *arguments):
    """Yields the files that it prints its books and its recoveries to."""
    books, notes = server.data.with_name("books.txt"), server.data.with_name("notes.txt")
    with books.open("w") as out, notes.open("w") as errors:
        words = [sys.executable, "-I", "-S", EXAMPLE, server.data / "demo.json", *arguments]
        process = subprocess.Popen(words, stdout=out, stderr=errors, env=environment())
    try:
        yield books, notes
    finally:
        process.kill()
        process.wait()
        print(notes.read_text())


def api(server, path, body=None):
    token = next(each["api_token"] for each in server.details["accounts"] if each["username"] == "supervisor")
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    request = Request(f"{server.url}/api/v1{path}", body and json.dumps(body).encode(), headers)
    with build_opener(ProxyHandler({})).open(request, timeout=30) as response:
        return json.load(response)


def last_book(books):
    """Its symbol, and for each price the side and the sizes."""
    symbol, *lines = books.read_text().split("\n\n")[-2].splitlines()
    return symbol, [(side, Decimal(price), list(map(int, queue))) for side, price, *queue in map(str.split, lines)]


def venues_book(server, symbol):
    book = api(server, f"/instruments/TRQX/{symbol}/lit")

    def best(side):
        levels = [level for level in book[f"{side}s"]["levels"] if level["shown"]][:5]
        queues = [[order["shown"] for order in level["orders"] if order["shown"]] for level in levels]
        return [(side, Decimal(level["price"]), queue) for level, queue in zip(levels, queues, strict=True)]

    return symbol, [*reversed(best("offer")), *best("bid")]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("market-data") / "data", "demo") as server:
        yield server


def test_it_keeps_the_venues_book_through_lost_packets(server):
    with example(server, "--lose", "0.25") as (books, notes):
        wait_for(lambda: notes.read_text().count("Replayed") >= 3 and books.read_text().count("\n\n") >= 3)
        api(server, "/demo/clock", {"button": "pause"})
        symbol, _ = last_book(books)
        wait_for(lambda: last_book(books) == venues_book(server, symbol))
        assert {side for side, _, _ in last_book(books)[1]} == {"bid", "offer"}
        assert notes.read_text().count("snapshot") == 1


def test_after_a_kill_the_numbers_carry_on_and_every_trade_can_be_recovered(server):
    api(server, "/demo/clock", {"button": "resume"})
    with client.Receiver(server.details["ports"]["market_data"]) as feed:
        trade = feed.wait_for("trade")
        server.kill()
        last = (feed.heard + feed.messages())[-1]["number"]
        feed.heard.clear()
        server.start()
        assert feed.wait_for("directory")["number"] > last
    recovered = client.recover_trades(server.details["ports"]["market_data_recovery"], "OSPREYMD")
    assert trade["bytes"] in [each["bytes"] for each in recovered]


def test_multicast_in_a_network_namespace_of_its_own(tmp_path):
    if not (shutil.which("unshare") and shutil.which("ip")):
        pytest.skip("Multicast is tried only in a network namespace, which needs `unshare` and `ip`")
    apart = ["unshare", "--map-root-user", "--net"]
    if (trial := subprocess.run([*apart, "ip", "link", "set", "lo", "up"], capture_output=True, text=True)).returncode:
        pytest.skip(f"Multicast is tried only in a network namespace, and none can be made: {trial.stderr.strip()}")
    words = [*apart, sys.executable, "-m", __name__, tmp_path]
    done = subprocess.run(words, cwd=ROOT, capture_output=True, text=True, timeout=300, env=environment())
    assert (done.returncode, done.stdout.splitlines()[-1:]) == (0, ["Both receivers heard it."]), done.stderr


def _multicast(folder):
    assert [name for _, name in socket.if_nameindex()] == ["lo"], "This is not a namespace of its own"
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    (data := folder / "data").mkdir()
    settings = (
        f'[market_data]\ninterface = "127.0.0.1"\nttl = 0\n[market_data.trqx]\naddress = "{GROUP}"\nport = 5001\n'
    )
    (data / "gateways.toml").write_text(settings)
    with Server(data, "demo") as server, socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as second:
        assert server.details["ports"]["market_data"] == 5001
        with example(server, "--group", GROUP) as (books, _):
            second.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            second.setsockopt(socket.IPPROTO_IP, IP_RECVTTL, 1)
            second.bind((GROUP, 5001))
            membership = socket.inet_aton(GROUP) + socket.inet_aton("127.0.0.1")
            second.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
            second.settimeout(30)
            packet, [(_, _, ttl)], _, _ = second.recvmsg(2048, 64)
            assert (wire.read_block(packet)[0], int.from_bytes(ttl, sys.byteorder)) == (b"T", 0)
            wait_for(lambda: books.read_text().count("\n\n") >= 2)
    print("Both receivers heard it.")


if __name__ == "__main__":
    _multicast(Path(sys.argv[1]))

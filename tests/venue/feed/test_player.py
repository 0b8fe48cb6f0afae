import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from venue.errors import VenueError
from venue.feed.batches import MOST_UPDATES, Heartbeat, Quote, Stale
from venue.feed.link import Link
from venue.feed.player import Player
from venue.feed.reading import Cue

QUOTE = Quote("ACME", "1", "2")


class _Recorder(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.paths.append(self.path)
        self.answer({"items": [{"symbol": "ACME", "primary": "XPAR"}], "next": None})

    def do_POST(self):
        updates = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["updates"]
        self.server.batches.append((self.server.now, [each["type"] for each in updates]))
        self.answer({"refused": []})

    def answer(self, body):
        self.send_response(307 if self.path.startswith("/moved") else 200)
        self.send_header("Location", "/followed")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), _Recorder) as server:
        server.url, server.now, server.paths, server.batches = f"http://127.0.0.1:{server.server_port}", 0, [], []
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


def play(server, cues, speed):
    def sleep(seconds):
        server.now += seconds

    Player(Link(server.url, "teal_x"), print, 5, lambda: server.now, sleep).play(cues, speed)
    return server.batches


def test_it_keeps_pace_and_its_heartbeats_leave_a_stale_flag_alone(server):
    timed = [(100, QUOTE), (100, QUOTE), (124, Stale("XPAR")), (144, Heartbeat("XPAR")), (152, QUOTE)]
    assert play(server, [Cue(0, *each) for each in timed], speed=2) == [
        (0, ["quote", "quote"]),
        (5, ["heartbeat"]),
        (10, ["heartbeat"]),
        (12, ["stale"]),
        (22, ["heartbeat"]),
        (25, ["heartbeat"]),
        (26, ["quote"]),
    ]


def test_with_no_speed_it_sends_full_batches_at_once(server):
    batches = play(server, [Cue(0, second, QUOTE) for second in range(MOST_UPDATES + 1)], speed=None)
    assert [(at, len(updates)) for at, updates in batches] == [(0, MOST_UPDATES), (0, 1)]


def test_it_uses_no_proxy_and_follows_no_redirect(server, monkeypatch):
    monkeypatch.setenv("http_proxy", server.url)  # as a proxy, it would be sent the whole URL
    monkeypatch.setenv("no_proxy", "")
    with pytest.raises(VenueError, match="redirect"):
        Link(f"{server.url}/moved", "teal_x").primaries()
    assert [path.partition("?")[0] for path in server.paths] == ["/moved/api/v1/feed/instruments"]


@pytest.mark.parametrize(
    ("url", "token", "message"),
    [
        ("http://venue.invalid", "teal_x", "unencrypted"),
        ("https://name:word@venue.invalid", "teal_x", "address alone"),
        ("venue.invalid:8000", "teal_x", "address alone"),
        ("https://venue.invalid:port", "teal_x", "cannot be read"),
        ("https://venue.invalid", "teal_x\r\nHost: y", "not an API token"),
    ],
)
def test_a_bad_address_or_token_is_refused_before_any_connection(url, token, message):
    with pytest.raises(VenueError, match=message):
        Link(url, token)

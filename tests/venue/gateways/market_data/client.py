"""A receiver of the feed, and a client of replay and recovery, on real sockets."""

import socket

from tests.venue.gateways.market_data import wire

PATIENCE = 30  # seconds


class Receiver:
    def __init__(self, port, address="127.0.0.1"):
        self.socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4_000_000)
        self.socket.bind((address, port))
        self.heard = []  # by `wait_for`

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def packet(self):
        self.socket.settimeout(PATIENCE)
        return self.socket.recv(65_536)

    def packets(self):
        """Those that have come. Loopback delivers a packet as it is sent."""
        self.socket.setblocking(False)
        found = []
        while True:
            try:
                found.append(self.socket.recv(65_536))
            except BlockingIOError:
                return found

    def messages(self):
        return [message for packet in self.packets() for message in wire.read_block(packet)[2]]

    def wait_for(self, kind, most_packets=100_000, **fields):
        """The first such message, whether it has been heard already or is still to come."""
        wanted, fresh, silences = (fields | {"kind": kind}).items(), self.heard, 0
        for _ in range(most_packets):
            if found := [message for message in fresh if wanted <= message.items()]:
                return found[0]
            fresh = wire.read_block(self.packet())[2]
            self.heard += fresh
            silences += not fresh
            assert silences < PATIENCE, f"Only heartbeats come, and no {kind} with {fields}"
        raise AssertionError(f"No {kind} with {fields} has come")


def next_block(peer):
    """None once the venue has closed the connection."""
    if not (start := _exactly(peer, 2)):
        return None
    return start + _exactly(peer, int.from_bytes(start, "little") - 2)


def rest(peer):
    """Every message until the venue closes the connection."""
    return [message for block in iter(lambda: next_block(peer), None) for message in wire.read_block(block)[2]]


def log_in(peer, comp_id):
    peer.sendall(wire.login(comp_id))
    return wire.read_block(next_block(peer))[2][0]["status"]


def ask(port, comp_id, *requests):
    with socket.create_connection(("127.0.0.1", port), PATIENCE) as peer:
        assert log_in(peer, comp_id) == "A"
        peer.sendall(b"".join(requests))
        return rest(peer)


def recover_trades(port, comp_id, group=b"T"):
    """The day's trades and cancellations, in their plain form."""
    response, *messages = ask(port, comp_id, wire.recovery_request(wire.TRADES, group=group))
    assert response["status"] == "A"
    return [message for message in messages if message["kind"] in ("trade", "cross")]


def _exactly(peer, count):
    data = b""
    while len(data) < count and (more := peer.recv(count - len(data))):
        data += more
    return data

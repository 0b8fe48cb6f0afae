"""Keeps the lit books from a demo's feed, makes good any lost packets, and prints one book as it changes.

    python market_data.py DATA/demo.json [SYMBOL] [--lose 0.1] [--seconds 30] [--group 239.1.1.1]

It needs only Python. With no symbol it prints the deepest book.
"""

import argparse
import json
import random
import socket
import struct
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

HEADER = struct.Struct("<HBcI")  # length, message count, market data group, first sequence number
GROUP = b"T"  # TRQX
LIT = 5  # its lit book's source venue
ONE = 10**8
DIRECTORY, ORDER_BOOKS = 0, 1  # recovery types
WHOLE_CHANNEL = 2
SILENCE = 10  # seconds: five heartbeats


def messages_in(block: bytes) -> Iterator[bytes]:
    start = HEADER.size
    while start < len(block):
        (length,) = struct.unpack_from("<H", block, start)
        yield block[start : start + length]
        start += length


class Books:
    def __init__(self) -> None:
        self.instruments: dict[str, int] = {}
        self.orders: dict[int, dict[int, tuple[bytes, int, int]]] = defaultdict(dict)  # each book's, in time order

    def take(self, message: bytes) -> None:
        match message[2:3]:
            case b"p":
                instrument, venue, name = struct.unpack_from("<Q13xH11s", message, 11)
                self._name(instrument, venue, name)
            case b"R":
                instrument, venue, name = struct.unpack_from("<Q21xH11s", message, 11)
                self._name(instrument, venue, name)
            case b"y":
                self.orders[struct.unpack_from("<Q", message, 13)[0]].clear()
            case b"F":
                order, side, size, instrument, price = struct.unpack_from("<QcQQq", message, 11)
                self.orders[instrument][order] = side, price, size
            case b"U":
                order, instrument, side, flags, size, price = struct.unpack_from("<QQcBxQq", message, 11)
                if not flags & 1:  # it has lost its place
                    del self.orders[instrument][order]
                self.orders[instrument][order] = side, price, size
            case b"D":
                order, instrument = struct.unpack_from("<QQ", message, 11)
                del self.orders[instrument][order]

    def deepest(self) -> str | None:
        return max(self.instruments, key=lambda symbol: len(self.orders[self.instruments[symbol]]), default=None)

    def picture(self, symbol: str) -> str:
        """The five best prices on each side, and the queue at each."""
        queues: dict[tuple[bytes, int], list[int]] = defaultdict(list)
        for side, price, size in self.orders[self.instruments.get(symbol, 0)].values():
            queues[side, price].append(size // ONE)
        offers = sorted(level for level in queues if level[0] == b"S")[:5]
        bids = sorted((level for level in queues if level[0] == b"B"), reverse=True)[:5]
        lines = [symbol]
        for side, price in [*reversed(offers), *bids]:
            name, queue = "bid" if side == b"B" else "offer", " ".join(map(str, queues[side, price]))
            lines.append(f"  {name:<5} {Decimal(price) / ONE:>10f}  {queue}")
        return "\n".join(lines)

    def _name(self, instrument: int, venue: int, name: bytes) -> None:
        if venue == LIT:
            self.instruments[name.decode("cp1252").rstrip().removesuffix("_I")] = instrument


class Feed:
    def __init__(self, ports: dict[str, int], comp_id: str) -> None:
        self.ports, self.comp_id = ports, comp_id
        self.books = Books()
        self.expected = 0  # the number of the next message to take; 0 until there has been a snapshot
        self.reached = 0  # by the packets so far, which may be behind a snapshot

    def receive(self, packet: bytes) -> None:
        _, count, _, first = HEADER.unpack_from(packet)
        new_day, self.reached = first < self.reached, first + count
        if new_day or not self.expected or (first > self.expected and not self.replay(first - self.expected)):
            self.take_snapshot()
        for number, message in enumerate(messages_in(packet), first):
            if number == self.expected:
                self.books.take(message)
                self.expected += 1

    def replay(self, count: int) -> bool:
        response, *messages = self.ask("market_data_replay", struct.pack("<HBIII", 15, 0x03, self.expected, count, 0))
        if response[11:12] != b"A":
            return False
        print(f"Replayed {count} from {self.expected}", file=sys.stderr)
        for message in messages:
            self.books.take(message)
        self.expected += count
        return True

    def take_snapshot(self) -> None:
        """The directory comes second, so that it has every book that the snapshot has."""
        self.books = Books()
        for wanted in (ORDER_BOOKS, DIRECTORY):
            request = struct.pack("<HBBQ6sBHBII", 30, 0x81, WHOLE_CHANNEL, 0, b" " * 6, 0, 0, wanted, 0, 0)
            response, *messages = self.ask("market_data_recovery", request)
            if response[11:12] != b"A":
                sys.exit(f"Recovery was refused, with status {response[11:12].decode()}.")
            for message in messages:
                self.books.take(message)
            if wanted == ORDER_BOOKS:
                self.expected = struct.unpack_from("<I", response, 3)[0] + 1
        print(f"Took a snapshot at {self.expected - 1}", file=sys.stderr)

    def ask(self, listener: str, request: bytes) -> list[bytes]:
        """Logs in, sends the request, and reads until the venue closes the connection."""
        time.sleep(0.1)  # logins any closer together may be slowed
        with socket.create_connection(("127.0.0.1", self.ports[listener]), 30) as peer, peer.makefile("rb") as stream:

            def send(message: bytes) -> None:
                peer.sendall(HEADER.pack(HEADER.size + len(message), 1, GROUP, 0) + message)

            def read() -> Iterator[bytes]:
                while header := stream.read(HEADER.size):
                    yield from messages_in(header + stream.read(HEADER.unpack(header)[0] - HEADER.size))

            answers = read()
            send(struct.pack("<HB8s", 11, 0x01, self.comp_id.encode().ljust(8)))
            if (status := next(answers, b"")[3:4]) != b"A":
                sys.exit(f"The login was refused, with status {status.decode()}.")
            send(request)
            messages = list(answers)
        if not messages or (messages[0][11:12] == b"A" and messages[-1][2:] != b"\x83" + bytes(5)):
            sys.exit("The venue ended the connection before its answer was complete.")
        return messages


def subscribe(port: int, group: str | None) -> socket.socket:
    receiver = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    receiver.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)  # the venue holds the port too
    receiver.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4_000_000)  # for what comes during a recovery
    receiver.bind((group or "127.0.0.1", port))
    if group:
        membership = socket.inet_aton(group) + socket.inet_aton("127.0.0.1")
        receiver.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
    receiver.settimeout(SILENCE)
    return receiver


def main() -> None:
    parser = argparse.ArgumentParser(description="Prints a lit book from a demo's market data.")
    parser.add_argument("details", type=Path, help="the demo's demo.json")
    parser.add_argument("symbol", nargs="?")
    parser.add_argument("--lose", type=float, default=0, help="the share of packets to throw away, to see recovery")
    parser.add_argument("--seconds", type=float, default=float("inf"), help="how long to run")
    parser.add_argument("--group", help="the multicast group, if the feed is sent to one on 127.0.0.1's interface")
    arguments = parser.parse_args()
    details = json.loads(arguments.details.read_text())
    comp_id = next(each["comp_id"] for each in details["comp_ids"] if each["gateway"] == "market_data")
    feed, symbol, printed = Feed(details["ports"], comp_id), arguments.symbol, ""
    print_at = time.monotonic()
    end_at = print_at + arguments.seconds
    with subscribe(details["ports"]["market_data"], arguments.group) as receiver:
        while time.monotonic() < end_at or not printed:
            packet = receiver.recv(2048)
            if random.random() >= arguments.lose:
                feed.receive(packet)
            if time.monotonic() >= print_at and feed.books.instruments:
                symbol = symbol or feed.books.deepest()
                if symbol not in feed.books.instruments:
                    sys.exit(f"TRQX's directory has no {symbol}.")
                if (picture := feed.books.picture(symbol)) != printed:
                    print(printed := picture, end="\n\n", flush=True)
                print_at = time.monotonic() + 1


if __name__ == "__main__":
    try:
        main()
    except OSError as error:
        sys.exit(f"The feed cannot be followed: {error}. Is the demo running, with no other receiver on its port?")
    except KeyboardInterrupt:
        pass

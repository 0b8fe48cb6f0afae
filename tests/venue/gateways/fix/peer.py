"""A member on a plain socket. It frames by its own arithmetic, and holds the venue to the gateway's tables."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime

from tests.venue.gateways.rig import PASSWORD

_OPENING = re.compile(rb"8=FIX(?:T\.1\.1|\.4\.4)\x019=(\d+)\x01")


def fields(pairs):
    """From pairs, a dict, or text such as `11=a|38=5`. A value of None is left out."""
    if isinstance(pairs, str):
        return "".join(f"{field}\x01" for field in pairs.split("|") if field)
    pairs = pairs.items() if isinstance(pairs, Mapping) else pairs
    return "".join(f"{tag}={value}\x01" for tag, value in pairs if value is not None)


def framed(text, begin="FIXT.1.1", length=None):
    data = f"8={begin}\x019={len(text) if length is None else length}\x01{text}".encode("latin-1")
    return data + b"10=%03d\x01" % (sum(data) % 256)


def now():
    return datetime.now(UTC).strftime("%Y%m%d-%H:%M:%S.%f")


def picked(message, *tags):
    return tuple(message.get(tag) for tag in tags)


class Peer:
    """`next_out` and `next_in` are its own sequence numbers, which last from one connection to the next."""

    def __init__(self, connect, dictionary, comp_id, target="FGW", password=PASSWORD):
        self.dictionary, self.comp_id, self.target, self.password = dictionary, comp_id, target, password
        self.next_out = self.next_in = 1
        self.begin, self.fixt = dictionary.transport.begin_string, dictionary.transport.is_fixt
        self.socket, self._connect, self._unread = None, connect, bytearray()

    def now(self):
        return now() if self.fixt else now()[:17]

    def connect(self):
        self.close()
        self.socket, self._unread = self._connect(), bytearray()
        return self

    def close(self):
        if self.socket is not None:
            self.socket.close()

    def frame(self, type, body=(), header=None, number=None):
        """Uses up a sequence number, unless it is given one. `header` is a dict that adds or replaces fields."""
        if number is None:
            number, self.next_out = self.next_out, self.next_out + 1
        usual = {35: type, 49: self.comp_id, 56: self.target, 34: number, 52: self.now()}
        return framed(fields(usual | (header or {})) + fields(body), self.begin)

    def send(self, type, body=(), header=None, number=None):
        self.socket.sendall(self.frame(type, body, header, number))

    def send_again(self, number, type, body=()):
        self.send(type, body, {43: "Y", 122: self.now()}, number)

    def fill_gap(self, first, following):
        self.send_again(first, "4", {123: "Y", 36: following})

    def send_logon(self, body=None, header=None, number=None):
        """On a new connection."""
        usual = {98: 0, 108: 30, 554: self.password, 1137: 9 if self.fixt else None}
        self.connect().send("A", usual | (body or {}), header, number)

    def log_on(self, body=None, header=None):
        """Returns the venue's Logon."""
        self.send_logon(body, header)
        return self.receive("A")

    def log_out(self):
        self.send("5")
        assert self.receive("5").get(1409) == ("4" if self.fixt else None)
        self.close()

    def read(self):
        """The next message, whatever its number, or None once the venue has closed the connection."""
        while not (size := self._whole()):
            try:
                data = self.socket.recv(1 << 16)
            except ConnectionResetError:
                data = b""
            if not data:
                assert not self._unread, "the venue closed in the middle of a message"
                return None
            self._unread += data
        frame = bytes(self._unread[:size])
        del self._unread[:size]
        assert frame[-8:] == b"\x0110=%03d\x01" % (sum(frame[:-7]) % 256), frame
        message = self.dictionary.from_venue.parse(frame)
        assert message.fault is None, (message.fault, frame)
        assert picked(message, 8, 49, 56) == (self.begin, self.target, self.comp_id), frame
        assert message.get(1128) == ("9" if self.fixt else None), frame
        assert re.fullmatch(r"\d{8}-\d\d:\d\d:\d\d" + r"\.\d{6}" * self.fixt, message[52]), frame
        message.frame = frame
        return message

    def receive(self, type=None):
        """The next message, which must be next in sequence unless it is a possible duplicate."""
        message = self.read()
        assert message is not None, "the venue closed the connection"
        assert type in (None, message.type), message.frame
        if message.get(43) != "Y":
            assert int(message[34]) == self.next_in, message.frame
            self.next_in += 1
        return message

    def ask(self, type, body=(), answer=None, header=None):
        self.send(type, body, header)
        return self.receive(answer)

    def drain(self):
        """All that comes before the answer to a Test Request. That answer can overtake a backlog or a long series."""
        mark = f"drain-{self.next_out}"
        self.send("1", {112: mark})
        messages = []
        while (message := self.receive()).get(112) != mark:
            messages.append(message)
        return messages

    def _whole(self):
        opening = _OPENING.match(self._unread)
        assert opening or len(self._unread) < 20, self._unread
        size = opening.end() + int(opening[1]) + 7 if opening else 0
        return size if len(self._unread) >= size else 0


def peer_of(rig, comp_id):
    """For a CompID that the rig has enrolled, on whichever FIX gateway that is. It is not yet connected."""
    gateway = next(each for each in rig.gateways.by_kind.values() if comp_id in each.permits)
    return Peer(lambda: rig.connect(gateway.listeners[0]), gateway.dictionary, comp_id, gateway.server_comp_ids[0])


def logged_on(rig, comp_id, body=None):
    peer = peer_of(rig, comp_id)
    peer.log_on(body)
    return peer

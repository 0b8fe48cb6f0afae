"""A member's end of a Native connection, on a plain socket."""

import select

from tests.venue.gateways.native.wire import build, read, split
from tests.venue.gateways.rig import PASSWORD

WELCOME = build("B", days="90")


def logon(comp_id, password=PASSWORD, **others):
    return build("A", comp_id=comp_id, password=password, **{"version": 1} | others)


class Member:
    def __init__(self, rig, listener="native", **where):
        self.rig, self.socket = rig, rig.connect(listener, **where)
        self.closed = False  # by the venue
        self._messages, self._rest = [], b""

    def send(self, *messages):
        """Returns all that it has been sent by the time that these are handled."""
        self.socket.sendall(b"".join(messages))
        return self.heard()

    def heard(self):
        self.rig.settle()
        while not self.closed and select.select([self.socket], [], [], 0)[0]:
            self._receive()
        messages, self._messages = self._messages, []
        return messages

    def next(self):
        """Waits for one message. None if the venue closes the connection instead."""
        while not self._messages and not self.closed:
            self._receive()
        return self._messages.pop(0) if self._messages else None

    def until_closed(self):
        return list(iter(self.next, None))

    def log_on(self, comp_id, password=PASSWORD, **others):
        self.socket.sendall(logon(comp_id, password, **others))
        return self.next()

    def recover(self, app=1, last=0):
        self.socket.sendall(build("M", app=app, last=last))
        return self.download()

    def download(self):
        """The Ack, and unless that is a refusal, all up to the Report."""
        messages = [self.next()]
        while read(messages[0], "response") == 0 and messages[-1][3:4] != b"P":
            messages.append(self.next())
        return messages

    def drop(self):
        self.socket.close()
        self.rig.settle()

    def _receive(self):
        try:
            data = self.socket.recv(1 << 20)
        except ConnectionResetError:
            data = b""
        self.closed = not data
        messages, self._rest = split(self._rest + data)
        self._messages += messages


def logged_on(rig, comp_id, listener="native"):
    member = Member(rig, listener)
    assert read(member.log_on(comp_id), "code") == 0
    return member


def enrolled(rig, comp_id, **fields):
    rig.enrol(comp_id, "native", **fields)
    return logged_on(rig, comp_id)


def fields(messages, *names):
    return [read(message, *names) for message in messages]

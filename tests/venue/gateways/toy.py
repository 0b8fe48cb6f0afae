"""The least protocol that uses the whole frame: a line of words each way."""

from engine.messages.events import Report
from tests.engine.desk import new_order, sentence
from tests.venue.gateways.rig import PASSWORD
from venue.gateways.gateway import Gateway
from venue.gateways.line import Garbled, Line
from venue.gateways.logons import Attempt, Verdict
from venue.gateways.permit import Kind
from venue.gateways.throttle import Pace
from venue.host.annex import Direction


class ToyLine(Line):
    def opened(self):
        self.alarm("logon", 3, lambda turn: self.hang_up(turn, "no logon"))

    def frame_length(self, unread, start):
        if unread[start] == 0:
            raise Garbled("a null")
        return max(unread.find(b"\n", start) + 1 - start, 0)

    def handle(self, turn, frame):
        word, *rest = frame.decode().split()
        if word == "logon":
            self.check_logon(Attempt(*rest), lambda turn, outcome: self._conclude(turn, rest[0], outcome))
            return
        self.log_received(turn, word, frame)
        if (pace := self.pace()) is not Pace.WITHIN:
            self.say(turn, pace.value)
        elif word in ("buy", "sell"):
            turn.apply(new_order(word, rest[0], 10, 100, user=self.comp_id))
        elif word == "work":
            self.time.now += float(rest[0])
        elif word == "echo":
            self.say(turn, rest[0] * int(rest[1] if rest[1:] else 1))
        else:
            raise NotImplementedError(word)

    def dismiss(self, turn, reason):
        self.say(turn, reason)
        self.hang_up(turn, reason)

    def say(self, turn, text):
        self.send(turn, "said", f"{text}\n".encode())

    def _conclude(self, turn, comp_id, outcome):
        self.say(turn, outcome.verdict)
        if outcome.verdict is Verdict.ACCEPTED:
            self.alarm("logon", None)
            self.log_on(turn, comp_id)
        else:
            self.hang_up(turn, outcome.why)


class Toy(Gateway):
    kind, title, listeners = Kind.NATIVE, "Toy", ("native",)

    def line(self, listener):
        return ToyLine(self)

    def follow(self, turn, entry, origin):
        for event in entry.events:
            if isinstance(event, Report) and (user := event.order.terms.user) in self.permits and sentence(event):
                if user in self.online:
                    self.online[user].say(turn, sentence(event))
                else:
                    self.log(turn, user, Direction.HELD, "said", sentence(event).encode())


class Peer:
    def __init__(self, socket):
        self.socket, self._lines = socket, socket.makefile("rb")

    def say(self, *lines):
        self.socket.sendall("".join(f"{line}\n" for line in lines).encode())

    def hear(self):
        """Empty once the venue has closed the connection."""
        try:
            return self._lines.readline().decode().strip()
        except ConnectionResetError:
            return ""

    def ask(self, line):
        self.say(line)
        return self.hear()

    def close(self):
        self._lines.close()
        self.socket.close()


def logged_on(rig, comp_id):
    peer = Peer(rig.connect("native"))
    assert peer.ask(f"logon {comp_id} {PASSWORD}") == "accepted"
    return peer

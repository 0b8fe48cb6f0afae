"""Real QuickFIX as a member, validating against the generated dictionaries. It runs in a process of its own."""

import json
import subprocess
import sys
import threading
from collections import defaultdict, deque
from pathlib import Path

from tests.venue.gateways.fix.peer import fields, framed
from tests.venue.gateways.rig import PASSWORD
from venue.gateways.fix.published import files_of

_PATIENCE = 30
_SETTINGS = {
    "ConnectionType": "initiator",
    "SocketConnectHost": "127.0.0.1",
    "SocketNodelay": "Y",
    "StartTime": "00:00:00",
    "EndTime": "00:00:00",
    "HeartBtInt": 30,
    "ReconnectInterval": 1,
    "UseDataDictionary": "Y",
    "ValidateUserDefinedFields": "Y",
    "ValidateFieldsOutOfOrder": "Y",
    "ValidateFieldsHaveValues": "Y",
    "AllowUnknownMsgFields": "N",
}


class QuickFix:
    """Its store is under `folder`, so a second one there goes on from the first. It reconnects by itself.

    Once QuickFIX has rejected a message from the venue, every wait fails.
    """

    def __init__(self, folder, dictionary, port, comp_id, target="FGW", password=PASSWORD, **settings):
        self.dictionary, self._folder = dictionary, Path(folder) / f"quickfix-{comp_id}"
        self._folder.mkdir(parents=True, exist_ok=True)
        files = {self._folder / name: text for name, text in files_of(dictionary).items()}
        for path, text in files.items():
            path.write_text(text)
        self._begin = dictionary.transport.begin_string
        if dictionary.transport.is_fixt:
            own = dict(zip(("TransportDataDictionary", "AppDataDictionary"), files, strict=True))
            own |= {"BeginString": self._begin, "DefaultApplVerID": "FIX.5.0SP2", "TimestampPrecision": 6}
        else:
            own = {"BeginString": self._begin, "DataDictionary": next(iter(files)), "TimestampPrecision": 0}
        own |= {"FileStorePath": self._folder, "FileLogPath": self._folder, "SocketConnectPort": port}
        lines = "".join(f"{name}={value}\n" for name, value in (_SETTINGS | own | settings).items())
        configuration = self._folder / "initiator.cfg"
        configuration.write_text(f"[DEFAULT]\n{lines}[SESSION]\nSenderCompID={comp_id}\nTargetCompID={target}\n")
        program = Path(__file__).with_name("quickfix_process.py")
        self._words = [sys.executable, program, configuration, password, self._begin, comp_id, target, *files]
        self._news, self._changed = defaultdict(deque), threading.Condition()
        self.rejects, self.sent = [], []  # by QuickFIX, as text

    def __enter__(self):
        """Returns once it is logged on."""
        self._process = subprocess.Popen(self._words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()
        try:
            self.wait_for_logon()
        except BaseException:
            self.kill()
            raise
        return self

    def __exit__(self, failure, *_):
        self.kill()
        assert failure or not self.rejects, self.rejects

    def kill(self):
        self._process.kill()
        self._listener.join()
        self._process.communicate()

    def wait_for_logon(self):
        self._next("logon")

    def wait_for_logout(self):
        """Or for a lost connection."""
        self._next("logout")

    def send(self, type, body=(), header=None):
        """While it is disconnected, QuickFIX stores the message for a resend."""
        self._request("send", framed(fields({35: type} | (header or {})) + fields(body), self._begin).decode("latin-1"))

    def call(self, method, *arguments):
        """Of QuickFIX's `Session`, such as `logout`, `logon`, `setNextSenderMsgSeqNum` or `setNextTargetMsgSeqNum`."""
        self._request(method, arguments)

    def receive(self, type=None):
        """The next application message that QuickFIX has accepted."""
        message = self._parsed(self._next("app"))
        assert type in (None, message.type), message
        return message

    def receive_admin(self, type):
        """Passes over administrative messages of other types."""
        while (message := self._parsed(self._next("admin"))).type != type:
            pass
        return message

    def _parsed(self, text):
        message = self.dictionary.from_venue.parse(text.encode("latin-1"))
        assert message.fault is None, (message.fault, text)
        return message

    def _request(self, request, argument):
        print(json.dumps([request, argument]), file=self._process.stdin, flush=True)
        self._next("done")

    def _next(self, what):
        with self._changed:
            self._changed.wait_for(lambda: self._news[what] or self.rejects or self._news["ended"], _PATIENCE)
            assert not self.rejects, f"QuickFIX rejected a message: {self.rejects}\n{self._events()}"
            assert self._news[what], f"No {what} from QuickFIX\n{self._events()}"
            return self._news[what].popleft()

    def _events(self):
        return "".join(path.read_text(errors="replace")[-3000:] for path in sorted(self._folder.glob("FIX*.log")))

    def _listen(self):
        for line in self._process.stdout:
            if line.endswith("\n"):
                self._hear(*json.loads(line))
        self._hear("ended", "")

    def _hear(self, what, text):
        with self._changed:
            if what != "sent":
                self._news[what].append(text)
            elif "\x0135=3\x01" in text or "\x0135=j\x01" in text:
                self.rejects.append(text)
            else:
                self.sent.append(text)
            self._changed.notify_all()

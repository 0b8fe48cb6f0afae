"""The yardstick: a QuickFIX acceptor with a file store, which validates each request and acknowledges it."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager

import quickfix

from tests.venue.gateways.fix.loopback_only import loopback_environment, require_loopback
from venue.gateways.fix.published import dictionary_files
from venue.gateways.permit import Kind

_SETTINGS = """
[SESSION]
ConnectionType=acceptor
BeginString=FIXT.1.1
DefaultApplVerID=FIX.5.0SP2
SenderCompID=FGW
TargetCompID={comp_id}
SocketAcceptPort={port}
SocketNodelay=Y
StartTime=00:00:00
EndTime=00:00:00
FileStorePath={folder}
TransportDataDictionary={folder}/teal-fixt11.xml
AppDataDictionary={folder}/teal-trading.xml
"""


class Acknowledger(quickfix.Application):
    def _nothing(self, *_): ...

    onCreate = onLogon = onLogout = toAdmin = fromAdmin = toApp = _nothing

    def __init__(self):
        super().__init__()
        self._report = quickfix.Message()
        self._report.getHeader().setField(35, "8")
        for tag, value in {17: "1", 37: "1", 39: "0", 150: "0", 54: "1", 151: "10", 14: "0"}.items():
            self._report.setField(tag, value)

    def fromApp(self, message, session):
        """One message is used again and again, so that as little as possible of the time is Python's."""
        self._report.setField(11, message.getField(11))
        quickfix.Session.sendToTarget(self._report, session)


@contextmanager
def acceptor(folder, comp_id):
    """Gives its port."""
    folder.mkdir()
    for name, text in dictionary_files(Kind.FIX).items():
        (folder / name).write_text(text)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    (settings := folder / "acceptor.cfg").write_text(_SETTINGS.format(comp_id=comp_id, port=port, folder=folder))
    words, environment = [sys.executable, "-m", __name__, settings], loopback_environment(folder)
    with subprocess.Popen(words, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment) as process:
        assert process.stdout.readline(), "the acceptor did not start"
        yield port


if __name__ == "__main__":
    settings = quickfix.SessionSettings(sys.argv[1])
    application, store = Acknowledger(), quickfix.FileStoreFactory(settings)
    listener = quickfix.SocketAcceptor(application, store, settings)
    require_loopback()
    listener.start()
    print("Listening", flush=True)
    sys.stdin.read()
    os._exit(0)  # the binding can hang as it shuts down

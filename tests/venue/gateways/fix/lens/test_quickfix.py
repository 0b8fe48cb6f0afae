"""Real QuickFIX is one of the providers."""

import socket
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import psutil
import pytest

from engine.messages.commands import CancelTrade
from engine.messages.events import Trade
from tests.engine.desk import by
from tests.processes import wait_for
from tests.venue.gateways.fix.lens.routing import parent, provider
from tests.venue.gateways.fix.loopback_only import loopback_environment
from venue.lens import changes
from venue.providers import conduct

SETTINGS = """
[SESSION]
ConnectionType=acceptor
BeginString=FIX.4.4
SenderCompID=QFIX
TargetCompID=TEAL
SocketAcceptPort={port}
SocketNodelay=Y
NonStopSession=Y
StartTime=00:00:00
EndTime=00:00:00
FileStorePath={folder}
DataDictionary={dictionary}
"""


@pytest.mark.slow
def test_quickfix_takes_all_that_the_router_sends_and_its_answers_are_booked(lens, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    settings = tmp_path / "pool.cfg"
    dictionary = Path(find_spec("quickfix").origin).parents[3] / "share/quickfix/FIX44.xml"
    settings.write_text(SETTINGS.format(port=port, folder=tmp_path, dictionary=dictionary))
    words = [sys.executable, "-m", f"{__package__}.quickfix_pool", settings]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(words, env=loopback_environment(tmp_path), **pipes) as quickfix:
        assert quickfix.stdout.readline() == "Listening\n"
        assert [each.laddr for each in psutil.Process(quickfix.pid).net_connections("tcp")] == [("127.0.0.1", port)]
        lens.add("SIM", conduct.fill, conduct.fill, conduct.fill)
        changes.add_provider(lens.rig.actor(), provider("QFIX", port))
        changes.set_credentials(lens.rig.actor(), "QFIX", "a-user", "a-secret")
        lens.rig.notice_roster()
        lens.await_connected("QFIX")

        def theirs():
            return [(each.status, each.filled) for each in lens.children() if each.provider == "QFIX"]

        for size in (2000, 1400, 600):
            lens.send(parent(str(size), size))
        wait_for(lambda: theirs() == [("done", 500), ("done", 0), ("sent", 0)], 20)
        lens.rig.restart()
        lens.await_connected("QFIX", "SIM")
        wait_for(lambda: theirs()[2] == ("done", 0), 20)
        assert [lens.order(name).filled for name in ("2000", "1400", "600")] == [1500, 700, 300]

        (trade,) = (each for each in lens.events(Trade) if each.provider == "QFIX")
        lens.send(CancelTrade(by(), trade.trade_id))
        lens.running.run(lens.router.admit([]))  # its answer to the Logout shows that it has read everything
        wait_for(lambda: ("in", "5") in [row[:2] for row in lens.rig.logged("lens:QFIX")], 20)
        assert quickfix.communicate(timeout=20)[0].split() == ["D", "D", "D", "H", "Q"]
    assert [row for row in lens.rig.logged("lens:QFIX") if row[1] in ("3", "j")] == []
    assert lens.faults() == []

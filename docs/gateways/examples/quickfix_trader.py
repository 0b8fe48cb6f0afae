"""Enters, amends and cancels an order with QuickFIX, which checks each report against Teal's dictionaries.

pip install quickfix-ssl
python quickfix_trader.py teal-demo/demo.json
"""

import json
import queue
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

import quickfix

DICTIONARIES = Path(__file__).resolve().parents[1] / "dictionaries"
# With ResetOnLogon each run starts from 1, and needs no store. A real client keeps a FileStore instead.
SETTINGS = """
[SESSION]
ConnectionType=initiator
BeginString=FIXT.1.1
DefaultApplVerID=FIX.5.0SP2
SenderCompID={comp_id}
TargetCompID=FGW
SocketConnectHost={host}
SocketConnectPort={port}
SocketNodelay=Y
StartTime=00:00:00
EndTime=00:00:00
HeartBtInt=30
ResetOnLogon=Y
TransportDataDictionary={dictionaries}/teal-fixt11.xml
AppDataDictionary={dictionaries}/teal-trading.xml
"""
NEW, CANCELLED, REPLACED = "0", "4", "5"


class Trader(quickfix.Application):
    """QuickFIX calls it on a thread of its own."""

    def __init__(self, password: str) -> None:
        super().__init__()
        self.password = password
        self.logons: queue.Queue[str] = queue.Queue()
        self.reports: queue.Queue[dict[str, str]] = queue.Queue()

    def onCreate(self, session): ...

    def onLogon(self, session):
        self.logons.put(session.toString())

    def onLogout(self, session): ...

    def toAdmin(self, message, session):
        if message.getHeader().getField(35) == quickfix.MsgType_Logon:
            message.setField(quickfix.Password(self.password))

    def fromAdmin(self, message, session):
        if message.getHeader().getField(35) == quickfix.MsgType_Reject:
            print(f"Rejected: {message.getField(58)}", file=sys.stderr)

    def toApp(self, message, session): ...

    def fromApp(self, message, session):
        self.reports.put(dict(field.split("=", 1) for field in message.toString().split("\x01")[:-1]))

    def expect(self, client_order_id: str, exec_type: str) -> None:
        while (report := self.reports.get(timeout=10)).get("11", client_order_id) != client_order_id:
            pass  # it was waiting from an earlier session
        if report.get("150") != exec_type:
            sys.exit(f"Expected ExecType {exec_type}, but got {report}")
        print(f"{client_order_id}: ExecType {exec_type}, {report['151']} left")


def request(message_type: str, trader_group: str, fields: dict[int, str]) -> quickfix.Message:
    message = quickfix.Message()
    message.getHeader().setField(quickfix.MsgType(message_type))
    message.setField(quickfix.TransactTime())
    for tag, value in fields.items():
        message.setField(tag, value)
    # The trader group, and then the MiFID parties: no client, no decision maker, and the client as executor.
    for name, source, role in ((trader_group, "D", "76"), ("0", "P", "3"), ("0", "P", "122"), ("3", "P", "12")):
        party = quickfix.Group(453, 448)
        for tag, value in ((448, name), (447, source), (452, role)):
            party.setField(tag, value)
        message.addGroup(party)
    return message


def trade(trader: Trader, member: dict, sandbox: dict) -> None:
    def send(message_type: str, fields: dict[int, str]) -> None:
        message = request(message_type, member["trader_group"], {55: sandbox["symbol"], 54: "1"} | fields)
        quickfix.Session.sendToTarget(message, quickfix.SessionID("FIXT.1.1", member["comp_id"], "FGW"))

    print(f"Logged on: {trader.logons.get(timeout=30)}")
    limit = {40: "2", 44: sandbox["price"]}
    send("D", {11: "bid", 38: "100", 9303: "I", 581: "3", 528: "P"} | limit)
    trader.expect("bid", NEW)
    send("G", {11: "larger", 41: "bid", 38: "150"} | limit)
    trader.expect("larger", REPLACED)
    send("F", {11: "enough", 41: "larger"})
    trader.expect("enough", CANCELLED)


def main(demo: dict) -> None:
    member = next(each for each in demo["comp_ids"] if each["gateway"] == "fix")
    where = {"host": urlsplit(demo["url"]).hostname, "port": demo["ports"]["fix"], "dictionaries": DICTIONARIES}
    with tempfile.NamedTemporaryFile("w") as file:
        print(SETTINGS.format(comp_id=member["comp_id"], **where), file=file, flush=True)
        settings = quickfix.SessionSettings(file.name)
    trader, store = Trader(member["password"]), quickfix.MemoryStoreFactory()
    initiator = quickfix.SocketInitiator(trader, store, settings)
    initiator.start()
    try:
        trade(trader, member, demo["sandbox"])
    except queue.Empty:
        sys.exit("The venue did not answer. Is the demo running?")
    finally:
        initiator.stop()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(json.loads(Path(sys.argv[1]).read_text()))

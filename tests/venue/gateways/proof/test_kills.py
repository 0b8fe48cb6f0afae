"""The venue is killed in the middle of a Native and a FIX member's trading, and each keeps its own record."""

import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from decimal import Decimal
from random import Random

import pytest

from engine.ids import execution_code
from engine.messages.commands import NewOrder
from engine.messages.events import Report
from tests.processes import Server, teal, wait_for
from tests.venue.gateways.fix.peer import Peer
from tests.venue.gateways.proof.demo import fix_order, member, native_client
from venue.gateways.fix.trading.layouts import DICTIONARY
from venue.gateways.native.client import Disconnected, ExecType, Order, Side
from venue.host.journal import Journal

pytestmark = pytest.mark.slow

KILLS = 4
WINDOW = 150  # orders that a member leaves unacknowledged
MOST_ORDERS = 20_000


class Trader:
    """`orders` is all that it has ever wanted, and `reports` the execution ID of all that it has heard."""

    def __init__(self, demo, comp_id):
        self.demo, self.comp_id = demo, comp_id
        self.orders, self.unanswered, self.reports = {}, {}, []
        self.repeated = self.recovered = 0
        self._random = Random(comp_id)

    def trade(self, more):
        """It stops with orders unanswered, and reads no more from this connection."""
        enough = len(self.orders) + more
        while len(self.orders) < enough:
            if len(self.unanswered) < WINDOW:
                self.enter(self._invent(self.demo["sandbox"]))
            else:
                self.listen()

    def enter(self, order):
        self.orders[order.client_order_id] = self.unanswered[order.client_order_id] = order
        self.send(order)

    def await_orders(self, more):
        """From another thread."""
        enough = len(self.orders) + more
        wait_for(lambda: len(self.orders) >= enough)

    def _invent(self, sandbox):
        price = Decimal(sandbox["price"]) + self._random.randint(-2, 2) * Decimal(sandbox["tick"])
        side, quantity = self._random.choice(list(Side)), self._random.randint(1, 50)
        return Order(f"o{len(self.orders)}", sandbox["symbol"], side, quantity, price)

    def finish(self):
        while self.unanswered:
            self.listen()

    def hear(self, execution_id, name, acknowledges):
        self.reports.append(execution_id)
        if acknowledges:
            del self.unanswered[name]


class NativeTrader(Trader):
    """What recovery does not acknowledge never arrived, and is sent again."""

    client = None

    def log_on(self):
        self.client = self.client or native_client(self.demo, self.comp_id)
        self.client.log_on()
        self.recovered += self.drain()
        self.repeated += len(self.unanswered)
        for order in self.unanswered.values():
            self.send(order)

    def send(self, order):
        self.client.submit(order)

    def listen(self):
        self._take(self.client.receive(30))

    def drain(self):
        return len([self._take(report) for report in iter(lambda: self.client.receive(0), None)])

    def _take(self, report):
        self.hear(report.execution_id, report.client_order_id, report.exec_type is ExecType.NEW)


class FixTrader(Trader):
    """It leaves everything to the session's rules: it asks for what it lacks, and resends what it is asked for."""

    def __init__(self, demo, comp_id):
        super().__init__(demo, comp_id)
        address, password = ("127.0.0.1", demo["ports"]["fix"]), member(demo, comp_id)["password"]
        self.peer = Peer(lambda: socket.create_connection(address, 30), DICTIONARY, comp_id, password=password)
        self._sent, self._early = {}, {}

    def log_on(self):
        self._early = {}
        self.peer.send_logon()
        self.listen()

    def send(self, order):
        terms = f"54={order.side}|38={order.quantity}|44={order.price}"
        body = self._sent[self.peer.next_out] = fix_order(self.demo, self.comp_id, order.client_order_id, terms)
        self.peer.send("D", body)

    def listen(self):
        peer = self.peer
        if (message := self._read()) is None:
            raise Disconnected
        assert int(message[34]) >= peer.next_in, message.frame
        if message.type == "2":
            self._resend(int(message[7]))
        if int(message[34]) > peer.next_in and not self._early:
            peer.send("2", {7: peer.next_in, 16: int(message[34]) - 1})
        self._early[int(message[34])] = message
        while (message := self._early.pop(peer.next_in, None)) is not None:
            peer.next_in = int(message[36]) if message.type == "4" else peer.next_in + 1
            assert message.type in "A01248", message.frame
            if message.type == "1":
                peer.send("0", {112: message[112]})
            if message.type == "8":
                self.recovered += message.get(43) == "Y"
                self.hear(message[17], message[11], message[150] == "0")

    def _read(self):
        """None at the end of the connection, which a kill may bring in the middle of a message."""
        try:
            return self.peer.read()
        except AssertionError as failure:
            if "in the middle of a message" not in str(failure):
                raise
            return None

    def _resend(self, first):
        for number in range(first, self.peer.next_out):
            if number in self._sent:
                self.repeated += 1
                self.peer.send_again(number, "D", self._sent[number])
            else:
                self.peer.fill_gap(number, number + 1)


def test_over_several_kills_no_order_is_lost_or_taken_twice_and_each_report_comes_once(tmp_path):
    random = Random(6)
    with ThreadPoolExecutor(1) as thread, Server(tmp_path / "data", "demo", "--still") as server:
        native, fix = NativeTrader(server.details, "GANNET-NATIVE"), FixTrader(server.details, "OSPREY-FIX")
        traders = [native, fix]
        for _ in range(KILLS):
            traders.reverse()
            for trader in traders:
                trader.log_on()
            cut_off = thread.submit(traders[0].trade, MOST_ORDERS)
            try:
                traders[1].trade(random.randint(400, 900))
                traders[0].await_orders(2 * WINDOW)  # by when the other has reports waiting
            finally:
                server.kill()
            with pytest.raises(ConnectionError):
                cut_off.result()
            server.start()
        for trader in traders:
            trader.log_on()
            trader.finish()
        # It cannot trade, so its acknowledgement is the last report of all.
        fix.enter(replace(fix.orders["o0"], client_order_id="last", side=Side.BUY, price=Decimal("99.5")))
        fix.finish()
        native.client.log_on()
        native.drain()
        server.kill()

    with closing(Journal.reader(server.data / "journal.sqlite3")) as journal:
        entries = [entry for batch in journal.batches(after=0) for entry in batch.entries()]
    orders = [entry.command for entry in entries if isinstance(entry.command, NewOrder)]
    reports = [event for entry in entries for event in entry.events if isinstance(event, Report)]
    for trader in traders:
        taken = [(each.client_order_id, each.quantity) for each in orders if each.user == trader.comp_id]
        assert taken == [(name, order.quantity) for name, order in trader.orders.items()]
        made = [execution_code(each.exec_id) for each in reports if each.order.terms.user == trader.comp_id]
        assert trader.reports == made
        assert len(made) > len(taken), "nothing traded"
        assert trader.repeated, "no kill caught an order on its way in"
        assert trader.recovered, "no kill caught a report on its way out"
    verified = teal("verify", "--data", server.data)
    assert verified.returncode == 0, verified.stdout + verified.stderr

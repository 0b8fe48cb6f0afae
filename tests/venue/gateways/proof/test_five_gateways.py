"""Real QuickFIX on each FIX gateway, a Native client and the feed, against one `teal` process."""

from contextlib import ExitStack
from decimal import Decimal

import pytest

from tests.processes import Server
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from tests.venue.gateways.market_data.client import Receiver, recover_trades
from tests.venue.gateways.proof.demo import cancel_trade, fix_order, member, native_client
from venue.gateways.fix.drop_copy.layouts import DICTIONARY as DROP_COPY
from venue.gateways.fix.post_trade.layouts import DICTIONARY as POST_TRADE
from venue.gateways.fix.trading.layouts import DICTIONARY as TRADING
from venue.gateways.native.client import ExecType, Order, Side

pytestmark = pytest.mark.slow


def as_fix_code(trade_id):
    """By TSD 11.5's own recipe."""
    return "".join("GHIJKLMNOPQRSTUVWXYZ0123456789ABCDEF"[trade_id // 36**place % 36] for place in range(9, -1, -1))


class Members:
    """OSPREY bids over FIX, with its drop copy and post trade. GANNET sells to it over Native."""

    def __init__(self, stack, folder, demo):
        def quickfix(comp_id, dictionary, target="FGW"):
            login = member(demo, comp_id)
            port = demo["ports"][login["gateway"]]
            return stack.enter_context(QuickFix(folder, dictionary, port, comp_id, target, login["password"]))

        self.demo = demo
        self.feed = stack.enter_context(Receiver(demo["ports"]["market_data"]))
        self.trading, self.copies = quickfix("OSPREY-FIX", TRADING), quickfix("OSPREY-COPY", DROP_COPY)
        self.post_trade = quickfix("OSPREY-POST", POST_TRADE, "PTGW")
        self.sessions = self.trading, self.copies, self.post_trade
        self.native = stack.enter_context(native_client(demo, "GANNET-NATIVE"))
        self.native.log_on()

    def bid(self, name, quantity, price):
        self.trading.send("D", fix_order(self.demo, "OSPREY-FIX", name, f"38={quantity}|44={price}"))

    def sell(self, quantity):
        self.native.submit(Order(f"sell {quantity}", self.demo["sandbox"]["symbol"], Side.SELL, quantity, Decimal(100)))
        assert self.native.receive(30).exec_type is ExecType.NEW

    def next_report(self, *tags):
        """The trading session's, which the drop copy must match."""
        report, copy = self.trading.receive("8"), self.copies.receive("8")
        assert picked(copy, 115, 17, 37, *tags) == ("OSPREY-FIX", *picked(report, 17, 37, *tags))
        return picked(report, *tags)

    def hear_of_trade(self, exec_type, quantity):
        """Returns its ID, which is the same on the four gateways that have sessions."""
        fill = self.native.receive(30)
        assert (fill.exec_type, fill.executed_quantity, fill.executed_price) == (exec_type, quantity, 100)
        told = (exec_type, as_fix_code(fill.trade_match_id), str(fill.trade_match_id), str(quantity), "100")
        assert self.next_report(150, 880, 27020, 32, 31) == told
        assert picked(self.post_trade.receive("AE"), 150, 1003, 27020, 32, 31) == told
        return fill.trade_match_id


def test_a_trade_and_its_cancellation_have_one_id_on_five_gateways_across_a_kill(tmp_path):
    with Server(tmp_path / "data", "demo", "--still") as server, ExitStack() as stack:
        members = Members(stack, tmp_path, demo := server.details)
        members.bid("bid", 100, 100)
        assert members.next_report(150, 11) == ("0", "bid")
        members.sell(30)
        first = members.hear_of_trade(ExecType.TRADE, 30)
        assert members.feed.wait_for("trade", trade_id=first)["size"] == 30

        cancel_trade(demo, first)
        assert members.hear_of_trade(ExecType.TRADE_CANCEL, 30) == first
        assert members.next_report(150, 38, 151) == ("D", "70", "70")
        assert members.feed.wait_for("trade", trade_id=first, cancelled=1)["size"] == 30

        # The second trade is made while QuickFIX is away, and its fill is lost on the way to the Native client.
        for session in members.sessions:
            session.call("logout")
            session.wait_for_logout()
        members.sell(20)
        for session in members.sessions[1:]:
            session.call("logon")
            session.wait_for_logon()
        server.kill()
        for session in members.sessions[1:]:
            session.wait_for_logout()
        members.bid("stored", 5, 99)  # QuickFIX keeps it until the venue asks for it
        members.trading.call("logon")

        server.start()
        assert server.details["ports"] == demo["ports"]
        members.native.log_on()
        for session in members.sessions:
            session.wait_for_logon()
        second = members.hear_of_trade(ExecType.TRADE, 20)
        assert members.next_report(150, 11) == ("0", "stored")

        members.sell(50)
        third = members.hear_of_trade(ExecType.TRADE, 50)
        assert len({first, second, third}) == 3
        published = recover_trades(demo["ports"]["market_data_recovery"], "OSPREYMD")
        assert [(each["trade_id"], each["size"], each["cancelled"]) for each in published] == [
            (first, 30, 0),
            (first, 30, 1),
            (second, 20, 0),
            (third, 50, 0),
        ]
        assert not any("\x01141=Y\x01" in text for session in members.sessions for text in session.sent)
        assert "Traceback" not in server.output

"""An hour of real Nasdaq order flow (LOBSTER's AAPL sample), run through Teal and through liquibook.

Visible executions become IOC orders from the other side. A part cancel counts as a cancel, because
liquibook's replace loses time priority. Hidden executions, and cancels of orders from before the
file starts, are left out.
"""

import csv

import liquibook

from engine.messages.commands import CancelOrder, NewOrder
from engine.messages.events import Accepted, Cancelled, Expired, Filled, Trade
from engine.messages.vocabulary import Side, TimeInForce
from tests.engine.desk import Desk, at, p

ADD, CANCEL, IOC = range(3)
_REPORTS = {Accepted, Cancelled, Expired, Filled}
_TO_TEAL_PRICE = 10_000  # the file has 4 implied decimals


def read_flow(path):
    """Each step is (kind, name, buys, quantity, price, time)."""
    flow, known, midnight = [], set(), at("00:00")
    with path.open() as file:
        for number, (seconds, kind, name, quantity, price, side) in enumerate(csv.reader(file)):
            terms = (int(quantity), int(price), midnight + round(float(seconds) * 1e6))
            if kind == "1":
                known.add(name)
                flow.append((ADD, name, side == "1", *terms))
            elif kind in "23" and name in known:
                flow.append((CANCEL, name, side == "1", *terms))
            elif kind == "4":
                flow.append((IOC, f"ioc{number}", side != "1", *terms))
    return flow


def teal_engine():
    desk = Desk()
    desk.redefine(currency="USD", reference_price=p(585))
    return desk.engine


def in_teals_terms(flow):
    """The flow is already in liquibook's, so a benchmark times neither conversion."""
    durations = {ADD: TimeInForce.DAY, IOC: TimeInForce.IOC, CANCEL: None}
    return [
        (durations[kind], name, Side.BUY if buys else Side.SELL, quantity, price * _TO_TEAL_PRICE, time)
        for kind, name, buys, quantity, price, time in flow
    ]


def run_teal(steps, engine):
    """Returns the trades, and for each report the order's name and what it has left."""
    trades, reports, apply = [], [], engine.apply
    for duration, name, side, quantity, price, time in steps:
        if duration is None:
            command = CancelOrder("A1", name, name)
        else:
            command = NewOrder("A1", name, "ACME", side, quantity, price, duration)
        for event in apply(command, time):
            if type(event) in _REPORTS:
                order = event.order
                reports.append((order.terms.client_order_id, order.leaves))
            elif type(event) is Trade:
                names = event.buy.client_order_id, event.sell.client_order_id
                trades.append((*names, event.quantity, event.price // _TO_TEAL_PRICE))
    return trades, reports


class IdleListener(liquibook.OrderListener):
    """Is called for every report and looks at none: the least that a listener can cost."""

    def __init__(self):
        super().__init__()
        self.book, self.orders, self.names = liquibook.DepthOrderBook(), {}, {}
        self.trades, self.reports = [], []

    def on_accept(self, order):
        pass

    def on_fill(self, incoming, resting, quantity, price):
        pass

    def on_cancel(self, order):
        pass

    def on_cancel_reject(self, order, reason):
        pass


class Listener(IdleListener):
    """Notes what `run_teal` notes. liquibook leaves it to the listener to keep an order's state."""

    def on_accept(self, order):
        order.accept()
        self.reports.append((self.names[order.order_id_], order.open_qty()))

    def on_fill(self, incoming, resting, quantity, price):
        names = self.names[incoming.order_id_], self.names[resting.order_id_]
        for name, order in zip(names, (incoming, resting), strict=True):
            order.fill(quantity, 0, 0)
            self.reports.append((name, order.open_qty()))
        self.trades.append((*(names if incoming.is_buy() else names[::-1]), quantity, price))

    def on_cancel(self, order):
        self.reports.append((self.names[order.order_id_], 0))


def run_liquibook(flow, listener):
    book, orders, names = listener.book, listener.orders, listener.names
    book.set_order_listener(listener)
    new_order, ioc = liquibook.SimpleOrder, liquibook.oc_immediate_or_cancel
    for kind, name, buys, quantity, price, _ in flow:
        if kind == CANCEL:
            if name in orders:
                book.cancel(orders.pop(name))
        elif kind == ADD:
            order = orders[name] = new_order(buys, price, quantity)
            names[order.order_id_] = name
            book.add(order)
        else:
            order = new_order(buys, price, quantity, 0, ioc)
            names[order.order_id_] = name
            book.add(order, ioc)
    return listener.trades, listener.reports

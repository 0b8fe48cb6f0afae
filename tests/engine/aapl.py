"""An hour of real Nasdaq order flow (LOBSTER's AAPL sample), run through Teal and through liquibook.

Visible executions become IOC orders from the other side. A part cancel counts as a cancel, because
liquibook's replace loses time priority. Hidden executions, and cancels of orders from before the
file starts, are left out.
"""

import csv

import liquibook

from engine.messages.commands import CancelOrder, NewOrder
from engine.messages.events import Trade
from engine.messages.vocabulary import Side, TimeInForce
from tests.engine.desk import Desk, at, p

ADD, CANCEL, IOC = range(3)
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


def run_teal(flow, engine):
    trades, apply = [], engine.apply
    sides, durations = {True: Side.BUY, False: Side.SELL}, {ADD: TimeInForce.DAY, IOC: TimeInForce.IOC}
    for kind, name, buys, quantity, price, time in flow:
        if kind == CANCEL:
            command = CancelOrder("A1", name, name)
        else:
            command = NewOrder("A1", name, "ACME", sides[buys], quantity, price * _TO_TEAL_PRICE, durations[kind])
        for event in apply(command, time):
            if type(event) is Trade:
                names = event.buy.client_order_id, event.sell.client_order_id
                trades.append((*names, event.quantity, event.price // _TO_TEAL_PRICE))
    return trades


class _Listener(liquibook.OrderListener):
    """Does nothing with any report but a fill."""

    def __init__(self):
        super().__init__()
        self.fills = []

    def on_fill(self, incoming, resting, quantity, price):
        self.fills.append((incoming.order_id_, resting.order_id_, quantity, price))

    def on_accept(self, order):
        pass

    def on_cancel(self, order):
        pass

    def on_cancel_reject(self, order, reason):
        pass

    def on_reject(self, order, reason):
        pass


def run_liquibook(flow):
    """Returns a function that names the trades, so that a benchmark need not time the naming."""
    book, listener, orders = liquibook.DepthOrderBook(), _Listener(), {}
    book.set_order_listener(listener)
    new_order, ioc = liquibook.SimpleOrder, liquibook.oc_immediate_or_cancel
    for kind, name, buys, quantity, price, _ in flow:
        if kind == CANCEL:
            book.cancel(orders[name])
        elif kind == ADD:
            order = orders[name] = new_order(buys, price, quantity)
            book.add(order)
        else:
            order = orders[name] = new_order(buys, price, quantity, 0, ioc)
            book.add(order, ioc)

    def trades():
        names = {order.order_id_: (name, order.is_buy()) for name, order in orders.items()}
        return [
            (*(name for name, _ in sorted((names[one], names[other]), key=lambda side: not side[1])), quantity, price)
            for one, other, quantity, price in listener.fills
        ]

    return trades

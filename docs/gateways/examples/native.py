"""Two members trade over Native, and one of them recovers a fill that it missed.

python native.py teal-demo/demo.json
"""

import json
import sys
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from urllib.parse import urlsplit

from venue.gateways.native.client import ExecType, ExecutionReport, NativeClient, Order, Side, TimeInForce


def connect(demo: dict, member: dict) -> NativeClient:
    host, ports = urlsplit(demo["url"]).hostname, demo["ports"]
    client = NativeClient(
        host, ports["native"], member["comp_id"], member["password"], recovery_port=ports["native_recovery"]
    )
    client.log_on()
    while client.receive(timeout=0):  # the day's reports so far, from any earlier run
        pass
    return client


def expect(client: NativeClient, wanted: ExecType) -> None:
    report = client.receive(timeout=10)
    if not isinstance(report, ExecutionReport) or report.exec_type is not wanted:
        sys.exit(f"Expected {wanted.name}, but got {report}")
    fill = f"{report.executed_quantity} at {report.executed_price}, " if report.executed_quantity else ""
    print(f"{report.client_order_id}: {wanted.name}, {fill}{report.leaves_quantity} left")


def main(demo: dict) -> None:
    first, second = (each for each in demo["comp_ids"] if each["gateway"] == "native")
    symbol, price = demo["sandbox"]["symbol"], Decimal(demo["sandbox"]["price"])
    with connect(demo, first) as buyer, connect(demo, second) as seller:
        bid = Order("bid", symbol, Side.BUY, 100, price)
        buyer.submit(bid)
        expect(buyer, ExecType.NEW)

        larger = replace(bid, client_order_id="larger", quantity=150)
        buyer.amend(bid, larger)
        expect(buyer, ExecType.REPLACED)

        buyer.log_out()
        seller.submit(Order("offer", symbol, Side.SELL, 60, price, time_in_force=TimeInForce.IOC))
        expect(seller, ExecType.NEW)
        expect(seller, ExecType.TRADE)

        buyer.log_on()
        expect(buyer, ExecType.TRADE)

        buyer.cancel("enough", larger)
        expect(buyer, ExecType.CANCELLED)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(json.loads(Path(sys.argv[1]).read_text()))

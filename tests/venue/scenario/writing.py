"""Scenarios for tests: instrument X at 100, firm A with user A1, and a bid with no offer."""

import io
import json

from venue.scenario.replay import replay

INSTRUMENT = {
    "symbol": "X",
    "currency": "EUR",
    "market": "XPAR",
    "reference_price": "100",
    "tick": "0.01",
    "lis": "500000",
}
START = [
    {"do": "day", "date": "2025-07-07"},
    {"do": "instrument", **INSTRUMENT},
    {"do": "firm", "id": "A"},
    {"do": "user", "id": "A1", "firm": "A"},
    {"do": "quote", "at": "09:00:00", "symbol": "X", "bid": "99.99", "offer": None},
]


def do(action, **fields):
    return {"do": action, **fields}


def order(name, side, **fields):
    return {"do": "order", "user": "A1", "id": name, "symbol": "X", "side": side, "qty": 10, "price": "100", **fields}


def text(*lines):
    return "".join((line if isinstance(line, str) else json.dumps(line)) + "\n" for line in lines)


def run(*lines):
    return list(replay(io.BytesIO(text(*START, *lines).encode())))

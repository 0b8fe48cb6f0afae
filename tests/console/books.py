"""Orders for the books that are not on show, and an engine's state as a screen would show it."""

import json

from console.live.topics import compute, parse_topic

DARK, AUCTION = {"book": "dark"}, {"book": "auction"}
BI = {**DARK, "kind": "bi", "exec_instruction": "uncross_only"}
CBI = {**BI, "kind": "cbi"}


def firm_up(indication_id, tif="gfa"):
    return {**BI, "kind": "bdn", "tif": tif, "link": indication_id}


def committed(counterparty, cross_id="X1"):
    return {"book": "btf", "counterparty": counterparty, "cross_id": cross_id}


def shown(desk, kind):
    name = kind if kind in ("venue", "totals") else f"{kind}:TRQX:ACME"
    return json.loads(json.dumps(compute(parse_topic(name), desk.engine.state, desk.now)))


def columns(rows, *fields):
    return [tuple(row[field] for field in fields) for row in rows]


def flags(rows):
    return [[flag["text"] for flag in row["flags"]] for row in rows]


def match_blocks(desk, quantity=6000):
    desk.buy("bi buy", quantity, **BI)
    assert "call" in desk.sell("bi sell", quantity, **BI)

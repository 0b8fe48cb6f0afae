"""A real demo's gateways and API, as a member's developer finds them in `demo.json`."""

import json
import uuid
from urllib.request import ProxyHandler, Request, build_opener

from tests.venue.gateways.fix.trading.member import SHORT_CODES, order_text
from venue.gateways.native.client import NativeClient


def member(demo, comp_id):
    return next(each for each in demo["comp_ids"] if each["comp_id"] == comp_id)


def native_client(demo, comp_id):
    ports, password = demo["ports"], member(demo, comp_id)["password"]
    return NativeClient("127.0.0.1", ports["native"], comp_id, password, recovery_port=ports["native_recovery"])


def fix_order(demo, comp_id, name, terms):
    parties = f"453=4|448={member(demo, comp_id)['trader_group']}|447=D|452=76|{SHORT_CODES}"
    return order_text(name, f"55={demo['sandbox']['symbol']}|9303=I|{terms}", parties)


def call(demo, role, path, fields=None):
    token = next(each["api_token"] for each in demo["accounts"] if each["role"] == role)
    body = None if fields is None else json.dumps(fields).encode()
    request = Request(f"{demo['url']}/api/v1{path}", body, {"Authorization": f"Bearer {token}"})
    with build_opener(ProxyHandler({})).open(request, timeout=30) as response:
        return json.load(response)


def cancel_trade(demo, trade_id):
    """An operator asks, and a supervisor approves."""
    fields = {"trade_id": trade_id, "reason": "A mistake", "request_id": str(uuid.uuid4())}
    assert call(demo, "operator", "/actions/cancel-trade", fields)["status"] == "waiting"
    (waiting,) = call(demo, "supervisor", "/approvals?waiting=true")["items"]
    assert call(demo, "supervisor", f"/approvals/{waiting['id']}/approve", {})["status"] == "done"

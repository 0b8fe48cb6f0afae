"""A real server whose database is stuck, both on a query and on its write lock."""

import json
import sqlite3
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.request import ProxyHandler, Request, build_opener

from tests.processes import Server

_ENDLESS_TRADES = """
ALTER TABLE records_trade RENAME TO trades_aside;
CREATE VIEW records_trade AS
WITH RECURSIVE counting(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counting)
SELECT trades_aside.* FROM (SELECT max(n) AS last FROM counting) LEFT JOIN trades_aside WHERE last > 0;
"""


def call(server, path, **fields):
    token = next(each["api_token"] for each in server.details["accounts"] if each["role"] == "operator")
    body = json.dumps({"reason": "a test", "request_id": str(uuid.uuid4())} | fields).encode() if fields else None
    request = Request(f"{server.url}/api/v1/{path}", body, {"Authorization": f"Bearer {token}"})
    with build_opener(ProxyHandler({})).open(request, timeout=30) as response:
        return json.load(response)


def test_heartbeats_halts_and_health_wait_for_neither(tmp_path):
    with ThreadPoolExecutor() as threads, Server(tmp_path / "data", "demo", "--still") as server:
        operator = server.sign_in("operator")
        with closing(sqlite3.connect(server.data / "venue.sqlite3", 30, isolation_level=None)) as database:
            database.executescript(_ENDLESS_TRADES)
            database.execute("BEGIN IMMEDIATE")
            reading = threads.submit(operator.get, "/trades/")
            writing = threads.submit(call, server, "actions/set-alert-thresholds", run_seconds=5)
            with operator.socket() as socket:
                socket.send(json.dumps({"subscribe": ["venue"]}))
                beats, status, halting = 0, {}, None
                while beats < 5 or status["halts"] != "1 halted":
                    for message in json.loads(socket.recv(timeout=30)):
                        status |= message.get("snapshot", message.get("changes", {}))
                        if "beat" in message:
                            beats += 1
                            socket.send(json.dumps({"ack": message["beat"]}))
                    if beats >= 2 and halting is None:
                        symbol = server.details["sandbox"]["symbol"]
                        halting = threads.submit(call, server, "actions/halt", market="TRQX", symbol=symbol)
            assert halting.result()["status"] == "done"
            assert call(server, "health")["records_lag_batches"] > 0
            assert (reading.done(), writing.done()) == (False, False)
            database.execute("ROLLBACK")
            assert writing.result()["status"] == "done"

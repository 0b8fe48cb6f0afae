"""The `teal` command, as real processes."""

import json
import re
import shutil
import signal
import socket
import sqlite3
import stat
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.error import HTTPError

import pytest

from tests import samples
from tests.processes import Server, Session, messages, teal, wait_for
from tests.running import recovered
from tests.venue.refdata.files import HEADER, ROWS, TEXT
from venue.host.data_directory import DataDirectory

pytestmark = pytest.mark.slow

PASSWORD = "a long enough phrase"


def contents(folder):
    """Without SQLite's shared-memory index, which even a reader rebuilds."""
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file() and path.suffix != ".sqlite3-shm"}


def failure(done):
    assert (done.returncode, done.stdout, "Traceback" in done.stderr) == (1, "", False), done.stderr
    return done.stderr


@pytest.fixture(scope="module")
def stopped_demo(tmp_path_factory):
    with Server(tmp_path_factory.mktemp("stopped") / "data", "demo", "--still") as server:
        assert server.stop() == 0
    return server.data


@pytest.fixture
def data(stopped_demo, tmp_path):
    return shutil.copytree(stopped_demo, tmp_path / "data")


def test_the_main_job_survives_kill_9(tmp_path):
    instruments = samples.need(samples.INSTRUMENTS)
    with Server(tmp_path / "data", "demo", "--instruments", instruments) as server:
        operator = server.sign_in("operator")
        assert "4,346 instruments" in operator.get("/")
        with operator.socket() as live:
            live.send('{"subscribe": ["book:TRQX:VODl"]}')
            tapes = (message["changes"]["tape"] for message in messages(live) if "tape" in message.get("changes", ()))
            seen = [trade["code"] for trade in next(tape for tape in tapes if len(tape) > 1)]
        assert "waiting for a supervisor" in operator.act("cancel-trade", "erroneous", trade_id=seen[0])
        assert "cancelled at" in operator.post("/approvals/1/", decision="stand-in")
        assert "VODl on TRQX halted at" in operator.act("halt", "pending news", symbol="VODl")

        def book():
            with operator.socket() as live:
                live.send('{"subscribe": ["book:TRQX:VODl"]}')
                snapshot = next(messages(live))["snapshot"]
            return {key: snapshot[key] for key in ("bids", "offers", "tape", "halt_note", "volume", "dynamic")}

        before = book()
        server.kill()
        server.start()
        assert book() == before
        assert "Cancelled by operator" in operator.get(f"/trades/{seen[0]}/")
        assert all(code in operator.get("/trades/?symbol=VODl") for code in seen)
        assert "VODl on TRQX resumed at" in operator.act("resume", "news is out", symbol="VODl")
        reasons = re.findall("erroneous|pending news|news is out", operator.get("/audit/?who=operator"))
        assert reasons == ["news is out", "pending news", "erroneous", "erroneous"]  # asked for, and then done
        verified = teal("verify", "--data", server.data)
        assert verified.returncode == 0, verified.stderr
        assert "Traceback" not in server.output


def test_the_demo_tells_people_and_scripts_how_to_connect_and_admits_no_second_process(data):
    with Server(data, "demo", "--still") as server:
        details = server.details
        assert stat.S_IMODE((data / "demo.json").stat().st_mode) == 0o600
        assert (details["url"], details["sandbox"]) == (server.url, {"symbol": "SANDp", "price": "100", "tick": "0.01"})
        assert all(account["password"] in server.output for account in details["accounts"])
        auditor = server.sign_in("auditor")
        pages = [auditor.get(path) for path in ("/", "/instruments/TRQX/HRNl/", "/trades/", "/audit/", "/search/")]
        assert all("Simulated market" in page for page in [*pages, Session(server.url).get("/sign-in/")])
        for command in (["demo", "--port", 0], ["demo", "--port", server.port], ["records", "rebuild"]):
            assert "already using" in failure(teal(*command, "--data", data))
        assert server.details == details
        assert "60 instruments" in auditor.get("/")


def test_a_file_replaces_the_invented_instruments_once(data, tmp_path):
    (tmp_path / "file.csv").write_text(TEXT)
    with Server(data, "demo", "--instruments", tmp_path / "file.csv") as server:
        page = server.sign_in("auditor").get("/")
        assert ("2 instruments" in page, "HRNl" in page) == (True, False)
        server.stop()
        (tmp_path / "edited.csv").write_text(TEXT.replace("HÉRON", "GREY HÉRON"))
        assert teal("refdata", "load", tmp_path / "edited.csv", "--reason", "renamed", "--data", data).returncode == 0
        assert "GREY HÉRON" in server.start().sign_in("auditor").get("/")


def test_a_new_venue_has_no_accounts_and_says_how_to_begin(tmp_path):
    (tmp_path / "file.csv").write_text(TEXT)
    with Server(tmp_path / "data", "serve") as server:
        data = ("--data", server.data)
        assert "teal user add NAME --role supervisor" in server.output
        assert not (server.data / "demo.json").exists()
        assert "too short" in failure(teal("user", "add", "olga", "--role", "operator", *data, stdin="short\n"))
        assert teal(*data, "user", "add", "olga", "--role", "operator", stdin=PASSWORD).returncode == 0
        olga = server.sign_in("olga", PASSWORD)
        assert "There are no instruments yet" in olga.get("/")
        assert "2 added" in teal("refdata", "load", tmp_path / "file.csv", "--reason", "first load", *data).stdout
        assert "Simulated" not in wait_for(lambda: (page := olga.get("/")) and "HERl" in page and page)
        assert "first load" in olga.get("/audit/")

        server.fill_disk()
        with pytest.raises(HTTPError) as refusal:
            olga.act("halt", "never acknowledged", symbol="HERl")
        assert (refusal.value.code, b"stopped accepting requests" in refusal.value.read()) == (503, True)
        with pytest.raises(HTTPError) as refusal:
            server.sign_in("olga", PASSWORD)
        assert (refusal.value.code, b"database cannot be used" in refusal.value.read()) == (503, True)
        server.kill()
        server.start()
        assert "never acknowledged" not in olga.get("/instruments/TRQX/HERl/")
        assert server.stop() == 0
    assert "holds a real venue" in failure(teal("demo", "--port", 0, *data))


def test_a_port_in_use_changes_nothing(data, tmp_path):
    before = contents(tmp_path)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        for folder in (data, tmp_path / "new"):
            assert f"port {port}: Address already in use" in failure(teal("demo", "--port", port, "--data", folder))
    assert (contents(tmp_path), (tmp_path / "new").exists()) == (before, False)


def alter_a_batch(data):
    with closing(sqlite3.connect(data / "journal.sqlite3")) as journal, journal:
        journal.execute("UPDATE batch SET entries = x'00' WHERE number = 2")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (alter_a_batch, "batch 2 does not match its hash"),
        (lambda data: (data / "journal.sqlite3").write_bytes(b"not a database" * 99), "is damaged"),
        (lambda data: (data / "journal.sqlite3").write_bytes(b""), "is damaged"),
        (lambda data: (data / "journal.sqlite3").unlink(), "is missing"),
        (lambda data: (data / "venue.sqlite3").unlink(), "is missing"),
        (lambda data: (data / "venue.sqlite3").write_bytes(b"not a database" * 99), "cannot be used"),
        (lambda data: (data / "venue.json").write_bytes(b"{"), "is damaged"),
    ],
)
def test_damage_gets_a_clear_message_and_changes_nothing(data, damage, message):
    damage(data)
    before = contents(data)
    assert message in failure(teal("demo", "--port", 0, "--data", data))
    assert contents(data) == before
    assert message in failure(teal("verify", "--data", data))


def test_a_demo_cannot_be_run_as_the_real_thing(data):
    before = contents(data)
    assert "holds a demo" in failure(teal("serve", "--port", 0, "--data", data))
    assert contents(data) == before


def test_spoilt_records_are_found_and_rebuilt(data):
    with closing(sqlite3.connect(data / "venue.sqlite3")) as database, database:
        database.execute("DELETE FROM records_priceband")
    assert "teal records rebuild" in failure(teal("verify", "--data", data))
    assert [teal(*command, "--data", data).returncode for command in (["records", "rebuild"], ["verify"])] == [0, 0]


def test_checking_a_file_prints_json_and_a_bad_one_starts_nothing(tmp_path):
    good, bad = tmp_path / "good.csv", tmp_path / "bad.csv"
    good.write_text(TEXT)
    bad.write_text(f"{HEADER}\n{ROWS[0].replace('2418.55', '')}")
    checks = [teal("refdata", "check", file, cwd=tmp_path) for file in (good, bad)]
    assert [check.returncode for check in checks] == [0, 1]
    assert [row["symbol"] for row in json.loads(checks[0].stdout)["rows"]] == ["HERl", "HERL"]
    error = {"row": 2, "column": "Reference Price", "message": "A value is required"}
    assert json.loads(checks[1].stdout) == {"kind": "instruments", "rows": [], "errors": [error], "notices": []}
    assert "row 2, Reference Price" in failure(teal("demo", "--instruments", bad, cwd=tmp_path))
    assert "There is no venue" in failure(teal("verify", cwd=tmp_path))
    assert set(tmp_path.iterdir()) == {good, bad}


def test_ctrl_c_stops_it_cleanly_with_requests_in_flight(data):
    with Server(data, "demo", "--still") as server, ThreadPoolExecutor(4) as pool:
        auditor, served = server.sign_in("auditor"), []
        for _ in range(4):
            pool.submit(lambda: [served.append(auditor.get("/")) for _ in range(500)])
        wait_for(lambda: len(served) > 8)
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 0
    assert recovered(DataDirectory(data)).replayed == 0


def test_a_database_older_than_the_journal_takes_no_new_change(data, tmp_path):
    (tmp_path / "file.csv").write_text(TEXT)
    with closing(sqlite3.connect(data / "venue.sqlite3")) as database, database:
        database.execute("DELETE FROM outbox_change WHERE serial = (SELECT max(serial) FROM outbox_change)")
    load = ["refdata", "load", tmp_path / "file.csv", "--reason", "new list", "--delist"]
    for command in (load, ["verify"], ["demo", "--port", 0]):
        assert "older than the journal" in failure(teal(*command, "--data", data))
